package org.blockform.floating.internal.spectral;

import java.util.List;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.floating.internal.kernel.JavaKernels;

/**
 * A group of eigenvalues. Of two conjugate groups of a real matrix, one stands for both.
 *
 * <p>Its measures are set while the clusters are sought, and final afterwards.
 */
final class Cluster {
  /** A projector norm beyond this is rounding error. */
  private static final double MAX_CONDITION = 1 / Doubles.EPSILON;

  private static final int POWER_STEPS = 8;
  private static final Algebra THIN_PRODUCTS = new Algebra(new JavaKernels());

  final List<Integer> members;

  /** Whether it has a distinct conjugate cluster. */
  final boolean paired;

  final Complex mean;

  /** The norm of the spectral projector; NaN until it is measured. */
  double condition = Double.NaN;

  /** The distance from all other eigenvalues. */
  double gap;

  Cluster(List<Integer> members, boolean paired, boolean real, SchurForm form) {
    this.members = members;
    this.paired = paired;
    Complex first = form.eigenvalue(members.get(0));
    Complex offsets = Complex.ZERO;
    for (int member : members) {
      offsets = offsets.plus(form.eigenvalue(member).minus(first));
    }
    Complex average = first.plus(offsets.times(1.0 / members.size()));
    mean = real && !paired ? Complex.of(average.re()) : average;
  }

  int size() {
    return members.size();
  }

  /** Its first position in the Schur form, where its members are adjacent. */
  int start(SchurForm form) {
    int start = Integer.MAX_VALUE;
    for (int member : members) {
      start = Math.min(start, form.position(member));
    }
    return start;
  }

  /** The largest distance of a member from the mean. */
  double radius(SchurForm form) {
    double radius = 0;
    for (int member : members) {
      radius = Math.max(radius, form.eigenvalue(member).minus(mean).abs());
    }
    return radius;
  }

  double sensitivity() {
    return condition / gap;
  }

  /** The projector is Y·Wᵀ, for the bases Y and W of the invariant subspaces of T and Tᵀ. */
  void measureCondition(SchurForm form) {
    if (size() == form.size()) {
      condition = 1;
      return;
    }
    Dense right = form.rightBasis(start(form), size());
    Dense left = form.transposedBasis(start(form), size());
    double norm = size() == 1 ? right.norm() * left.norm() : productNorm(right, left.conjugate());
    condition = norm < MAX_CONDITION ? Math.max(1, norm) : MAX_CONDITION;
  }

  /** ‖a·b*‖₂, by the power method. */
  private static double productNorm(Dense a, Dense b) {
    Dense vector = Dense.probe(b.rows, 1);
    double norm = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      Dense unit = vector.times(1 / vector.norm());
      Dense image = THIN_PRODUCTS.times(a, THIN_PRODUCTS.adjointTimes(b, unit));
      norm = image.norm();
      vector = THIN_PRODUCTS.times(b, THIN_PRODUCTS.adjointTimes(a, image));
    }
    return norm;
  }
}
