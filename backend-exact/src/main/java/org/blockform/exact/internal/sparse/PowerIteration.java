package org.blockform.exact.internal.sparse;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;

/**
 * Orthogonal iteration to 32 digits. The nilpotent part of a commuting matrix magnifies each
 * rounding error, often by more than a double can spare.
 */
final class PowerIteration {
  private static final int MAX_STEPS = 60;

  /** A unit vector that has moved less than this out of the subspace has come to rest. */
  private static final double AT_REST = 1e-16;

  private PowerIteration() {}

  /** The dominant invariant subspace of a linear map, by as many orthonormal vectors as given. */
  static Optional<List<Twofolds>> dominant(UnaryOperator<Twofolds> map, List<Twofolds> start) {
    List<Twofolds> basis = start;
    for (int step = 0; step < MAX_STEPS; step++) {
      Interrupts.check();
      List<Twofolds> images = new ArrayList<>();
      for (Twofolds vector : basis) {
        Twofolds image = map.apply(vector);
        double length = shorten(image, images);
        IntStream.range(0, image.high.length).forEach(k -> image.divide(k, length, 0));
        images.add(image);
      }
      // The last vector is the slowest.
      if (step > 0 && shorten(images.get(images.size() - 1).copy(), basis) < AT_REST) {
        return Optional.of(images);
      }
      basis = images;
    }
    return Optional.empty();
  }

  /** Takes orthonormal vectors off another, twice, and gives the length of what is left. */
  private static double shorten(Twofolds vector, List<Twofolds> basis) {
    for (Twofolds other : Iterables.concat(basis, basis)) {
      vector.subtract(vector.dot(other), 0, other);
    }
    return Math.sqrt(vector.dot(vector));
  }
}
