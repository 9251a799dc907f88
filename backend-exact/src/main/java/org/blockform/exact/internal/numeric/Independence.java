package org.blockform.exact.internal.numeric;

import java.util.Arrays;
import java.util.List;
import org.blockform.core.internal.Interrupts;

/** Proves that columns of approximate numbers are independent. */
public final class Independence {
  private static final double UNIT = 0x1p-52;

  private Independence() {}

  /**
   * In doubles: if M·T is nearly orthonormal for some T, despite all rounding, M has full rank.
   *
   * @param columns with entries accurate to 60 bits
   */
  public static boolean inDoubles(List<Ball[]> columns) {
    int count = columns.size();
    int length = columns.get(0).length;
    double[][] matrix = columns.stream().map(Independence::scaled).toArray(double[][]::new);
    double[][] transform = orthonormalising(matrix);
    double[][] image = new double[count][2 * length];
    for (int j = 0; j < count; j++) {
      Interrupts.check();
      for (int k = 0; k <= j; k++) {
        add(image[j], transform[j][2 * k], transform[j][2 * k + 1], matrix[k]);
      }
    }
    double defect = 0;
    for (int j = 0; j < count; j++) {
      Interrupts.check();
      for (int k = 0; k <= j; k++) {
        double[] product = dot(image[k], image[j]);
        product[0] -= k == j ? 1 : 0;
        defect += 2 * (product[0] * product[0] + product[1] * product[1]);
      }
    }
    double rounding = 4 * (count + 4) * UNIT * norm(matrix) * norm(transform);
    return defect < 0.25 && rounding < 0.25;
  }

  /** By elimination on discs, which are overwritten: no pivot may hold zero. */
  public static boolean byElimination(List<Ball[]> columns) {
    for (int j = 0; j < columns.size(); j++) {
      Ball[] column = columns.get(j);
      int pivot = 0;
      for (int i = 0; i < column.length; i++) {
        pivot = column[i].centre().top() > column[pivot].centre().top() ? i : pivot;
      }
      if (column[pivot].mayBeZero()) {
        return false;
      }
      for (Ball[] later : columns.subList(j + 1, columns.size())) {
        Interrupts.check();
        Ball factor = later[pivot].dividedBy(column[pivot]).negate();
        Arrays.setAll(later, i -> later[i].plus(column[i].times(factor)));
        later[pivot] = Ball.of(0, Long.SIZE);
      }
    }
    return true;
  }

  /** Real and imaginary parts in turn, the largest near 1. */
  private static double[] scaled(Ball[] column) {
    long top = Arrays.stream(column).mapToLong(ball -> ball.centre().top()).max().orElse(0);
    double[] parts = new double[2 * column.length];
    for (int i = 0; i < column.length; i++) {
      Dyadic entry = column[i].centre().shifted(-top);
      parts[2 * i] = entry.realPart();
      parts[2 * i + 1] = entry.imaginaryPart();
    }
    return parts;
  }

  /** The triangular T of Gram and Schmidt. */
  private static double[][] orthonormalising(double[][] matrix) {
    double[][] basis = new double[matrix.length][];
    double[][] transform = new double[matrix.length][];
    for (int j = 0; j < matrix.length; j++) {
      Interrupts.check();
      basis[j] = matrix[j].clone();
      transform[j] = new double[2 * j + 2];
      transform[j][2 * j] = 1;
      for (int k = 0; k < j; k++) {
        double[] product = dot(basis[k], basis[j]);
        add(basis[j], -product[0], -product[1], basis[k]);
        add(transform[j], -product[0], -product[1], transform[k]);
      }
      double length = norm(basis[j]);
      for (double[] vector : List.of(basis[j], transform[j])) {
        Arrays.setAll(vector, i -> vector[i] / length);
      }
    }
    return transform;
  }

  private static double[] dot(double[] a, double[] b) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < a.length; i += 2) {
      real += a[i] * b[i] + a[i + 1] * b[i + 1];
      imaginary += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return new double[] {real, imaginary};
  }

  private static void add(double[] target, double real, double imaginary, double[] source) {
    for (int i = 0; i < source.length; i += 2) {
      target[i] += real * source[i] - imaginary * source[i + 1];
      target[i + 1] += real * source[i + 1] + imaginary * source[i];
    }
  }

  private static double norm(double[]... vectors) {
    return Math.sqrt(Arrays.stream(vectors).mapToDouble(vector -> dot(vector, vector)[0]).sum());
  }
}
