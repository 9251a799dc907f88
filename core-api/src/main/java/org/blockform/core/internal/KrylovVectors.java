package org.blockform.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.blockform.spi.FieldMatrix;

/** Finds null vectors of f(X) from products of X with vectors alone. Safe for several threads. */
final class KrylovVectors {
  /** A start fails if it misses the primary part: at worst once in 2^degree times. */
  private static final int STARTS = 6;

  private final FieldMatrix matrix;
  private final List<FieldMatrix> sequences = new ArrayList<>();

  KrylovVectors(FieldMatrix matrix) {
    this.matrix = matrix;
  }

  FieldMatrix matrix() {
    return matrix;
  }

  /** The columns v, X·v, X²·v, … */
  FieldMatrix sequence(FieldMatrix vector, int length) {
    List<FieldMatrix> images = new ArrayList<>();
    FieldMatrix image = vector;
    for (int k = 1; k < length; k++) {
      Interrupts.check();
      image = matrix.times(image);
      images.add(image);
    }
    return vector.beside(images);
  }

  /** The cofactor sends a vector into ker f(X)ᵐ; its last non-zero image under f(X) is null. */
  Optional<FieldMatrix> nullVector(FieldMatrix factor, int multiplicity, FieldMatrix cofactor) {
    for (int start = 0; start < STARTS; start++) {
      FieldMatrix vector = sharedSequence(start, cofactor.rows()).times(cofactor);
      if (vector.isZero()) {
        continue;
      }
      for (int power = 1; power < multiplicity; power++) {
        FieldMatrix image = sequence(vector, factor.rows()).times(factor);
        if (image.isZero()) {
          break;
        }
        vector = image;
      }
      return Optional.of(vector);
    }
    return Optional.empty();
  }

  /** All parts share the sequence of each start, so that a further part costs only n². */
  private synchronized FieldMatrix sharedSequence(int start, int length) {
    int size = matrix.rows();
    if (start == sequences.size()) {
      long[] entries = new SplittableRandom(start).longs(size, -1, 3).toArray();
      sequences.add(matrix.arithmetic().integers(size, 1, entries));
    }
    FieldMatrix known = sequences.get(start);
    if (known.columns() < length) {
      FieldMatrix next = matrix.times(known.block(0, known.columns() - 1, size, 1));
      known = known.beside(List.of(sequence(next, length - known.columns())));
      sequences.set(start, known);
    }
    return known.block(0, 0, size, length);
  }
}
