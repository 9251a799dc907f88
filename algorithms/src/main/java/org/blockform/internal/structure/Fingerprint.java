package org.blockform.internal.structure;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.Matrix;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/** Traces of a few words. Different ones rule out equivalence; equal ones prove nothing. */
final class Fingerprint {
  private final FieldMatrix traces;
  private final double[] parts;
  private final double slack;

  Fingerprint(Action action, Context context) {
    List<FieldMatrix> words = new ArrayList<>(action.generators());
    if (action.dimension() > 1) {
      FieldMatrix first = combination(words, 1, context);
      FieldMatrix product = first.times(combination(words, 2, context));
      words.addAll(List.of(product, product.times(first)));
    }
    traces = Matrices.above(words.stream().map(FieldMatrix::trace).toList());
    if (context.isFloating()) {
      Matrix values = traces.toMatrix();
      parts = Doubles.concat(values.realParts(), values.imaginaryParts());
      double size = 1 + words.stream().mapToDouble(context.numerics()::norm).max().orElse(0);
      slack =
          action.dimension() == 1
              ? 2 * context.threshold()
              : 3 * context.threshold() * size * Math.sqrt(action.dimension());
    } else {
      parts = new double[0];
      slack = 0;
    }
  }

  boolean mayEqual(Fingerprint other) {
    for (int k = 0; k < parts.length; k++) {
      if (Math.abs(parts[k] - other.parts[k]) > slack) {
        return false;
      }
    }
    return parts.length > 0 || traces.minus(other.traces).isZero();
  }

  private static FieldMatrix combination(List<FieldMatrix> generators, int shift, Context context) {
    double[] weights = new double[generators.size()];
    double scale = context.isFloating() ? 0.5 / Math.sqrt(weights.length) : 1;
    Arrays.setAll(
        weights, k -> scale * ((k * shift + shift) % 3 + 1) * (k % (shift + 1) == 1 ? -1 : 1));
    return context.arithmetic().combine(generators, weights);
  }
}
