package org.blockform.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import org.blockform.formats.ProgramSolution;
import org.blockform.formats.SemidefiniteProgram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * CSDP's solutions of two reduced max-cut programs, as a user may have kept them. They lift only
 * while the order and the bases of the classes stay the same. The optima are CSDP's for the
 * originals.
 */
class SavedSolutionsTest {
  @ParameterizedTest
  @CsvSource({"cut-with-rotation, 38.037942", "cut-with-copies, 18.629165"})
  void aSavedSolutionStillLifts(String name, double optimum) {
    SemidefiniteProgram program = SemidefiniteProgram.read(open(name + ".dat-s"), name);
    for (long seed = 0; seed < 3; seed++) {
      Reduction reduction = Reducer.of(program).seed(seed).reduce();
      CheckedSolution lifted =
          reduction.lift(ProgramSolution.read(reduction.reduced(), open(name + ".sol"), name));
      assertEquals(optimum, lifted.objectiveOfX(), 1e-6);
      assertEquals(optimum, lifted.objectiveOfY(), 1e-6);
      assertEquals(0, lifted.infeasibility(), 1e-7);
    }
  }

  private static InputStream open(String name) {
    return SavedSolutionsTest.class.getResourceAsStream(name);
  }
}
