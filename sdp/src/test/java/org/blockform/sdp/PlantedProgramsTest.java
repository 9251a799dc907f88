package org.blockform.sdp;

import static org.blockform.BlockType.COMPLEX;
import static org.blockform.BlockType.QUATERNION;
import static org.blockform.BlockType.REAL;
import static org.blockform.sdp.Planted.cycle;
import static org.blockform.sdp.Planted.dense;
import static org.blockform.sdp.Planted.hidden;
import static org.blockform.sdp.Planted.repeated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.ProgramSolution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlantedProgramsTest {
  private static final SimpleMatrix I =
      new SimpleMatrix(new double[][] {{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, -1}, {0, 0, 1, 0}});
  private static final SimpleMatrix J =
      new SimpleMatrix(new double[][] {{0, 0, -1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, -1, 0, 0}});
  private static final SimpleMatrix SWAP =
      new SimpleMatrix(new double[][] {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}});

  record Case(
      String name,
      List<Integer> blocks,
      List<SimpleMatrix> generators,
      List<Integer> reduced,
      List<BlockType> types) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    SimpleMatrix exchange = SimpleMatrix.identity(17);
    exchange.insertIntoThis(0, 0, cycle(3).kron(SimpleMatrix.identity(4)));
    exchange.insertIntoThis(12, 12, cycle(3));
    return Stream.of(
        new Case(
            "real",
            List.of(9),
            hidden(repeated(3, cycle(3)), repeated(3, SWAP)),
            List.of(3, 3),
            List.of(REAL, REAL)),
        new Case(
            "complex",
            List.of(15),
            hidden(repeated(3, cycle(5))),
            List.of(6, 6, 3),
            List.of(COMPLEX, COMPLEX, REAL)),
        new Case(
            "quaternion",
            List.of(12),
            hidden(repeated(3, I), repeated(3, J)),
            List.of(12),
            List.of(QUATERNION)),
        new Case(
            "exchanged and diagonal blocks",
            List.of(4, 4, 4, -5),
            List.of(exchange),
            List.of(4, -3),
            List.of(REAL, REAL, REAL, REAL)),
        new Case(
            "exchanged complex blocks",
            List.of(9, 9),
            List.of(repeated(6, cycle(3)), cycle(2).kron(SimpleMatrix.identity(9))),
            List.of(6, 3),
            List.of(COMPLEX, REAL)),
        new Case(
            "exchanged quaternion blocks",
            List.of(12, 12),
            List.of(repeated(6, I), repeated(6, J), cycle(2).kron(SimpleMatrix.identity(12))),
            List.of(12),
            List.of(QUATERNION)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theOptimalPairSurvivesReductionAndLifting(Case given) {
    for (long seed = 0; seed < 2; seed++) {
      Planted planted = Planted.of(given.blocks(), given.generators(), seed);
      Reduction reduction = Reducer.of(planted.program()).reduce();
      assertEquals(given.reduced(), reduction.reduced().blocks());
      assertEquals(given.types(), reduction.types());
      assertEquals(3, reduction.reduced().objective().length, "one constraint for each orbit");
      for (Matrix constraint : reduction.reduced().matrices().matrices().subList(1, 4)) {
        assertEquals(1, dense(constraint).normF(), 1e-12);
      }
      ProgramSolution solved = planted.solve(reduction);
      assertOptimal(solved, planted.optimum());

      // Another seed finds another S, and must still understand the solution.
      CheckedSolution lifted = Reducer.of(planted.program()).seed(99).reduce().lift(solved);
      assertOptimal(lifted.solution(), planted.optimum());
      assertTrue(dense(lifted.solution().y()).isIdentical(dense(planted.optimal().y()), 1e-8));
      assertTrue(
          dense(lifted.solution().slack()).isIdentical(dense(planted.optimal().slack()), 1e-8));
      assertEquals(planted.optimum(), lifted.objectiveOfX(), 1e-7);
      assertEquals(0, lifted.gap(), 1e-9);
      assertEquals(0, lifted.infeasibility(), 1e-9);
    }
  }

  @Test
  void aSolutionOfAnotherProgramIsRefused() {
    List<SimpleMatrix> group = hidden(repeated(3, cycle(3)));
    Planted first = Planted.of(List.of(9), group, 1);
    ProgramSolution solved = first.solve(Reducer.of(first.program()).reduce());
    Reduction other = Reducer.of(Planted.of(List.of(9), group, 2).program()).reduce();
    assertTrue(
        assertThrows(InvalidInputException.class, () -> other.lift(solved))
            .getMessage()
            .contains("not feasible"));
    assertThrows(InvalidInputException.class, () -> other.lift(first.optimal()));
  }

  /** Checks with dense arithmetic of its own. */
  private static void assertOptimal(ProgramSolution solution, double optimum) {
    List<Matrix> data = solution.program().matrices().matrices();
    double[] sides = solution.program().objective();
    SimpleMatrix y = dense(solution.y());
    SimpleMatrix slack = dense(data.get(0)).negative();
    double bound = 0;
    for (int k = 0; k < sides.length; k++) {
      assertEquals(sides[k], dense(data.get(k + 1)).mult(y).trace(), 1e-8);
      slack = slack.plus(solution.x()[k], dense(data.get(k + 1)));
      bound += sides[k] * solution.x()[k];
    }
    assertEquals(optimum, dense(data.get(0)).mult(y).trace(), 1e-7);
    assertEquals(optimum, bound, 1e-7);
    for (SimpleMatrix matrix : List.of(y, slack)) {
      // Only a semidefinite matrix has its trace as the sum of its singular values.
      assertEquals(matrix.trace(), matrix.svd().getW().trace(), 1e-8);
    }
  }
}
