package org.example.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ParametricBackendTest {
  private static Blockform of(String[][] matrix) {
    return Blockform.of(MatrixSet.of(Matrix.of(matrix))).backend("parametric");
  }

  @Test
  void splitsWhereTheEigenvaluesAreRationalFunctions() {
    BlockForm form = of(new String[][] {{"0", "t^2"}, {"1", "0"}}).diagonalize();
    assertEquals(By.INVERTIBLE, form.by());
    assertEquals("Q(t)", form.over());
    assertEquals(
        List.of("[[-t]]", "[[t]]"),
        form.blocks(0).stream().map(Matrix::toString).sorted().toList());
  }

  @Test
  void adjoinsNoRoot() {
    assertEquals(List.of(2), of(new String[][] {{"0", "t"}, {"1", "0"}}).triangularize().sizes());
  }

  @Test
  void refusesWhatTheFieldLacks() {
    Blockform set = of(new String[][] {{"t"}});
    assertRefused("unitary", () -> set.diagonalize(By.UNITARY));
    assertRefused("Q(t)", () -> set.over(Over.COMPLEX).diagonalize());
    assertRefused("the parameter is t", () -> of(new String[][] {{"s"}}).diagonalize());
    assertRefused("row 1, column 1", () -> of(new String[][] {{"1/(t-t)"}}).diagonalize());
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
