package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters, and the notes that name a better field or form. */
class AlgebraReportsTest {
  private static final String BURAU = "A = [1-q q 0; 1 0 0; 0 0 1]\nB = [1 0 0; 0 1-q q; 0 1 0]";

  @TempDir Path folder;

  @Test
  void theHeadlineSaysThatSIsConstant() {
    Run.fed(BURAU, "diagonalize", "--by", "invertible", "-")
        .answers("matrix that is independent of q.", "2 blocks (1, 2) at q = 0.");
    Run.fed("[0 a; 1 0]", "analyze", "-")
        .answers(
            "independent of a", "Fully triangularizable: not by a constant S, but yes at a = 0.");
    String json =
        Run.fed(BURAU, "triangularize", "-", "--json").answers().out().replaceAll("\\s", "");
    assertTrue(
        json.matches(".*\"generic\":\\{\"at\":\\{\"q\":\"0\\.\\d+\"},\"sizes\":\\[1,2].*"), json);
  }

  @Test
  void setGivesWholeNamesAnyEntry() {
    Run.fed(BURAU, "diagonalize", "--by", "invertible", "-", "--set", "q=exp(2*pi*I/3)")
        .answers("One block: there is no", "by an invertible matrix.", "q is set to E(3)");
    Run.fed("[a 0; 0 ab]", "diagonalize", "-", "--set", "a=2*ab").answers("parameters ab", "2*ab");
    Run.fed("[a 1; 0 b]", "diagonalize", "-", "--set", "a=Z(4)", "--set", "b=1")
        .answers("over GF(4)", "2 blocks");
  }

  @Test
  void setHoldsForBothSetsAndForVerify() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "[b 0; 0 1]");
    Run.fed("[a 1; 0 1]", "equivalent", "-", other, "--set", "a=3", "--set", "b=3").answers();
    Path saved = folder.resolve("saved.json");
    Run.fed("[0 a; 1 0]", "triangularize", "-", "--set", "a=4", "-o", saved).answers();
    Run.fed("[0 a; 1 0]", "verify", saved, "-", "--set", "a=4").answers();
    Run.fed("[0 a; 1 0]", "verify", saved, "-", "--set", "a=9").exits(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[ab 1; 0 1] | a=1 | the parameters are ab",
        "[2 1; 0 1] | a=1 | have no parameters",
        "[a 1; 0 1] | a | NAME=VALUE",
        "[a 1; 0 1] | a=1+ | --set a=1+",
        "[1 1/(a-1); 0 1] | a=1 | row 1, column 2 has a pole",
        "[1 1/(a^2+a+1); 0 1] | a=E(3) | has a pole",
        "[1 1/(a^2*b-2*b); 0 1] | a=sqrt(2) | has a pole",
        "[1 a^(-2); 0 1] | a=0 | has a pole"
      })
  void setRefuses(String input, String value, String cause) {
    Run.fed(input, "diagonalize", "-", "--set", value).refuses(cause);
  }

  @Test
  void namesTheSplittingField() {
    Run.fed("Group((1,2,3,4,5,6,7))", "triangularize", "-", "--modulus", 2)
        .answers("size 3", "GF(8); use --modulus 8");
    // Two elements of SL(2, 4), written over GF(2).
    String natural = "[1 0 1 0; 0 1 0 1; 0 0 1 0; 0 0 0 1] [1 0 0 0; 0 1 0 0; 0 1 1 0; 1 1 0 1]";
    Run.fed(natural, "triangularize", "-", "--modulus", 2).answers("size 4", "use --modulus 4");
    Run.fed(natural, "diagonalize", "-", "--modulus", 2).answers("size 4", "use --modulus 4");
    assertFalse(
        Run.fed(natural, "triangularize", "-", "--modulus", 4)
            .answers("2 blocks")
            .out()
            .contains("larger field"));
  }

  @Test
  void pointsToTheInvertibleFormUnlessTheSetIsNormal() {
    Run.fed("[1 1; 0 2]", "diagonalize", "-")
        .answers("One block", "A1 is not normal, so --by invertible");
    assertFalse(
        Run.fed("[0 1; 1 0] [0 -1; 1 0]", "diagonalize", "-")
            .answers("One block")
            .out()
            .contains("--by"));
  }
}
