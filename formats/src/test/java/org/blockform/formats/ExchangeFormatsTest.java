package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertReads;
import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrix Market, SDPA and MeatAxe. A tilde stands for a line end. */
class ExchangeFormatsTest {
  static final String SDPA =
      "\"a title\n* a remark\n1 = mDIM\n2 = nBLOCK\n(2, -1) = bLOCKsTRUCT\n{+4.0}\n0 1 1 2 1.5\n1 1 2 2 -1D0\n1,2,1,1,3\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "array real general~% remark~2 2~1~2~3~4.5 | [[1,3],[2,4.5]]",
            "array integer symmetric~2 2~1~2~3 | [[1,2],[2,3]]",
        "array real skew-symmetric~3 3~1~2~3 | [[0,-1,-2],[1,0,-3],[2,3,0]]",
            "array complex symmetric~2 2~1 0~0 2~3 0 | [[1,\"2*i\"],[\"2*i\",3]]",
        "coordinate pattern symmetric~2 2 1~2 1 | [[0,1],[1,0]]",
            "coordinate pattern general~~2 2 1~1 2 | [[0,1],[0,0]]",
        "COORDINATE Integer Skew-Symmetric~2 2 1~2 1 5 | [[0,-5],[5,0]]",
            "coordinate complex hermitian~2 2 1~2 1 1 2 | [[0,\"1-2*i\"],[\"1+2*i\",0]]",
        "coordinate real general~1 1 2~1 1 1~1 1 0.5 | [[1.5]]"
      })
  void matrixMarket(String text, String expected) {
    assertReads(expected, "%%MatrixMarket matrix " + text.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "coordinate real general~2 2 2~1 1 1 | ends after 1 of 2",
        "coordinate real general~2 2 1~1 1 1~2 2 1 | line 4: there are more entries",
        "coordinate real general~2 2 1~0 1 1 | outside 1 to 2",
        "coordinate real symmetric~2 2 2~1 2 1~2 1 1 | mirror image",
        "coordinate real general~2 2 1~1 1 1 2 | unexpected '2'",
        "coordinate real general~2 2 1~1 1 1,5 | not a finite number",
        "coordinate real skew-symmetric~2 2 1~1 1 1 | diagonal",
        "array real general~2 3 | not square",
        "array pattern general~1 1 | expected a header"
      })
  void damagedMatrixMarket(String text, String cause) {
    assertRefused(cause, "%%MatrixMarket matrix " + text.replace('~', '\n'));
  }

  @Test
  void sdpaWithCommentsPunctuationAndADiagonalBlock() {
    assertReads("[[[0,1.5,0],[1.5,0,0],[0,0,0]],[[0,0,0],[0,-1,0],[0,0,3]]]", SDPA);
    assertEquals(List.of("F0", "F1"), MatrixFiles.parse(SDPA).names());
    assertRefused("line 10: this entry or its mirror image", SDPA + "0 1 2 1 1.5");
    assertRefused("outside 0 to 1", SDPA + "2 1 1 1 1");
    assertRefused("is diagonal", "1\n1\n-2\n1\n1 1 1 2 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "matrix field=3 rows=2 cols=2~12~01 | [[1,0],[2,1]] | 3",
        "# remark~1 2 2 2~1~101 | [[1,0],[1,1]] | 2",
        "matrix field=251 rows=2 cols=2~1 250~0 17 | [[1,0],[250,17]] | 251",
        "6 11 2 2~1 10 0 7 | [[1,0],[10,7]] | 11",
        "5 7 2 2~-1 8~0 1 | [[6,0],[1,1]] | 7",
        "matrix field=11 rows=2 cols=2~1 2# first~3 4 | [[1,3],[2,4]] | 11",
        "MeatAxeFileInfo := \"matrix field=5 rows=2 cols=2\";~12~34 | [[1,3],[2,4]] | 5",
        "permutation degree=3~2 3 1 | [[0,0,1],[1,0,0],[0,1,0]] | 0",
        "12 1 2 2~2~1~1~2 | [[[0,1],[1,0]],[[1,0],[0,1]]] | 0",
        "2 5 3 3~2~3~1 | [[0,0,1],[1,0,0],[0,1,0]] | 5",
        "integer matrix rows=2 cols=2~1 -2~0 1 | [[1,0],[-2,1]] | 0",
        "1 2 4 4~1 0 0 0~0 1 0 0~0 0 1 0 | [[1,2,4,4],[1,0,0,0],[0,1,0,0],[0,0,1,0]] | 0"
      })
  void meatAxeIsTransposed(String text, String expected, long modulus) {
    assertReads(expected, text.replace('~', '\n'));
    assertEquals(modulus, MatrixFiles.parse(text.replace('~', '\n')).modulus().orElse(0));
  }

  @Test
  void meatAxeIsToldFromATableAndFromMatrixMarket() {
    assertEquals(3, MatrixFiles.parse("12 1 4 3\n2 1 3 4\n1 3 2 4\n1 2 4 3").count());
    byte[] text = "matrix field=5 rows=1 cols=1\n2".getBytes(StandardCharsets.UTF_8);
    assertEquals(5, Fixtures.read(text, "module.mtx").modulus().orElse(0));
  }

  @Test
  void damagedMeatAxe() {
    assertRefused("6 is not a prime", "matrix field=6 rows=1 cols=1\n1");
    assertRefused(
        "row 1, column 2 is not a number from 0 to 1", "matrix field=2 rows=2 cols=2\n12\n01");
    assertRefused("occurs twice", "permutation degree=2\n1 1");
    assertRefused("unexpected '1'", "matrix field=2 rows=1 cols=1\n11");
  }

  @Test
  void gzipIsUnpacked() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(SDPA.getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(MatrixFiles.parse(SDPA), Fixtures.read(packed.toByteArray(), "problem.dat-s.gz"));
  }
}
