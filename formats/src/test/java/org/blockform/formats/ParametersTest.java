package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices with parameters and exact angles, from text to a saved result. */
class ParametersTest {
  private static final String CHAIN = "H = [a b 0; b a b; 0 b a]";

  private static Blockform of(String text) {
    return Blockform.of(MatrixFiles.parse(text));
  }

  private static List<String> sorted(List<Matrix> blocks) {
    return blocks.stream().map(Matrix::toString).sorted().toList();
  }

  @Test
  void blocksAreGivenInTermsOfTheParameters() {
    BlockForm form = of(CHAIN).diagonalize();
    assertEquals("exact", form.backend());
    assertEquals(List.of("a", "b"), form.input().parameters());
    assertEquals(List.of("[[a+sqrt(2)*b]]", "[[a-sqrt(2)*b]]", "[[a]]"), sorted(form.blocks(0)));
    assertEquals(form.blocks(0).get(1).get(0, 0), form.transformed(0).get(1, 1));
    assertTrue(form.notes().get(0).contains("H[a], H[b]"));
  }

  @Test
  void eachMonomialHasItsOwnCoefficient() {
    MatrixSet set = MatrixSet.of(new String[][] {{"(s+t)^2", "1/t"}, {"1/t", "s^2+2*s*t+t^2"}});
    assertEquals(List.of(1, 1), Blockform.of(set).diagonalize().sizes());
    assertEquals(List.of(2), of("[t t^2; t^2 -t]").diagonalize().sizes());
    assertEquals(List.of(1, 1), of("[t t; t -t]").diagonalize().sizes());
    assertEquals(List.of(1, 1), of("[[a, b], [0, a]]*Z(5)").triangularize().sizes());
    assertFalse(of("[0.1*t 0; 0 t]").diagonalize().isExact());
    assertRefused("row 1, column 2", () -> of("[[1, sqrt(t)], [0, 1]]*Z(5)").triangularize());
  }

  @Test
  void functionsComeBackAsTheyWentIn() {
    Map.of(
            "[cos(k) t; t cos(k)]", "[[[cos(k)+t]], [[cos(k)-t]]]",
            "[exp(i*k) 0; 0 1/(a-1)]", "[[[(a-1)^(-1)]], [[exp(i*k)]]]",
            "[[a[1], sqrt(m+1)], [0, a[1]]] - [[0, sqrt(1+m)], [0, V(x)]]",
                "[[[-V(x)+a[1]]], [[a[1]]]]",
            "\\begin{pmatrix} \\cos^2(x) + \\sin^2 x & 0 \\\\ 0 & z^* \\sqrt[3]{8}\\end{pmatrix}",
                "[[[1]], [[2*conj(z)]]]",
            "syms k real\nH = [exp(i*k) 0; 0 2]'", "[[[2]], [[exp(-i*k)]]]")
        .forEach(
            (text, blocks) -> {
              BlockForm form = of(text).diagonalize();
              assertEquals(blocks, sorted(form.blocks(0)).toString(), text);
              assertEquals(Finest.PROVEN, form.finest(), text);
              assertTrue(of(text).verify(form.claim()).holds(), text);
            });
  }

  @Test
  void dependentFunctionsAreJudgedAtRandomPoints() {
    Blockform hidden = of("[a/(a-1) c; c 1+1/(a-1)]");
    assertEquals(Finest.UNKNOWN, hidden.diagonalize().finest());
    assertEquals(Finest.UNKNOWN, hidden.analyze().invertible().finest());
    assertThrows(NoAnswerException.class, hidden::commutant);
    assertThrows(
        NoAnswerException.class,
        () -> of("[[a/(a-1)]]").equivalentTo(MatrixFiles.parse("[[1+1/(a-1)]]"), By.UNITARY));
    Blockform harmless = of("[a/(a-1) c; c 2+1/(a-1)]");
    assertEquals(Finest.NUMERICAL, harmless.diagonalize().finest());
    assertTrue(harmless.verify(harmless.diagonalize().claim()).holds());
    assertEquals(1, harmless.commutant().dimension());
  }

  @Test
  void nothingIsProvenFromRoundedNumbers() {
    String commuting = "A = [1 cos(1); cos(1) 2]\nB = [2+cos(2) 6*cos(1); 6*cos(1) 8+cos(2)]";
    BlockForm form = of(commuting).backend("exact").diagonalize();
    assertEquals(List.of(1, 1), form.sizes());
    assertEquals(Finest.NUMERICAL, form.finest());
    assertFalse(of("[pi*a 0; 0 a]").backend("exact").diagonalize().isExact());
    assertRefused("can only be rounded", () -> of("[pi 0; 0 1]").over(Over.RATIONAL).diagonalize());
    assertEquals(Finest.PROVEN, of("[1 2^(1/3); 2^(1/3) 1]").diagonalize().finest());
  }

  @Test
  void queriesHoldForAllValues() {
    assertEquals(3, of(CHAIN).commutant().dimension());
    assertEquals(1, of(CHAIN).analyze().triangular().input().count());
    Matrix column = Matrix.of(new long[][] {{1}, {0}, {-1}});
    assertEquals("[[[a]]]", of(CHAIN).subspace(column).restriction().toString());
    Blockform pair = of("[a b; b a]");
    assertTrue(pair.equivalentTo(MatrixFiles.parse("[a+b 0; 0 a-b]"), By.UNITARY).isEquivalent());
    assertFalse(pair.equivalentTo(MatrixFiles.parse("[a+c 0; 0 a-c]"), By.UNITARY).isEquivalent());
    assertFalse(
        pair.equivalentTo(MatrixFiles.parse("[a 0; 0 a] [b 0; 0 b]"), By.UNITARY).isEquivalent());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "double"})
  void aSavedFormIsVerifiedTermByTerm(String backend, @TempDir Path folder) throws IOException {
    Blockform job = of(CHAIN).backend(backend);
    Path file = folder.resolve("result.json");
    ResultFiles.write(job.diagonalize(), file);
    ResultFiles.write(job.diagonalize(), folder.resolve("result.npz"));
    assertTrue(job.verify(ResultFiles.readClaim(file)).holds());
    Path kept = Fixtures.path("saved/parameters-" + backend + ".json");
    assertTrue(of(CHAIN).verify(ResultFiles.readClaim(kept)).holds());
    Files.writeString(file, Files.readString(file).replaceFirst("\\*b\"", "*b+c\""));
    assertFalse(job.verify(ResultFiles.readClaim(file)).holds());
  }

  @Test
  void aRotationByAFifthOfATurnIsRealAndExact() {
    BlockForm form =
        of("t = 2*pi/5; R = [cos(t) -sin(t) 0; sin(t) cos(t) 0; 0 0 1]")
            .over(Over.REAL)
            .diagonalize();
    assertEquals(List.of(1, 2), form.sizes());
    assertTrue(form.isExact());
  }
}
