package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.blockform.core.internal.Interrupts;

/** Finds a short integer basis of a rational subspace, within a fixed amount of work. */
public final class Lattices {
  private static final long BUDGET = 400_000_000;
  private static final int MAX_COLUMNS = 160;

  /** Each spare combination of rows halves the chance to miss a prime of the index. */
  private static final int SPARE_ROWS = 16;

  private Lattices() {}

  /** Each column divided by its content, so that its first entry that is not zero is positive. */
  public static IntegerMatrix primitiveColumns(IntegerMatrix basis) {
    List<IntegerMatrix> columns = new ArrayList<>();
    for (int k = 0; k < basis.columns(); k++) {
      columns.add(basis.columns(k, 1).primitive());
    }
    return columns.isEmpty() ? basis : IntegerMatrix.beside(columns);
  }

  /**
   * A reduced basis of span ∩ Zⁿ, or else primitive columns.
   *
   * @param columns independent
   * @param echelon gives their column echelon form, unless it needs more than so many bits
   */
  public static IntegerMatrix reducedBasis(
      IntegerMatrix columns, IntFunction<Optional<RationalMatrix>> echelon) {
    IntegerMatrix basis = primitiveColumns(columns);
    int count = basis.columns();
    // Every step is a product of about this many terms, with entries of growing length.
    long terms = (long) count * count * (basis.rows() + 8L * count);
    if (count < 2 || count > MAX_COLUMNS || terms > BUDGET / 2 || isPlain(basis)) {
      return basis;
    }
    int maxBits = (int) Math.min(1600, 60 + 8 * BUDGET / terms);
    IntegerMatrix start = echelon.apply(maxBits).map(Lattices::saturate).orElse(basis);
    IntegerMatrix best = start.bits() > maxBits ? basis : reduce(start);
    return weight(best) < weight(basis) ? best : basis;
  }

  private static IntegerMatrix reduce(IntegerMatrix basis) {
    return primitiveColumns(basis.times(Lll.reduce(gram(basis), BUDGET).transform()));
  }

  private static boolean isPlain(IntegerMatrix basis) {
    return basis.bits() <= 2 && gram(basis).nonZeros() == basis.columns();
  }

  static IntegerMatrix gram(IntegerMatrix basis) {
    return basis.transpose().times(basis);
  }

  /** The logarithm of the product of the column lengths. */
  private static double weight(IntegerMatrix basis) {
    double weight = 0;
    for (int k = 0; k < basis.columns(); k++) {
      BigInteger square = gram(basis.columns(k, 1)).get(0);
      int excess = Math.max(0, square.bitLength() - 64);
      weight += StrictMath.log(square.shiftRight(excess).doubleValue()) + excess * Math.log(2);
    }
    return weight;
  }

  /** If the rows of H span the same lattice as those of N, then N·H⁻¹ is saturated. */
  private static IntegerMatrix saturate(RationalMatrix echelon) {
    IntegerMatrix numerators = echelon.numerators();
    BigInteger modulus = echelon.denominator();
    if (modulus.equals(BigInteger.ONE)) {
      return numerators;
    }
    int size = numerators.columns();
    BigInteger[][] hermite = new BigInteger[size][size];
    for (int k = 0; k < size; k++) {
      Arrays.fill(hermite[k], BigInteger.ZERO);
      hermite[k][k] = modulus;
    }
    IntegerMatrix rows = fewRows(numerators);
    for (int i = 0; i < rows.rows(); i++) {
      BigInteger[] row = new BigInteger[size];
      for (int k = 0; k < size; k++) {
        row[k] = rows.get(i, k).mod(modulus);
      }
      insert(hermite, row, modulus);
    }
    return primitiveColumns(numerators.times(scaledInverse(hermite, modulus)));
  }

  private static IntegerMatrix fewRows(IntegerMatrix matrix) {
    int count = matrix.columns() + SPARE_ROWS;
    if (matrix.rows() <= 2 * count) {
      return matrix;
    }
    long[] weights = new Random(0).longs((long) count * matrix.rows(), 0, 64).toArray();
    return IntegerMatrix.of(count, matrix.rows(), weights).times(matrix);
  }

  /** Adds a row to a triangular basis of a lattice that contains modulus·Zᵏ. */
  private static void insert(BigInteger[][] hermite, BigInteger[] row, BigInteger modulus) {
    for (int j = 0; j < row.length; j++) {
      if (row[j].signum() == 0) {
        continue;
      }
      Interrupts.check();
      BigInteger[] pivot = hermite[j];
      BigInteger common = Euclid.gcd(pivot[j], row[j]);
      BigInteger a = pivot[j].divide(common);
      BigInteger b = row[j].divide(common);
      boolean divides = a.equals(BigInteger.ONE);
      // u·a + v·b = 1
      BigInteger v = divides ? BigInteger.ZERO : b.modInverse(a);
      BigInteger u = BigInteger.ONE.subtract(v.multiply(b)).divide(a);
      for (int k = j; k < row.length; k++) {
        BigInteger rest = row[k].multiply(a).subtract(pivot[k].multiply(b)).mod(modulus);
        if (!divides) {
          pivot[k] = pivot[k].multiply(u).add(row[k].multiply(v)).mod(modulus);
        }
        row[k] = rest;
      }
    }
  }

  /** modulus·H⁻¹ by back substitution, each column shortened by the earlier ones. */
  private static IntegerMatrix scaledInverse(BigInteger[][] hermite, BigInteger modulus) {
    int size = hermite.length;
    BigInteger[][] inverse = new BigInteger[size][size];
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      Arrays.fill(inverse[j], BigInteger.ZERO);
      inverse[j][j] = modulus.divide(hermite[j][j]);
      for (int i = j - 1; i >= 0; i--) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = i + 1; k <= j; k++) {
          sum = sum.subtract(hermite[i][k].multiply(inverse[j][k]));
        }
        inverse[j][i] = sum.mod(modulus).divide(hermite[i][i]);
      }
    }
    return IntegerMatrix.of(size, size, k -> inverse[k / size][k % size]);
  }
}
