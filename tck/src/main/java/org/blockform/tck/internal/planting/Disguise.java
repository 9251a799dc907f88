package org.blockform.tck.internal.planting;

import java.util.List;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;

/**
 * A change of basis in integers: A becomes left · A · right / denominator.
 *
 * @param right the inverse of left, times the denominator
 */
public record Disguise(Grid left, Grid right, long denominator) {
  public static Disguise draw(Trial trial, By by, int size, boolean complex) {
    Numbers numbers = trial.subject().numbers();
    Disguise disguise = permutation(trial, size);
    if (by == By.UNITARY) {
      return disguise.then(
          reflection(new Grid(numbers, size, 1, (r, c) -> small(trial, 2, complex))));
    }
    return disguise.sheared(trial, size == 1 ? 0 : trial.between(0, 2 * size), complex);
  }

  /** One that leaves a sparse set sparse, and its entries in their fields. */
  static Disguise mild(Trial trial, By by, int size) {
    boolean sheared = by == By.INVERTIBLE && trial.oneIn(2);
    return permutation(trial, size).sheared(trial, sheared ? trial.between(0, size / 2) : 0, false);
  }

  private static Disguise permutation(Trial trial, int size) {
    Numbers numbers = trial.subject().numbers();
    List<Integer> order = trial.shuffled(IntStream.range(0, size).boxed().toList());
    Grid permutation =
        new Grid(numbers, size, size, (r, c) -> numbers.of(order.get(r) == c ? 1 : 0));
    return new Disguise(permutation, permutation.transpose(), 1);
  }

  private Disguise sheared(Trial trial, int steps, boolean complex) {
    Numbers numbers = left.numbers();
    int size = left.rows();
    Disguise disguise = this;
    for (int step = 0; step < steps; step++) {
      int row = trial.between(0, size - 1);
      int column = (row + trial.between(1, size - 1)) % size;
      Scalar sign = numbers.of(trial.oneIn(2) ? -1 : 1);
      Scalar factor = complex && trial.oneIn(3) ? sign.times(numbers.imaginaryUnit()) : sign;
      Grid shear =
          new Grid(numbers, size, size, (r, c) -> r == row && c == column ? factor : numbers.of(0));
      Grid identity = Grid.identity(numbers, size);
      disguise = disguise.then(new Disguise(identity.plus(shear), identity.minus(shear), 1));
    }
    return disguise;
  }

  /** The numerator of the disguised matrix. */
  public Grid numerator(Grid matrix) {
    return left.times(matrix).times(right);
  }

  public Grid apply(Grid matrix) {
    Numbers numbers = matrix.numbers();
    return numerator(matrix).times(numbers.of(1).dividedBy(numbers.of(denominator)));
  }

  private Disguise then(Disguise next) {
    return new Disguise(
        next.left.times(left), right.times(next.right), denominator * next.denominator);
  }

  /** v*v·I − 2vv* is a multiple of a reflection. */
  private static Disguise reflection(Grid v) {
    Numbers numbers = v.numbers();
    long square = Math.max(1, Math.round(v.norm() * v.norm()));
    Grid scaled = v.times(v.adjoint()).times(numbers.of(-2)).shifted(numbers.of(square));
    return new Disguise(scaled, scaled, square * square);
  }

  private static Scalar small(Trial trial, int bound, boolean complex) {
    Numbers numbers = trial.subject().numbers();
    Scalar real = numbers.of(trial.small(bound));
    return complex ? real.plus(numbers.imaginaryUnit().times(numbers.of(trial.small(1)))) : real;
  }
}
