package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The files for algebra systems. GAP reads its own where it is installed; SymPy's are in python/.
 */
class AlgebraSystemsTest {
  private static final String CUBIC = "[0 0 2; 1 0 1; 0 1 0]";
  private static final String HEPTAGON = "[0 0 1; 1 0 2; 0 1 -1]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "diagonalize --by invertible | A := [[0,0,1],[1,0,2],[0,1,-1]]; | [ 1, 1, 1 ]",
        "diagonalize | A := [[1/2,2*E(4)],[-2*E(4),1/2]]; | [ 1, 1 ]",
        "triangularize --modulus 4 | A := [[0,1],[1,1]]*Z(2); | [ 1, 1 ]",
        "diagonalize | A := [[Z(9),Z(3)^0],[0*Z(3),Z(3)]]; | [ 1, 1 ]",
        "diagonalize --by invertible | A := [[a,2*X1],[X1,a]]; | [ 1, 1 ]"
      })
  void gapConfirmsTheForm(String command, String input, String sizes) throws Exception {
    Assumptions.assumeTrue(hasGap(), "GAP is not installed");
    Path file = saved(command, input, ".g");
    String check =
        """
        at := 0;; holds := RankMat(S) = Length(A);;
        for B in blocks[1] do
          part := List(S, row -> row{at + [1..Length(B)]});; at := at + Length(B);;
          holds := holds and ForAll(Flat(A*part - part*B), IsZero);;
        od;
        Print(sizes, " ", holds, "\\n");
        """;
    Path script =
        Files.writeString(
            folder.resolve("check.g"),
            "Read(\"" + file + "\");" + input.replace("X1", "X1_") + check + "QUIT;");
    Process gap =
        new ProcessBuilder("gap", "-q", "-A", "--quitonbreak", script.toString())
            .redirectErrorStream(true)
            .start();
    gap.getOutputStream().close();
    assertEquals(
        sizes + " true",
        new String(gap.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
  }

  @Test
  void spellsMaple() throws IOException {
    assertHolds(
        HEPTAGON, ".mpl", "sizes := [1, 1, 1]:", "Matrix([[exp(2*Pi*I/7)+exp(2*Pi*I/7)^6]])");
    assertHolds(CUBIC, ".mpl", "r1 := RootOf(_Z^3-_Z-2, 1.521", "Matrix([[r1]])");
    assertHolds("[gamma 2; 1 gamma]", ".mpl", "# gamma_ is the parameter gamma", "sqrt(2)+gamma_");
    assertHolds("[[Z(4), 1], [0, 1]]", ".mpl", "modulus := 2:", "z := RootOf(_Z^2+_Z+1):");
  }

  @Test
  void spellsMathematica() throws IOException {
    assertHolds(HEPTAGON, ".wl", "sizes = {1, 1, 1};", "{{Exp[2*Pi*I/7]+Exp[2*Pi*I/7]^6}}");
    assertHolds(CUBIC, ".wl", "Table[Root[#^3-#-2 &, k], {k, 3}]");
    assertHolds("[cos(k_1) 2; 1 cos(k_1)]", ".wl", "Sqrt[2]+Cos[k$1]");
    assertHolds(
        "[conj(z)+acos(b[1]) 0; 0 cos(pi*x)+V(x)]",
        ".wl",
        "Conjugate[z]",
        "ArcCos[b$1$]",
        "Cos[Pi*x]",
        "V$x$");
    assertHolds("[0.5 0; 0 2.5e-9]", ".wl", "rounded", "{{0.5`17}}", "{{2.5`17*^-9}}");
  }

  @Test
  void refusesWhatGapHasNoNumberFor() {
    Path file = folder.resolve("out.g");
    Run.fed(CUBIC, "diagonalize", "--by", "invertible", "-", "-o", file)
        .refuses("not cyclotomic", "--over rational");
    assertFalse(Files.exists(file));
  }

  @Test
  void autoStaysExactAtAnySize() {
    String cycle =
        IntStream.rangeClosed(1, 34)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "Group((", "))"));
    Run.fed(cycle, "diagonalize", "-", "-o", folder.resolve("out.g"))
        .answers("exact, over complex");
  }

  @Test
  void savesTheQueriesAndAllForms() throws IOException {
    assertTrue(
        Files.readString(saved("analyze", "[1 1; 0 2]", ".wl")).contains("S = invertibleS;"));
    assertTrue(Files.readString(saved("commutant", "[1 1; 0 2]", ".g")).contains("basis := [[["));
    assertTrue(
        Files.readString(saved("subspaces", "[1 1; 0 2]", ".py"))
            .contains("subspaces = [Matrix([[],"));
  }

  private void assertHolds(String input, String ending, String... parts) throws IOException {
    String text = Files.readString(saved("diagonalize --by invertible", input, ending));
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no '" + part + "' in:\n" + text);
    }
  }

  private Path saved(String command, String input, String ending) {
    Path file = folder.resolve("out" + ending);
    Run.fed(
            input,
            Stream.concat(Stream.of(command.split(" ")), Stream.of("-", "-o", file)).toArray())
        .answers();
    return file;
  }

  private static boolean hasGap() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(place -> new File(place, "gap").canExecute());
  }
}
