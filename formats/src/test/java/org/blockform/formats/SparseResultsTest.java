package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.blockform.formats.Fixtures.assertSameNumbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.Network.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that are saved sparse. Later releases must still read the files saved/network.*. */
class SparseResultsTest {
  private static final Network NETWORK =
      EdgeListTest.read("hub Zoë~hub \uD835\uDC65", Kind.UNDIRECTED).withEquitableClusters();

  @TempDir Path folder;

  /** SciPy and Octave read the golden files as the sample's matrices and names. */
  @ParameterizedTest
  @ValueSource(strings = {"json", "npz", "mat", "mtx"})
  void eachFormatIsWrittenAsItsGoldenFile(String ending) throws IOException {
    Path file = folder.resolve("network." + ending);
    ResultWriter.of(sample()).sparse().network(NETWORK).write(file);
    assertArrayEquals(
        Files.readAllBytes(Fixtures.path("saved/network." + ending)),
        ending.equals("json")
            ? Fixtures.asReleased(file).getBytes(StandardCharsets.UTF_8)
            : Files.readAllBytes(file));
  }

  @Test
  void theGoldenFilesReadBack() {
    Path json = Fixtures.path("saved/network.json");
    Claim claim = ResultFiles.readClaim(json);
    assertTrue(claim.basis().isSparse());
    assertEquals(sample().basis(), claim.basis());
    assertEquals(sample().claim().blocks(), claim.blocks());
    assertEquals(Optional.empty(), NETWORK.conflictWith(json));
    Network other = EdgeListTest.read("a b~a c", Kind.UNDIRECTED).withEquitableClusters();
    assertTrue(other.conflictWith(json).orElseThrow().contains("other nodes"));
    assertSameNumbers(
        MatrixSet.of(sample().basis()), MatrixFiles.read(Fixtures.path("saved/network.mtx")));
    for (String name : List.of("saved/network.npz", "saved/network.mat")) {
      assertRefused("saved result", () -> MatrixFiles.read(Fixtures.path(name)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"result.npz", "result.mat"})
  void aComplexMatrixReadsBackBitForBit(String name) {
    Matrix basis = Samples.floating().basis();
    Map<String, Object> answers = Samples.form(basis, List.of());
    answers.put("basis", Optional.of(basis));
    ResultWriter.of(Samples.of(Equivalence.class, answers)).sparse().write(folder.resolve(name));
    assertEquals(List.of(basis), MatrixFiles.read(folder.resolve(name)).matrices());
  }

  @Test
  void everyKindCanBeSavedSparse() throws IOException {
    for (Result result : Samples.all().values()) {
      for (String name : List.of("a.json", "a.npz", "a.mat", "a.mtx")) {
        if (ResultFiles.supports(result.getClass(), Path.of(name))) {
          ResultWriter.of(result).sparse().write(folder.resolve(name));
          assertTrue(Files.size(folder.resolve(name)) > 50);
        }
      }
    }
  }

  @Test
  void aFormTooLargeForADenseBasisIsSavedSparseAndDrawn() throws IOException {
    int n = 50_000;
    Matrix.SparseBuilder identity = Matrix.sparse(n, n);
    for (int k = 0; k < n; k++) {
      identity.add(k, k, 1);
    }
    Map<String, Object> answers =
        Samples.form(identity.build(), Collections.nCopies(n, Matrix.of(new long[][] {{1}})));
    answers.put("sizes", Collections.nCopies(n, 1));
    answers.put("classes", Collections.nCopies(n, 0));
    BlockForm form = Samples.of(BlockForm.class, answers);
    Path json = folder.resolve("large.json");
    assertTrue(ResultWriter.of(form).departures(json).get(0).contains("saved sparse"));
    assertEquals(List.of(), ResultWriter.of(form).sparse().departures(json));
    ResultFiles.write(form, json);
    assertEquals(form.basis(), ResultFiles.readClaim(json).basis());
    ResultFiles.write(form, folder.resolve("large.svg"));
    String picture = Files.readString(folder.resolve("large.svg"));
    assertTrue(picture.contains(">50000 blocks<") && picture.length() < 200_000);
  }

  private static BlockForm sample() {
    double half = Math.sqrt(0.5);
    Map<String, Object> answers =
        Samples.form(
            Matrix.of(new double[][] {{0, 1, 0}, {half, 0, half}, {-half, 0, half}}),
            List.of(
                Matrix.of(new double[][] {{0}}), Matrix.of(new double[][] {{0, 1.5}, {1.5, 0}})));
    answers.putAll(Map.of("backend", "double", "isExact", false, "tolerance", 1e-10));
    return Samples.of(BlockForm.class, answers);
  }
}
