package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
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
