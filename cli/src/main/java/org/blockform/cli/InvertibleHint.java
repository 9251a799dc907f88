package org.blockform.cli;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Form;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.job.Parameters;

/** Points from the default form to the invertible one, without computing that. */
final class InvertibleHint {
  private static final double ROUNDING = 1e-10;

  private InvertibleHint() {}

  /** For normal matrices the two forms are one, and blocks of size 1 leave nothing to gain. */
  static Optional<String> after(Result result) {
    if (!(result instanceof BlockForm form)
        || form.form() != Form.UNITARY
        || form.sizes().size() == form.input().dimension()) {
      return Optional.empty();
    }
    MatrixSet set = Parameters.inNumbers(form).input();
    return IntStream.range(0, set.count())
        .filter(k -> !looksNormal(set.matrices().get(k), Math.max(ROUNDING, form.tolerance())))
        .mapToObj(
            k -> set.names().get(k) + " is not normal, so --by invertible may give smaller blocks.")
        .findFirst();
  }

  /** A is normal exactly if |Ax| = |A*x| for every x; a random x takes one pass over A. */
  private static boolean looksNormal(Matrix matrix, double tolerance) {
    int n = matrix.rows();
    double[] x = new SplittableRandom(0).doubles(2L * n, -1, 1).toArray();
    double[] image = new double[2 * n];
    double[] adjointImage = new double[2 * n];
    matrix.forEachNonZero(
        (i, j) -> {
          Value entry = matrix.get(i, j);
          addProduct(image, i, entry.real(), entry.imaginary(), x, j);
          addProduct(adjointImage, j, entry.real(), -entry.imaginary(), x, i);
        });
    double first = Arrays.stream(image).map(y -> y * y).sum();
    double second = Arrays.stream(adjointImage).map(y -> y * y).sum();
    return !(Math.abs(first - second) > tolerance * (first + second));
  }

  private static void addProduct(
      double[] sum, int to, double real, double imaginary, double[] x, int from) {
    sum[2 * to] += real * x[2 * from] - imaginary * x[2 * from + 1];
    sum[2 * to + 1] += real * x[2 * from + 1] + imaginary * x[2 * from];
  }
}
