package org.blockform.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.formats.ProgramSolution;

/**
 * A solution with its objectives and its relative errors. The objectives have SDPA's sign.
 * Immutable.
 */
public final class CheckedSolution {
  private final ProgramSolution solution;
  private final double objectiveOfX;
  private final double objectiveOfY;
  private final double equationError;
  private final double errorOfY;
  private final double errorOfSlack;

  CheckedSolution(ProgramSolution solution, Engine engine) {
    this.solution = solution;
    Data data = new Data(solution.program());
    Cone cone = data.cone();
    double[] y = cone.vector(solution.y()).dense(cone.length());
    double[] objective = solution.program().objective();
    double[] violations = data.violations(y);
    Arrays.setAll(violations, k -> violations[k] * data.scale(k));
    objectiveOfX = Vectors.dot(objective, solution.x());
    objectiveOfY = data.cost().dot(y);
    equationError = Vectors.norm(violations) / (1 + Vectors.norm(objective));
    errorOfY = negativity(cone, y, engine) / (1 + Vectors.norm(data.sides()));
    errorOfSlack = negativity(cone, data.slack(solution.x()), engine) / (1 + data.cost().norm());
  }

  private static double negativity(Cone cone, double[] vector, Engine engine) {
    return IntStream.range(0, cone.pieces())
        .mapToDouble(piece -> -engine.spectrum(cone.piece(vector, piece)).values()[0])
        .reduce(0, Math::max);
  }

  /** {@return x, the slack and Y} */
  public ProgramSolution solution() {
    return solution;
  }

  /** {@return c·x, which bounds the optimum from above} */
  public double objectiveOfX() {
    return objectiveOfX;
  }

  /** {@return tr F₀Y, which bounds the optimum from below} */
  public double objectiveOfY() {
    return objectiveOfY;
  }

  /** {@return c·x − tr F₀Y, divided by 1 + |c·x| + |tr F₀Y|} */
  public double gap() {
    return (objectiveOfX - objectiveOfY) / (1 + Math.abs(objectiveOfX) + Math.abs(objectiveOfY));
  }

  /** {@return the norm of all tr FₖY − cₖ, divided by 1 + ‖c‖} */
  public double equationError() {
    return equationError;
  }

  /** {@return how far an eigenvalue of Y lies below 0, divided by 1 + the norm of all cₖ/‖Fₖ‖} */
  public double errorOfY() {
    return errorOfY;
  }

  /** {@return how far an eigenvalue of the slack lies below 0, divided by 1 + ‖F₀‖} */
  public double errorOfSlack() {
    return errorOfSlack;
  }

  /** {@return the largest of the three errors} */
  public double infeasibility() {
    return Math.max(equationError, Math.max(errorOfY, errorOfSlack));
  }
}
