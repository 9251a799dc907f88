package org.blockform.exact.internal.modular;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Random;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.internal.EntryValues;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.sparse.EliminatedMaps;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Intertwiners;

/** Makes the matrices over one finite field. Those of equal orders combine. */
public final class PrimeArithmetic implements Arithmetic {
  private final ResidueField field;

  PrimeArithmetic(ResidueField field) {
    this.field = field;
  }

  /** The arithmetic of GF(p); {@link InvalidInputException} unless p is a prime below 2³¹. */
  public static PrimeArithmetic of(long prime) {
    if (prime > Integer.MAX_VALUE) {
      throw new InvalidInputException(
          "the modulus " + prime + " is too large; the largest is 2^31 - 1 = 2147483647");
    } else if (prime < 2 || !IntMath.isPrime((int) prime)) {
      throw new InvalidInputException("the modulus " + prime + " is not a prime");
    }
    return new PrimeArithmetic(new PrimeField((int) prime));
  }

  public int prime() {
    return field.prime();
  }

  /** A matrix that takes over an array of residues in [0, q), column after column. */
  public PrimeMatrix wrap(int rows, int columns, int[] residues) {
    if (residues.length != Shapes.size(rows, columns)) {
      throw new IllegalArgumentException(
          residues.length + " entries do not fill " + rows + "x" + columns);
    }
    return new PrimeMatrix(this, rows, columns, residues);
  }

  @Override
  public ResidueField field() {
    return field;
  }

  @Override
  public PrimeMatrix matrix(Matrix matrix) {
    int rows = matrix.rows();
    int[] residues = new int[Shapes.size(rows, matrix.columns())];
    matrix.forEachNonZero(
        (row, column) ->
            residues[column * rows + row] =
                EntryValues.evaluate(matrix.get(row, column), field, row, column));
    return wrap(rows, matrix.columns(), residues);
  }

  @Override
  public PrimeMatrix integers(int rows, int columns, long[] entries) {
    int[] residues = new int[entries.length];
    for (int k = 0; k < residues.length; k++) {
      residues[k] = field.reduce(entries[k]);
    }
    return wrap(rows, columns, residues);
  }

  @Override
  public PrimeMatrix combine(List<FieldMatrix> terms, double[] weights) {
    FieldMatrix first = terms.get(0);
    int[][] residues = new int[terms.size()][];
    int[] factors = new int[terms.size()];
    for (int k = 0; k < factors.length; k++) {
      Shapes.requireSame(first, terms.get(k));
      residues[k] = operand(terms.get(k)).residues();
      factors[k] = field.residueOf(weights[k]);
    }
    return wrap(first.rows(), first.columns(), WeightedSum.of(field, residues, factors));
  }

  @Override
  public Intertwiners intertwiners(List<Matrix> sources, List<Matrix> targets, Random random) {
    return EliminatedMaps.of(sources, targets, prime(), random)
        .orElseGet(() -> Arithmetic.super.intertwiners(sources, targets, random));
  }

  @Override
  public PrimeMatrix zero(int rows, int columns) {
    return wrap(rows, columns, new int[Shapes.size(rows, columns)]);
  }

  @Override
  public PrimeMatrix identity(int size) {
    int[] residues = new int[Shapes.size(size, size)];
    for (int k = 0; k < size; k++) {
      residues[k * size + k] = 1;
    }
    return wrap(size, size, residues);
  }

  PrimeMatrix operand(FieldMatrix other) {
    if (other instanceof PrimeMatrix matrix && matrix.arithmetic().field.order() == field.order()) {
      return matrix;
    }
    throw Shapes.foreign(zero(0, 0), other);
  }
}
