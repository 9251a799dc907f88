package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Echelon;
import org.blockform.exact.internal.field.Memo;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.field.Periods;
import org.blockform.exact.internal.field.Radicals;
import org.blockform.exact.internal.rational.Indices;
import org.blockform.exact.internal.rational.Lattices;
import org.blockform.exact.internal.rational.RationalMatrix;

/**
 * Short bases over a number field of degree d. The vectors of an m-dimensional subspace whose
 * written coefficients are whole form a lattice of rank m·d; its short vectors give the basis.
 */
final class ShortBases {
  /** Coefficients of so many bits are left as they are. */
  private static final int SHORT = 3;

  /** An exchange must gain more than rounding could feign. */
  private static final double LARGEST_NORM = 0.75;

  /** Conjugate subspaces have the same coordinates, and get conjugate bases. */
  private final Memo<List<Object>, NumberMatrix> known = new Memo<>();

  NumberMatrix of(NumberMatrix columns) {
    NumberField field = columns.field();
    return Radicals.of(field)
        .map(Radicals::change)
        .or(() -> Periods.of(field).map(Periods::change))
        .map(
            change ->
                known
                    .get(
                        List.of(field.modulus(), columns.rows(), columns.layers()),
                        () -> reduced(columns, change))
                    .relabelled(field))
        .orElse(columns);
  }

  private static NumberMatrix reduced(NumberMatrix columns, RationalMatrix change) {
    int bits = written(columns, change).numerators().bits();
    if (bits <= SHORT) {
      return columns;
    }
    NumberField field = columns.field();
    NumberMatrix multiples =
        NumberMatrix.beside(
            Stream.iterate(columns, multiple -> multiple.scaledBy(field.generator().toMatrix()))
                .limit(field.degree())
                .toList());
    NumberMatrix lattice = NumberMatrix.of(field.fields().rationals(), written(multiples, change));
    RationalMatrix vectors =
        RationalMatrix.of(
            Lattices.reducedBasis(
                lattice.wide().numerators(),
                maxBits ->
                    Echelon.of(lattice.transpose(), maxBits).map(form -> form.rowBasis().wide())));
    NumberMatrix all =
        multiples.times(
            Echelon.solve(lattice, NumberMatrix.of(lattice.field(), vectors)).orElseThrow());
    NumberMatrix basis = spanning(all);
    return written(basis, change).numerators().bits() < bits ? basis : columns;
  }

  /**
   * Some of the vectors, in which the others have nearly whole coordinates; then so have matrices
   * that keep the lattice. Exchanging for a coordinate of norm below 1 lowers the index by it.
   */
  private static NumberMatrix spanning(NumberMatrix vectors) {
    int[] rows = Indices.range(0, vectors.rows());
    Echelon echelon = Echelon.of(vectors);
    int[] chosen = echelon.pivots().clone();
    NumberMatrix coordinates = echelon.rowBasis().transpose();
    for (int step = 0; step < 2 * chosen.length; step++) {
      int best = -1;
      double least = LARGEST_NORM;
      for (int k = 0; k < chosen.length * vectors.columns(); k++) {
        Algebraic entry = coordinates.get(k % chosen.length, k / chosen.length);
        double norm = entry.coordinates().denominator().equals(BigInteger.ONE) ? 1 : norm(entry);
        if (norm < least) {
          least = norm;
          best = k;
        }
      }
      if (best < 0) {
        break;
      }
      chosen[best % chosen.length] = best / chosen.length;
      coordinates =
          Echelon.solve(coordinates.select(Indices.range(0, chosen.length), chosen), coordinates)
              .orElseThrow();
    }
    return vectors.select(rows, chosen);
  }

  private static double norm(Algebraic number) {
    NumberField field = number.field();
    double norm = 1;
    for (int k = 0; k < field.degree(); k++) {
      double[] parts =
          new Algebraic(new NumberField(field.modulus(), k), number.coordinates())
              .approximate(Byte.SIZE)
              .parts();
      norm *= Math.hypot(parts[0], parts[1]);
    }
    return norm;
  }

  /** For each column, the coefficients with which its entries are written. */
  private static RationalMatrix written(NumberMatrix matrix, RationalMatrix change) {
    return matrix
        .layers()
        .widened(change.rows())
        .times(change)
        .transpose()
        .reshape(change.columns() * matrix.rows(), matrix.columns());
  }
}
