package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded properties of the text reader. Raise fuzz.rounds for a longer run. */
class TextPropertiesTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 60);
  private static final Pattern GAP = Pattern.compile("(?<=[\\s,;\\[(])|(?=[\\s,;\\])])");
  private static final List<String> STATEMENTS =
      List.of(
          "frob(M0);",
          "M0 = frob(M0)",
          "M0.frob()",
          "M0 *= 2",
          "M0(1,1) = 7",
          "frob!(M0)",
          "if frob",
          "M0 = M0 + frob",
          "frob[M0]");
  private static final List<String> TOKENS =
      List.of("frob(2)", "?", "¿2", "`", "¬", "\\frob", ".frob", "== 2", "mod 4", "<< 2", "0x1F");

  private static final List<String> PROSE =
      List.of(
          "SU(2) generators",
          "Permutation representation of SL(2,3) on four points",
          "Indices taken modulo 3",
          "sites counted mod 4",
          "Z(3) symmetry",
          "M0, M1 are symmetric",
          "M0 commutes with M1",
          "Matrix for g = (1,2,3)",
          "Example 3.2 (continued)",
          "Run 7 of 12 on day 3",
          "Hamiltonian (J=1)",
          "Group (dihedral) of order 8",
          "for example",
          "from the paper by Smith",
          "using the standard basis",
          "clear from the definition",
          "if you need more, ask",
          "end of data",
          "- a bullet point",
          "It's the shift; see [12]",
          "Größe der Matrix");

  /** By a part of the printer's template; @ is a matrix above. */
  private static final Map<String, List<String>> DROPPED =
      Map.of(
          "NAME = [BODY];",
          List.of("jordan(@)", "[V, D] = eig(@);", "@*@ - @'", "addpath('lib'); hold on"),
          "NAME = np.array",
          List.of("print(@.shape)", "w, v = np.linalg.eig(@)", "for k in range(2):\n    print(@)"),
          "NAME = Matrix",
          List.of("@.jordan_form()", "P, J = @.jordan_form()", "simplify(@**2)"),
          "sage: ",
          List.of("sage: @.echelon_form()\n[1 0]\n[0 1]", "sage: show(@)"),
          "gap> ",
          List.of(
              "gap> Size(Group(@));\n6", "gap> @*Z(3);\n[ [ Z(3) ] ]", "gap> Display(@^2);\n 1"),
          "NAME := Matrix",
          List.of("JordanForm(@);", "Eigenvalues(@);", "@ . @;"),
          "NAME <- ",
          List.of("eigen(@)", "e <- eigen(@)", "for (k in 1:2) print(@[k, ])"),
          "julia> ",
          List.of("julia> inv(@)\n1×1 Matrix{Float64}:\n 0.5", "julia> l, v = eigen(@);"),
          "NAME = {",
          List.of("JordanDecomposition[@]", "{l, v} = Eigensystem[@];", "@ . @ // MatrixForm"));

  static List<Printer> printers() {
    return Printer.ALL;
  }

  @ParameterizedTest
  @MethodSource("printers")
  void printedMatricesAreReadBack(Printer printer) {
    Random random = new Random(printer.template().hashCode());
    for (int round = 0; round < ROUNDS / 3; round++) {
      Printer.Sample sample = printer.sample(random);
      assertSame(sample, sample.text(), MatrixFiles.parse(sample.text()));
    }
  }

  @ParameterizedTest
  @MethodSource("printers")
  void whatIsNotUnderstoodIsRefusedOrChangesNothing(Printer printer) {
    Random random = new Random(printer.template().hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Printer.Sample sample = printer.sample(random);
      boolean statement = random.nextBoolean();
      List<Integer> places = new ArrayList<>(List.of(0));
      (statement ? Pattern.compile("\n") : GAP)
          .matcher(sample.text())
          .results()
          .map(MatchResult::end)
          .forEach(places::add);
      String insert =
          statement ? pick(STATEMENTS, random) + "\n" : " " + pick(TOKENS, random) + " ";
      String text =
          new StringBuilder(sample.text()).insert(pick(places, random), insert).toString();
      try {
        assertSame(sample, text, MatrixFiles.parse(text));
      } catch (InvalidInputException refusal) {
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  @ParameterizedTest
  @MethodSource("printers")
  void proseAndDroppedStatementsChangeNothing(Printer printer) {
    Random random = new Random(printer.template().hashCode());
    List<String> statements = new ArrayList<>();
    DROPPED.forEach(
        (start, own) -> statements.addAll(printer.template().startsWith(start) ? own : List.of()));
    for (int round = 0; round < ROUNDS / 2; round++) {
      Printer.Sample sample = printer.sample(random);
      StringBuilder text = new StringBuilder();
      for (int k = 0; k <= sample.parts().size(); k++) {
        for (int extra = random.nextInt(3); extra > 0; extra--) {
          String above = "M" + (sample.parts().size() - k);
          boolean statement = k > 0 && !statements.isEmpty() && random.nextBoolean();
          text.append(
              statement ? pick(statements, random).replace("@", above) : pick(PROSE, random));
          text.append('\n');
        }
        text.append(k < sample.parts().size() ? sample.parts().get(k) + "\n" : "");
      }
      MatrixSet read = assertDoesNotThrow(() -> MatrixFiles.parse(text.toString()), text::toString);
      assertSame(sample, text.toString(), read);
      assertTrue(read.modulus().isEmpty(), text::toString);
    }
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void assertSame(Printer.Sample sample, String text, MatrixSet read) {
    try {
      Fixtures.assertSameNumbers(MatrixFiles.parse(sample.json()), read);
    } catch (AssertionError e) {
      throw new AssertionError(text, e);
    }
  }
}
