package org.blockform.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.blockform.Form;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Rotations;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;

/**
 * A least-squares form by a unitary matrix.
 *
 * @param problem the set, at a tolerance that the form keeps
 */
public record GivenSizes(FloatingProblem problem, Verified form) {
  /** A tolerance is below 1, which every basis would keep. */
  private static final double MOST = 0.9999;

  /** Fits blocks of sizes that add up to n. */
  public static GivenSizes of(FloatingProblem problem, List<Integer> given) {
    List<Integer> sizes = given.stream().sorted().toList();
    Action set = problem.start(problem.noisyCombinations()).action.withStar(true);
    FieldMatrix basis =
        Rotations.withSizes(set, sizes, problem.over() == Over.COMPLEX, problem.trial());
    Frame frame = Frame.of(Form.UNITARY, Matrices.cut(basis, sizes), Certificate.UNEXAMINED);
    try {
      double residual = problem.at(MOST).verified(frame).residual();
      double kept =
          BigDecimal.valueOf(residual * 1.001)
              .round(new MathContext(2, RoundingMode.UP))
              .doubleValue();
      FloatingProblem loose = problem.at(Math.max(problem.accuracy(), Math.min(MOST, kept)));
      return new GivenSizes(loose, loose.verified(frame));
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "the best fit that was found leaves nearly all of a matrix outside the blocks; try other --sizes");
    }
  }
}
