package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.blockform.formats.Fixtures.assertSameNumbers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that NumPy, SciPy and Octave wrote themselves; see make-fixtures.py. */
class ForeignFilesTest {
  static List<Path> sl2() throws IOException {
    return Fixtures.filesIn("sl2");
  }

  static List<Path> complex() throws IOException {
    return Fixtures.filesIn("complex");
  }

  @ParameterizedTest
  @MethodSource("sl2")
  void thePapersExampleIsTheSameInEveryFormWithOrWithoutItsEnding(Path file) throws IOException {
    MatrixSet expected = MatrixFiles.read(Fixtures.path("sl2.json"));
    assertSameNumbers(expected, MatrixFiles.read(file));
    assertSameNumbers(expected, Fixtures.read(Files.readAllBytes(file), "input"));
  }

  @ParameterizedTest
  @MethodSource("complex")
  void aComplexMatrixKeepsItsOrientation(Path file) {
    assertSameNumbers(
        MatrixSet.of(new String[][] {{"1", "0.5-2*i"}, {"0.5+2*i", "-3"}}), MatrixFiles.read(file));
  }

  static List<Path> lopsided() throws IOException {
    return Fixtures.filesIn("lopsided");
  }

  @ParameterizedTest
  @MethodSource("lopsided")
  void everyLayoutGivesTheSameMatrix(Path file) {
    assertSameNumbers(
        MatrixSet.of(new long[][] {{1, 2, 0, 0}, {0, 3, 0, 4}, {5, 0, 0, 0}, {0, 0, 6, 7}}),
        MatrixFiles.read(file));
  }

  @Test
  void aLongMatrixMarketFileIsReadPastTheSizeOfDenseMatrices() {
    int n = 100_000;
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append(n + " " + n + " " + (n - 1) + "\n1 2 0.100000000000000000001\n");
    for (int k = 3; k <= n; k++) {
      text.append(k + " " + (k - 1) + " -2.5D-1\n");
    }
    Matrix path = MatrixFiles.parse(text.toString()).matrices().get(0);
    assertEquals(2 * (n - 1), path.nonZeros().count());
    assertEquals("-0.25", path.get(n - 2, n - 1).toString());
    assertEquals("0.100000000000000000001", path.get(1, 0).toString());
  }

  @Test
  void sedumiDataGiveTheMatricesOfTheirProgram() {
    Path file = Fixtures.path("programs/dense.mat");
    assertEquals(SemidefiniteProgram.read(file).matrices(), MatrixFiles.read(file));
  }

  @Test
  void namesAndSparsityAreKept() {
    assertEquals(
        List.of("s.x", "s.rest_1", "s.rest_2"),
        MatrixFiles.read(Fixtures.path("sl2/octave-struct.mat")).names());
    assertEquals(
        List.of("A1", "A2", "A3"), MatrixFiles.read(Fixtures.path("sl2/paper.tex")).names());
    assertTrue(
        MatrixFiles.read(Fixtures.path("sl2/scipy-sparse.mat")).matrices().get(0).isSparse());
  }

  @Test
  void refusalsNameTheCause() {
    assertRefused("pickled", () -> MatrixFiles.read(Fixtures.path("refused/pickled.npy")));
    assertRefused(
        "A1: row 1, column 2: NaN", () -> MatrixFiles.read(Fixtures.path("refused/nan.npy")));
    assertRefused(
        "'B': it is 2x3, not square", () -> MatrixFiles.read(Fixtures.path("refused/oblong.mat")));
    assertRefused("-v7", "MATLAB 7.3 MAT-file" + " ".repeat(105) + "\0\2IM");
    assertRefused("no such file", () -> MatrixFiles.read(Fixtures.path("absent.csv")));
    assertRefused("folder", () -> MatrixFiles.read(Fixtures.path("sl2")));
  }

  @Test
  void longIntegersStayExact() {
    byte[] ones = new byte[8];
    Arrays.fill(ones, (byte) -1);
    assertEquals(
        "A1 = [[18446744073709551615]]", Fixtures.read(npy("<u8", "1, 1", ones), "a").toString());
    ones[0] = 127;
    assertEquals(
        "A1 = [[9223372036854775807]]", Fixtures.read(npy(">i8", "1, 1", ones), "a").toString());
  }

  @Test
  void bothKindsOfLongDoubleAreRead() {
    byte[] intel = {0, 0, 0, 0, 0, 0, 0, (byte) 0xc0, (byte) 0xff, 0x3f, 7, 7, 7, 7, 0, 0};
    byte[] quadruple = {0x3f, (byte) 0xff, (byte) 0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    assertEquals("A1 = [[1.5]]", Fixtures.read(npy("<f16", "1, 1", intel), "a").toString());
    assertEquals("A1 = [[1.5]]", Fixtures.read(npy(">f16", "1, 1", quadruple), "a").toString());
  }

  @Test
  void filesAreJoinedWithDistinctNames(@TempDir Path folder) throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "[1]");
    Path named = Files.writeString(folder.resolve("named"), "X = [2]");
    Path large = Files.writeString(folder.resolve("large"), "[1 2; 3 4]");
    assertEquals(
        List.of("A1", "X", "A3", "X_2"),
        MatrixFiles.read(List.of(plain, named, plain, named)).names());
    assertRefused(
        "large: matrix A2 is 2x2, but A1 of", () -> MatrixFiles.read(List.of(plain, large)));
    MatrixSet one = MatrixFiles.read(plain);
    assertEquals(OptionalLong.of(3), MatrixFiles.join(List.of(one, one.modulo(3))).modulus());
    assertRefused("GF(3)", () -> MatrixFiles.join(List.of(one.modulo(2), one.modulo(3))));
  }

  static byte[] npy(String type, String shape, byte[] data) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}\n";
    String all =
        "\223NUMPY\1\0"
            + (char) header.length()
            + "\0"
            + header
            + new String(data, StandardCharsets.ISO_8859_1);
    return all.getBytes(StandardCharsets.ISO_8859_1);
  }
}
