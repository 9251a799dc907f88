package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under saved/ are format 1. Later releases must still read them. */
class SavedResultsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "floating",
        "modular",
        "analysis",
        "subspaces",
        "commutant",
        "equivalence",
        "verdict"
      })
  void eachKindIsWrittenAsItsGoldenFile(String kind) throws IOException {
    assertEquals(
        Files.readAllLines(Fixtures.path("saved/" + kind + ".json")),
        Fixtures.asReleased(saved(Samples.all().get(kind), "result.json")).lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "floating", "modular"})
  void aClaimLosesNothing(String kind) {
    Claim given = ((BlockForm) Samples.all().get(kind)).claim();
    assertEquals(
        parts(given), parts(ResultFiles.readClaim(Fixtures.path("saved/" + kind + ".json"))));
  }

  @Test
  void otherFilesAreNoClaims() throws IOException {
    Path later = Files.writeString(folder.resolve("later.json"), "{\"S\": 5, \"format\": 2}");
    assertRefused("not format 2; use a newer Blockform", () -> ResultFiles.readClaim(later));
    Path report =
        Files.writeString(folder.resolve("report.json"), ResultFiles.report(Samples.exact()));
    assertRefused("lacks \"S\"", () -> ResultFiles.readClaim(report));
    assertRefused(
        "'commutant'", () -> ResultFiles.readClaim(Fixtures.path("saved/commutant.json")));
    for (String name : List.of("result.json", "result.npz", "result.mat")) {
      assertRefused("saved result", () -> MatrixFiles.read(saved(Samples.floating(), name)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"result.npz", "result.mat"})
  void arraysReadBackBitForBit(String name) {
    Matrix basis = Samples.floating().basis();
    Map<String, Object> answers = Samples.form(basis, List.of());
    answers.put("basis", Optional.of(basis));
    MatrixSet read = MatrixFiles.read(saved(Samples.of(Equivalence.class, answers), name));
    assertEquals(MatrixSet.of(List.of(basis), List.of("S")), read);
  }

  @Test
  void manySparseMatricesStaySmall() throws IOException {
    Matrix.SparseBuilder builder = Matrix.sparse(200, 200);
    builder.add(3, 4, Value.ONE);
    Matrix sparse = builder.build();
    Map<String, Object> answers = Samples.form(sparse, List.of(sparse));
    answers.put("input", MatrixSet.of(Collections.nCopies(300, sparse)));
    BlockForm form = Samples.of(BlockForm.class, answers);
    for (String name : List.of("result.npz", "result.mat", "result.json")) {
      assertTrue(Files.size(saved(form, name)) < 700_000, name);
    }
    assertEquals(
        Collections.nCopies(300, List.of(sparse)),
        ResultFiles.readClaim(folder.resolve("result.json")).blocks());
  }

  @Test
  void namesStayText() throws Exception {
    String name = "<a>&\\input{x}$_%";
    Map<String, Object> answers = Samples.form(Samples.exact().basis(), Samples.exact().blocks(0));
    answers.put("input", MatrixSet.of(List.of(Samples.exact().basis()), List.of(name)));
    BlockForm form = Samples.of(BlockForm.class, answers);
    String shown =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(saved(form, "a.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(shown.contains(name), shown);
    String tex = Files.readString(saved(form, "a.tex"));
    assertFalse(tex.contains("\\input"), tex);
    for (String part :
        List.of(
            "\\frac{\\sqrt{2}}{2}",
            "r_{1}^{2}-\\frac{r_{1}}{3}", "\\zeta_{5}^{2}", "\\oplus", "$x^{3}-2$")) {
      assertTrue(tex.contains(part), part + " in " + tex);
    }
    assertTrue(Files.readString(saved(Samples.floating(), "a.tex")).contains("{c|cc}"));
  }

  @Test
  void everySupportedPairCanBeWritten() throws IOException {
    for (Result result : Samples.all().values()) {
      for (String name : List.of("a.json", "a.npz", "a.mat", "a.tex", "a.svg", "a.dat-s")) {
        if (ResultFiles.supports(result.getClass(), Path.of(name))) {
          assertTrue(Files.size(saved(result, name)) > 100);
        } else {
          assertRefused("use .json", () -> saved(result, name));
        }
      }
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("result.npz"), "old");
    BlockForm symbolic =
        Samples.of(BlockForm.class, Samples.form(Matrix.of(new String[][] {{"t"}}), List.of()));
    assertRefused("save it as .json", () -> ResultFiles.write(symbolic, file));
    assertEquals("old", Files.readString(file));
    ResultFiles.checkWritable(folder.resolve("new.json"));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aBadPathIsRefusedBeforehand() throws IOException {
    Path directory = Files.createDirectory(folder.resolve("folder.json"));
    assertRefused("is a folder", () -> ResultFiles.checkWritable(directory));
    assertRefused(
        "does not exist", () -> ResultFiles.checkWritable(folder.resolve("absent/a.json")));
    assertRefused("the ending", () -> ResultFiles.checkWritable(folder.resolve("a.xlsx")));
    assertRefused(
        "cannot be written",
        () -> ResultFiles.checkWritable(folder.resolve("a".repeat(300) + ".json")));
  }

  private Path saved(Result result, String name) {
    ResultFiles.write(result, folder.resolve(name));
    return folder.resolve(name);
  }

  private static List<Object> parts(Claim claim) {
    return List.of(
        claim.form(),
        claim.by(),
        claim.backend(),
        claim.over(),
        claim.modulus(),
        claim.tolerance(),
        claim.digits(),
        claim.finest(),
        claim.sizes(),
        claim.classes(),
        claim.basis(),
        claim.blocks(),
        claim.witness());
  }
}
