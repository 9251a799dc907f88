package org.blockform.internal.linear;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.Fraction;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Rounds exact rational bases without losing their spans. A badly conditioned basis is first
 * multiplied, exactly, by the rounded inverse of its QR factor, as often as it takes (Rump,
 * "Inversion of extremely ill-conditioned matrices in floating-point").
 */
public final class Rounding {
  /** Rounding a basis of this condition moves its span by no more than later work does. */
  private static final double GOOD_CONDITION = 300;

  /** A shift that keeps the QR factor regular; each step gains about its inverse. */
  private static final double SHIFT = 0x1p-40;

  private static final int FACTOR_BITS = 58;
  private static final int MAX_STEPS = 200;

  private final Arithmetic floating;
  private final Numerics numerics;

  public Rounding(Arithmetic floating) {
    this.floating = floating;
    numerics = floating.numerics().orElseThrow();
  }

  /** An exact basis that is fit for rounding, and the upper triangular matrix that gave it. */
  private record Conditioned(
      FieldMatrix basis,
      Supplier<FieldMatrix> change,
      FieldMatrix rounded,
      List<Integer> exponents) {}

  /**
   * An exact matrix that is about {@code rounded}·2^exponent; the rounded entries go up to about 1.
   */
  public record Scaled(FieldMatrix exact, FieldMatrix rounded, int exponent) {}

  /** Orthonormal floating columns with the same leading spans. */
  public FieldMatrix orthonormal(FieldMatrix exact) {
    return numerics.orthonormalize(conditioned(exact).rounded());
  }

  /** An orthonormal floating basis of a subspace that has far fewer equations than dimensions. */
  public FieldMatrix byEquations(FieldMatrix exact) {
    return exact.columns() == exact.rows()
        ? floating.identity(exact.rows())
        : numerics.complement(orthonormal(exact.transpose().kernel(0)));
  }

  /** Floating bases of equal copies, in which they are still equal. */
  public List<FieldMatrix> copies(List<FieldMatrix> exact) {
    Conditioned first = conditioned(exact.get(0));
    List<FieldMatrix> copies = new ArrayList<>(List.of(first.rounded()));
    for (FieldMatrix copy : exact.subList(1, exact.size())) {
      copies.add(
          new Fractions(copy.times(first.change().get()))
              .multiple(Ints.toArray(first.exponents())));
    }
    return copies;
  }

  public Scaled scaled(FieldMatrix exact) {
    Fractions entries = new Fractions(exact);
    int[] none = new int[exact.columns()];
    return new Scaled(exact, entries.multiple(none), entries.excess(none));
  }

  private Conditioned conditioned(FieldMatrix exact) {
    FieldMatrix basis = exact;
    List<FieldMatrix> steps = new ArrayList<>();
    while (steps.size() < MAX_STEPS) {
      Interrupts.check();
      Fractions entries = new Fractions(basis);
      int[] exponents = entries.exponents();
      FieldMatrix rounded = entries.multiple(exponents);
      if (basis.columns() == 1 || Matrices.condition(rounded) <= GOOD_CONDITION) {
        Supplier<FieldMatrix> change =
            () ->
                steps.stream()
                    .reduce(FieldMatrix::times)
                    .orElseGet(() -> exact.arithmetic().identity(exact.columns()));
        return new Conditioned(
            basis, Suppliers.memoize(change::get), rounded, Ints.asList(exponents));
      }
      steps.add(inverseFactor(rounded, exponents, exact.arithmetic()));
      basis = basis.times(steps.get(steps.size() - 1));
    }
    throw new FailedAttempt("an exact basis could not be rounded");
  }

  /** Below the Q of F stacked on δI stands δR⁻¹; this is a multiple of it in integers. */
  private FieldMatrix inverseFactor(FieldMatrix rounded, int[] exponents, Arithmetic exact) {
    int size = rounded.columns();
    FieldMatrix shift = floating.identity(size).scaledBy(SHIFT * numerics.norm(rounded));
    FieldMatrix inverse =
        Matrices.rows(numerics.orthonormalize(rounded.above(List.of(shift))), rounded.rows(), size);
    double[] entries = inverse.toMatrix().realParts();
    double[] norms = Matrices.columnNorms(inverse);
    int highest = Arrays.stream(exponents).max().orElseThrow();
    return exact.matrix(
        Matrix.of(
            size,
            size,
            (i, j) -> {
              long digits =
                  i > j ? 0 : (long) Math.scalb(entries[j * size + i] / norms[j], FACTOR_BITS);
              return Value.of(
                  BigInteger.valueOf(i == j ? Math.max(1, digits) : digits)
                      .shiftLeft(highest - exponents[i]),
                  BigInteger.ONE);
            }));
  }

  /** The entries of an exact matrix, which may lie beyond the range of a double. */
  private final class Fractions {
    private final int rows;
    private final int columns;
    private final NonZeros places;
    private final Fraction[] values;

    Fractions(FieldMatrix exact) {
      rows = exact.rows();
      columns = exact.columns();
      places = exact.toMatrix().nonZeros();
      values = new Fraction[places.count()];
      Arrays.setAll(values, e -> Fraction.of(places.value(e)).orElseThrow());
    }

    /** For each column, that of its largest entry. */
    int[] exponents() {
      return IntStream.range(0, columns)
          .map(
              j ->
                  IntStream.range(places.start(j), places.start(j + 1))
                      .map(e -> values[e].exponent())
                      .max()
                      .orElse(0))
          .toArray();
    }

    /** The exponent of the largest entry, after each column is divided by a power of two. */
    int excess(int[] exponents) {
      int[] own = exponents();
      return IntStream.range(0, columns)
          .filter(j -> places.start(j + 1) > places.start(j))
          .map(j -> own[j] - exponents[j])
          .max()
          .orElse(0);
    }

    /**
     * The columns divided by powers of two, and then all by the one that brings them to about 1.
     */
    FieldMatrix multiple(int[] exponents) {
      int excess = excess(exponents);
      double[] entries = new double[rows * columns];
      for (int j = 0; j < columns; j++) {
        for (int e = places.start(j); e < places.start(j + 1); e++) {
          entries[j * rows + places.row(e)] = values[e].scaled(-exponents[j] - excess);
        }
      }
      return floating.matrix(Matrix.ofColumnMajor(rows, columns, entries, null));
    }
  }
}
