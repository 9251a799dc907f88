package org.blockform.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.blockform.core.NoAnswerException;

/**
 * The span of sparse rows of norm up to 1: a well-conditioned basis among them, and projections.
 */
final class RowSpace {
  /**
   * Each pass takes the rows whose pivot is above its bound. The bounds are odd numbers, so that
   * rounding does not decide a pivot of 1/10.
   */
  private static final double[] PASSES = {9.3e-2, 9.3e-4, 9.3e-6, 9.3e-8};

  /** A smaller pivot is lost in the rounding of the Gram matrix. */
  private static final double LEAST_PIVOT = 1e-14;

  private static final int MOST_REFINEMENTS = 12;

  private final List<SparseVector> rows;
  private final int length;
  private final Gram gram;
  private final List<Integer> basis = new ArrayList<>();

  /**
   * A point, and how it was reached.
   *
   * @param weights of each row in the step to it; zero outside the basis
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] point, double[] weights) {}

  /** Rows that come earlier in the order are preferred. */
  RowSpace(List<SparseVector> rows, List<Integer> order, int length, double tolerance) {
    this.rows = rows;
    this.length = length;
    gram = new Gram(rows.size());
    double negligible = Math.max(LEAST_PIVOT, tolerance * tolerance);
    List<Integer> waiting = order;
    for (double bound : PASSES) {
      List<Integer> later = new ArrayList<>();
      for (int k : waiting) {
        double pivot = gram.pivot(rows.get(k));
        if (pivot > Math.max(bound, negligible)) {
          take(k, pivot);
        } else if (pivot > negligible) {
          later.add(k);
        }
      }
      waiting = later;
    }
    // Cancellation may have made these pivots, so the distance itself decides.
    for (int k : waiting) {
      double pivot = Math.pow(Vectors.norm(remainder(rows.get(k).dense(length))), 2);
      if (pivot > negligible) {
        gram.pivot(rows.get(k));
        take(k, pivot);
      }
    }
    checkSpan(tolerance);
  }

  /** The independent rows, ascending. */
  List<Integer> basis() {
    return basis.stream().sorted().toList();
  }

  /** The part of a vector that is orthogonal to all rows. */
  double[] remainder(double[] vector) {
    return nearest(vector, new double[rows.size()]).point();
  }

  /** The mirror image of a vector in the null space. */
  double[] reflect(double[] vector) {
    return Vectors.add(Vectors.scaled(-1, vector), 2, remainder(vector));
  }

  /** The point nearest to a start that has row·point = side for each row of the basis. */
  Step nearest(double[] start, double[] sides) {
    Step step = new Step(start.clone(), new double[rows.size()]);
    double last = Double.POSITIVE_INFINITY;
    // The Gram matrix squares the condition; iterative refinement wins the digits back.
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      double[] change =
          basis.stream().mapToDouble(k -> sides[k] - rows.get(k).dot(step.point())).toArray();
      gram.solve(change);
      double size = Vectors.norm(change);
      if (!(size < last / 2)) {
        break;
      }
      last = size;
      for (int b = 0; b < change.length; b++) {
        rows.get(basis.get(b)).addTo(step.point(), change[b]);
        step.weights()[basis.get(b)] += change[b];
      }
    }
    return step;
  }

  private void take(int row, double pivot) {
    gram.take(rows.get(row), pivot);
    basis.add(row);
  }

  /** A random vector of the null space must be orthogonal to every row, also to those left out. */
  private void checkSpan(double tolerance) {
    // With Gaussian entries, its product with a row is about the distance of that row from the
    // span.
    double[] probe = remainder(Vectors.gaussian(length, new Random(0)));
    if (!rows.stream().allMatch(row -> Math.abs(row.dot(probe)) <= Reducer.allowance(tolerance))) {
      throw new NoAnswerException(
          "some constraints are nearly dependent, but not within the tolerance; use a tolerance of"
              + " 1e-7 to drop them, or rescale the variables");
    }
  }
}
