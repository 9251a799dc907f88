package org.blockform.internal.query;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;

/**
 * A basis of a backend's finite field over its prime field. Where the field names no generator,
 * further elements are found as coefficients of the factors of polynomials: one that is irreducible
 * of degree d over GF(p) has gcd(d, k) factors over GF(pᵏ). That finds the field if k divides 840;
 * a larger k goes unnoticed unless the entries show it.
 */
final class FieldBasis {
  /** Low, since a backend may factor by trial division. */
  private static final int[] DEGREES = {2, 3, 4, 5, 7, 8};

  /** Times the degree; about one polynomial in d is irreducible, and at least one in 2d. */
  private static final int TRIES = 24;

  /** Raising an entry to a higher power could take long, if it is not algebraic after all. */
  private static final int MAX_TESTED_ORDER = 1 << 12;

  private FieldBasis() {}

  /**
   * Scalars 1, a, a², …; empty in characteristic 0, or if the entries show that the field is
   * infinite.
   */
  static Optional<List<FieldMatrix>> of(Action action) {
    Arithmetic arithmetic = action.arithmetic();
    long prime = arithmetic.field().characteristic();
    if (prime == 0) {
      return Optional.empty();
    }
    Optional<FieldMatrix> named =
        generatorOf(arithmetic.field()).map(value -> Matrices.scalar(arithmetic, value));
    if (named.isPresent()) {
      return Optional.of(powers(named.get(), degreeOf(named.get(), prime)));
    }
    FieldMatrix generator = arithmetic.identity(1);
    int degree = 1;
    Random random = new Random(0);
    for (int d : DEGREES) {
      // Past this order, no list of a projective line is complete anyway.
      for (int k = 0;
          k < TRIES * d && degree % d != 0 && Math.pow((double) prime, degree) < Listing.MOST;
          k++) {
        for (PrimaryPart part :
            companion(arithmetic, d, random).primaryParts(Reach.OWN_FIELD, new Resolution(0, 1))) {
          FieldMatrix candidate = part.factor().block(part.degree() - 1, 0, 1, 1).plus(generator);
          int own = degreeOf(candidate, prime);
          generator = own > degree ? candidate : generator;
          degree = Math.max(own, degree);
        }
      }
    }
    double order = Math.pow((double) prime, degree);
    if (order <= MAX_TESTED_ORDER && !holdsEntries(action, (long) order)) {
      return Optional.empty();
    }
    return Optional.of(powers(generator, degree));
  }

  private static <T> Optional<Value> generatorOf(Field<T> field) {
    return field.generator().map(field::toValue);
  }

  private static List<FieldMatrix> powers(FieldMatrix x, int count) {
    return Stream.iterate(x.arithmetic().identity(1), x::times).limit(count).toList();
  }

  /** The elements of a field of order q are those with x^q = x. */
  private static boolean holdsEntries(Action action, long order) {
    Set<Value> entries = new HashSet<>();
    for (FieldMatrix generator : action.generators()) {
      Matrix values = generator.toMatrix();
      values.forEachNonZero((i, j) -> entries.add(values.get(i, j)));
    }
    return entries.stream()
        .map(value -> Matrices.scalar(action.arithmetic(), value))
        .allMatch(x -> Matrices.power(x, order).minus(x).isZero());
  }

  private static FieldMatrix companion(Arithmetic arithmetic, int size, Random random) {
    long[] entries = new long[size * size];
    for (int i = 0; i < size; i++) {
      if (i > 0) {
        entries[(i - 1) * size + i] = 1;
      }
      entries[(size - 1) * size + i] = random.nextLong(arithmetic.field().characteristic());
    }
    return arithmetic.integers(size, size, entries);
  }

  /** The length of its orbit under x ↦ xᵖ. */
  private static int degreeOf(FieldMatrix x, long prime) {
    int degree = 1;
    for (FieldMatrix y = Matrices.power(x, prime);
        !y.minus(x).isZero();
        y = Matrices.power(y, prime)) {
      degree++;
    }
    return degree;
  }
}
