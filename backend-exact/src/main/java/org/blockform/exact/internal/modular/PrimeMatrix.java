package org.blockform.exact.internal.modular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Refusals;
import org.blockform.core.internal.Shapes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** An immutable matrix over a finite field, held as one array of residues, column after column. */
public final class PrimeMatrix implements FieldMatrix {
  private static final int TRANSPOSE_TILE = 32;
  private static final int TALL = 4;

  private final PrimeArithmetic arithmetic;
  private final int rows;
  private final int columns;
  private final int[] residues;

  // Both are computed on demand; threads that race compute the same.
  private volatile int nonZeros = -1;
  private volatile @Nullable Vectors keptColumns;

  PrimeMatrix(PrimeArithmetic arithmetic, int rows, int columns, int[] residues) {
    this.arithmetic = arithmetic;
    this.rows = rows;
    this.columns = columns;
    this.residues = residues;
  }

  /** The array itself, column after column; it must not be written. */
  public int[] residues() {
    return residues;
  }

  public int get(int row, int column) {
    return residues[Objects.checkIndex(column, columns) * rows + Objects.checkIndex(row, rows)];
  }

  public PrimeEchelon columnEchelon() {
    return new PrimeEchelon(this);
  }

  public int rank() {
    return columnEchelon().rank();
  }

  /** det(x − A), monic. */
  public int[] characteristicPolynomial() {
    Shapes.requireSquare(this);
    return CharacteristicPolynomial.of(this);
  }

  @Override
  public PrimeArithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public Matrix toMatrix() {
    return Matrix.of(
        rows, columns, (row, column) -> arithmetic.field().toValue(residues[column * rows + row]));
  }

  @Override
  public boolean isZero() {
    for (int residue : residues) {
      if (residue != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public PrimeMatrix plus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    ResidueField field = arithmetic.field();
    int[] term = arithmetic.operand(other).residues;
    int[] sum = new int[term.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = field.sum(residues[k], term[k]);
    }
    return arithmetic.wrap(rows, columns, sum);
  }

  @Override
  public PrimeMatrix minus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    ResidueField field = arithmetic.field();
    int[] term = arithmetic.operand(other).residues;
    int[] difference = new int[term.length];
    for (int k = 0; k < difference.length; k++) {
      difference[k] = field.difference(residues[k], term[k]);
    }
    return arithmetic.wrap(rows, columns, difference);
  }

  @Override
  public PrimeMatrix times(FieldMatrix other) {
    Shapes.requireProduct(this, other);
    return Product.of(this, arithmetic.operand(other));
  }

  @Override
  public PrimeMatrix scaledBy(FieldMatrix scalar) {
    Shapes.requireScalar(scalar);
    int factor = arithmetic.operand(scalar).residues[0];
    return arithmetic.wrap(rows, columns, arithmetic.field().scaled(residues, factor));
  }

  @Override
  public PrimeMatrix scaledBy(double factor) {
    ResidueField field = arithmetic.field();
    return arithmetic.wrap(rows, columns, field.scaled(residues, field.residueOf(factor)));
  }

  @Override
  public PrimeMatrix transpose() {
    if (rows == 1 || columns == 1) {
      return new PrimeMatrix(arithmetic, /* rows= */ columns, /* columns= */ rows, residues);
    }
    int[] transposed = new int[residues.length];
    for (int first = 0; first < columns; first += TRANSPOSE_TILE) {
      int end = Math.min(columns, first + TRANSPOSE_TILE);
      for (int row = 0; row < rows; row++) {
        for (int column = first; column < end; column++) {
          transposed[row * columns + column] = residues[column * rows + row];
        }
      }
    }
    return new PrimeMatrix(arithmetic, /* rows= */ columns, /* columns= */ rows, transposed);
  }

  @Override
  public PrimeMatrix adjoint() {
    throw Refusals.noConjugation(arithmetic.field());
  }

  @Override
  public PrimeMatrix trace() {
    Shapes.requireSquare(this);
    int sum = 0;
    for (int k = 0; k < rows; k++) {
      sum = arithmetic.field().sum(sum, residues[k * rows + k]);
    }
    return arithmetic.wrap(1, 1, new int[] {sum});
  }

  @Override
  public PrimeMatrix select(int[] rows, int[] columns) {
    int[] selected = new int[Shapes.size(rows.length, columns.length)];
    for (int row : rows) {
      Objects.checkIndex(row, this.rows);
    }
    for (int j = 0; j < columns.length; j++) {
      int start = Objects.checkIndex(columns[j], this.columns) * this.rows;
      for (int i = 0; i < rows.length; i++) {
        selected[j * rows.length + i] = residues[start + rows[i]];
      }
    }
    return arithmetic.wrap(rows.length, columns.length, selected);
  }

  @Override
  public PrimeMatrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    int[] block = new int[height * width];
    for (int j = 0; j < width; j++) {
      System.arraycopy(residues, (column + j) * rows + row, block, j * height, height);
    }
    return arithmetic.wrap(height, width, block);
  }

  @Override
  public PrimeMatrix reshape(int rows, int columns) {
    Shapes.requireSize(this, rows, columns);
    return arithmetic.wrap(rows, columns, residues);
  }

  @Override
  public PrimeMatrix beside(List<FieldMatrix> others) {
    int width = columns;
    for (FieldMatrix other : others) {
      Shapes.requireSameRows(this, other);
      width += other.columns();
    }
    int[] all = Arrays.copyOf(residues, Shapes.size(rows, width));
    int filled = residues.length;
    for (FieldMatrix other : others) {
      int[] next = arithmetic.operand(other).residues;
      System.arraycopy(next, 0, all, filled, next.length);
      filled += next.length;
    }
    return arithmetic.wrap(rows, width, all);
  }

  @Override
  public PrimeMatrix above(List<FieldMatrix> others) {
    List<PrimeMatrix> parts = new ArrayList<>(List.of(this));
    int height = rows;
    for (FieldMatrix other : others) {
      Shapes.requireSameColumns(this, other);
      parts.add(arithmetic.operand(other));
      height += other.rows();
    }
    int[] all = new int[Shapes.size(height, columns)];
    int filled = 0;
    for (int column = 0; column < columns; column++) {
      for (PrimeMatrix part : parts) {
        System.arraycopy(part.residues, column * part.rows, all, filled, part.rows);
        filled += part.rows;
      }
    }
    return arithmetic.wrap(height, columns, all);
  }

  @Override
  public Span span(double threshold) {
    PrimeEchelon echelon = columnEchelon();
    return new Span(echelon.basis(), echelon.coordinates());
  }

  @Override
  public PrimeMatrix kernel(double threshold) {
    // The pivot rows span all rows, and a few long vectors give them faster than many short ones.
    PrimeMatrix equations =
        rows > TALL * columns
            ? select(columnEchelon().pivots(), IntStream.range(0, columns).toArray())
            : this;
    return equations.transpose().columnEchelon().annihilator();
  }

  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    return beside(List.of(right)).transpose().columnEchelon().solution(columns);
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    Refusals.requireOwnField(reach, arithmetic.field());
    return PrimeParts.of(this, arithmetic.field(), characteristicPolynomial());
  }

  @Override
  public String toString() {
    return toMatrix() + " over " + arithmetic.field().name();
  }

  int nonZeros() {
    if (nonZeros < 0) {
      int count = 0;
      for (int residue : residues) {
        count += -residue >>> 31;
      }
      nonZeros = count;
    }
    return nonZeros;
  }

  /** The columns, ready to be combined; kept, if asked, for the next call. */
  Vectors columnVectors(boolean keep) {
    Vectors vectors = keptColumns;
    if (vectors == null) {
      vectors = Vectors.of(arithmetic.field(), rows, columns);
      for (int column = 0; column < columns; column++) {
        vectors.append(residues, column * rows);
      }
      if (keep) {
        keptColumns = vectors;
      }
    }
    return vectors;
  }
}
