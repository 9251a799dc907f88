package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.SemidefiniteProgram;

/**
 * A program as vectors: maximise cost·y such that row·y = side for each constraint. Each constraint
 * is divided by the norm of its matrix, which is its scale.
 */
final class Data {
  private final Cone cone;
  private final SparseVector cost;
  private final List<SparseVector> rows = new ArrayList<>();
  private final double[] sides;
  private final double[] scales;

  Data(SemidefiniteProgram program) {
    cone = new Cone(program.blocks());
    List<Matrix> matrices = program.matrices().matrices();
    cost = cone.vector(matrices.get(0));
    sides = program.objective();
    scales = new double[sides.length];
    for (int k = 0; k < sides.length; k++) {
      SparseVector row = cone.vector(matrices.get(k + 1));
      scales[k] = row.count() == 0 ? 1 : row.norm();
      rows.add(row.dividedBy(scales[k]));
      sides[k] /= scales[k];
    }
    if (!Double.isFinite(
        Math.pow(cost.norm(), 2) + Vectors.norm(sides) + Arrays.stream(scales).sum())) {
      throw new InvalidInputException("the program has numbers past 1e150; scale them down");
    }
  }

  Cone cone() {
    return cone;
  }

  SparseVector cost() {
    return cost;
  }

  List<SparseVector> rows() {
    return rows;
  }

  double[] sides() {
    return sides;
  }

  double scale(int constraint) {
    return scales[constraint];
  }

  /** The constraints, shortest first. Elimination in this order makes little fill. */
  List<Integer> shortestFirst() {
    return IntStream.range(0, rows.size())
        .boxed()
        .sorted(Comparator.comparingInt(k -> rows.get(k).count()))
        .toList();
  }

  /** Returns row·y − side for each constraint. */
  double[] violations(double[] y) {
    return IntStream.range(0, sides.length)
        .mapToDouble(k -> rows.get(k).dot(y) - sides[k])
        .toArray();
  }

  /** Returns x₁F₁ + … + xₘFₘ − F₀, with the matrices as they were given. */
  double[] slack(double[] x) {
    double[] slack = cost.addTo(new double[cone.length()], -1);
    for (int k = 0; k < x.length; k++) {
      rows.get(k).addTo(slack, x[k] * scales[k]);
    }
    return slack;
  }

  /** Returns c·x, with c as it was given. */
  double objective(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(k -> sides[k] * scales[k] * x[k]).sum();
  }
}
