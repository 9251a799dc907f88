package org.blockform.internal.floating;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.blockform.core.Matrix;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Words;
import org.blockform.internal.model.Fingerprint;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** The traces of a few words, which equivalent actions share up to a slack. */
final class Traces implements Fingerprint {
  private final double[] parts;
  private final double slack;

  /** The traces, for actions that may be a threshold away from equivalent ones. */
  Traces(Action action, double threshold) {
    List<FieldMatrix> words = Words.fixed(action, 0.5 / Math.sqrt(action.generators().size()));
    Matrix values = Words.traces(words).toMatrix();
    parts = Doubles.concat(values.realParts(), values.imaginaryParts());
    Numerics numerics = action.arithmetic().numerics().orElseThrow();
    double size = 1 + words.stream().mapToDouble(numerics::norm).max().orElse(0);
    slack =
        action.dimension() == 1
            ? 2 * threshold
            : 3 * threshold * size * Math.sqrt(action.dimension());
  }

  @Override
  public boolean mayEqual(Fingerprint other) {
    double[] theirs = ((Traces) other).parts;
    for (int k = 0; k < parts.length; k++) {
      if (Math.abs(parts[k] - theirs[k]) > slack) {
        return false;
      }
    }
    return true;
  }
}
