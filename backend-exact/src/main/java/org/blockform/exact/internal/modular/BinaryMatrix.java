package org.blockform.exact.internal.modular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Refusals;
import org.blockform.core.internal.Shapes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/** An immutable matrix over GF(2). Its columns are {@link Bits}, which matrices may share. */
final class BinaryMatrix implements FieldMatrix {
  private static final int TALL = 16;

  private final int height;
  private final long[][] vectors;

  BinaryMatrix(int height, long[][] vectors) {
    this.height = height;
    this.vectors = vectors;
  }

  @Override
  public BinaryArithmetic arithmetic() {
    return BinaryArithmetic.INSTANCE;
  }

  @Override
  public int rows() {
    return height;
  }

  @Override
  public int columns() {
    return vectors.length;
  }

  @Override
  public Matrix toMatrix() {
    return Matrix.of(height, columns(), (row, column) -> Value.of(Bits.get(vectors[column], row)));
  }

  @Override
  public boolean isZero() {
    return Arrays.stream(vectors).allMatch(vector -> Bits.next(vector, 0) < 0);
  }

  @Override
  public BinaryMatrix plus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    long[][] terms = operand(other).vectors;
    long[][] sum = new long[terms.length][];
    for (int j = 0; j < sum.length; j++) {
      sum[j] = vectors[j].clone();
      Bits.add(sum[j], terms[j], 0);
    }
    return new BinaryMatrix(height, sum);
  }

  @Override
  public BinaryMatrix times(FieldMatrix other) {
    Shapes.requireProduct(this, other);
    return new BinaryMatrix(
        height, BinaryProduct.of(vectors, operand(other).vectors, Bits.words(height)));
  }

  @Override
  public BinaryMatrix scaledBy(FieldMatrix scalar) {
    Shapes.requireScalar(scalar);
    return operand(scalar).isZero() ? plus(this) : this;
  }

  @Override
  public BinaryMatrix scaledBy(double factor) {
    return BinaryArithmetic.FIELD.residueOf(factor) == 0 ? plus(this) : this;
  }

  @Override
  public BinaryMatrix transpose() {
    return new BinaryMatrix(columns(), Bits.transposed(vectors, height));
  }

  @Override
  public BinaryMatrix adjoint() {
    throw Refusals.noConjugation(BinaryArithmetic.FIELD);
  }

  @Override
  public BinaryMatrix trace() {
    Shapes.requireSquare(this);
    long sum = IntStream.range(0, height).map(k -> Bits.get(vectors[k], k)).sum();
    return arithmetic().integers(1, 1, new long[] {sum});
  }

  @Override
  public BinaryMatrix select(int[] rows, int[] columns) {
    BinaryMatrix narrow = columnsAt(columns);
    return rows.length == height && Arrays.equals(rows, IntStream.range(0, height).toArray())
        ? narrow
        : narrow.transpose().columnsAt(rows).transpose();
  }

  @Override
  public BinaryMatrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows());
    Objects.checkFromIndexSize(column, width, columns());
    if (height == rows()) {
      return new BinaryMatrix(height, Arrays.copyOfRange(vectors, column, column + width));
    }
    long[][] block = new long[width][Bits.words(height)];
    for (int j = 0; j < width; j++) {
      Bits.addRange(vectors[column + j], row, block[j], 0, height);
    }
    return new BinaryMatrix(height, block);
  }

  @Override
  public BinaryMatrix reshape(int rows, int columns) {
    Shapes.requireSize(this, rows, columns);
    long[] all = new long[Bits.words(rows * columns)];
    for (int j = 0; j < vectors.length; j++) {
      Bits.addRange(vectors[j], 0, all, j * height, height);
    }
    long[][] reshaped = new long[columns][Bits.words(rows)];
    for (int j = 0; j < columns; j++) {
      Bits.addRange(all, j * rows, reshaped[j], 0, rows);
    }
    return new BinaryMatrix(rows, reshaped);
  }

  @Override
  public BinaryMatrix beside(List<FieldMatrix> others) {
    List<long[]> all = new ArrayList<>(Arrays.asList(vectors));
    for (FieldMatrix other : others) {
      Shapes.requireSameRows(this, other);
      all.addAll(Arrays.asList(operand(other).vectors));
    }
    return new BinaryMatrix(height, all.toArray(new long[0][]));
  }

  @Override
  public BinaryMatrix above(List<FieldMatrix> others) {
    List<BinaryMatrix> parts = new ArrayList<>(List.of(this));
    for (FieldMatrix other : others) {
      Shapes.requireSameColumns(this, other);
      parts.add(operand(other));
    }
    int total = parts.stream().mapToInt(BinaryMatrix::rows).reduce(0, Math::addExact);
    long[][] all = new long[columns()][Bits.words(total)];
    int top = 0;
    for (BinaryMatrix part : parts) {
      for (int j = 0; j < all.length; j++) {
        Bits.addRange(part.vectors[j], 0, all[j], top, part.height);
      }
      top += part.height;
    }
    return new BinaryMatrix(total, all);
  }

  @Override
  public Span span(double threshold) {
    BinaryEchelon echelon = BinaryEchelon.reduced(vectors, height);
    int[] pivots = echelon.pivots();
    return new Span(
        new BinaryMatrix(height, echelon.vectorsAt(pivots)), units(height, pivots).transpose());
  }

  /** With each row of the echelon form put at its pivot, the free columns of I + R are null. */
  @Override
  public BinaryMatrix kernel(double threshold) {
    BinaryEchelon echelon = (height > TALL * columns() ? pivotRows() : this).rowEchelon();
    int[] free = IntStream.range(0, columns()).filter(k -> !echelon.isPivot(k)).toArray();
    return rowsAtPivots(echelon, columns()).columnsAt(free).plus(units(columns(), free));
  }

  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    BinaryMatrix system = beside(List.of(right));
    BinaryEchelon echelon = system.rowEchelon();
    if (IntStream.range(columns(), system.columns()).anyMatch(echelon::isPivot)) {
      return Optional.empty();
    }
    return Optional.of(
        system.rowsAtPivots(echelon, columns()).block(0, columns(), columns(), right.columns()));
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    Refusals.requireOwnField(reach, BinaryArithmetic.FIELD);
    Shapes.requireSquare(this);
    return PrimeParts.of(this, BinaryArithmetic.FIELD, characteristicPolynomial());
  }

  @Override
  public String toString() {
    return toMatrix() + " over " + BinaryArithmetic.FIELD.name();
  }

  /**
   * By Krylov chains, as in {@link CharacteristicPolynomial}. Behind its entries, vector k of all
   * chains carries the unit vector k, so that one which reduces to zero shows its relation.
   */
  private int[] characteristicPolynomial() {
    Polynomials polynomials = Polynomials.over(BinaryArithmetic.FIELD);
    BinaryEchelon echelon = new BinaryEchelon(height);
    int[] product = {1};
    for (int row = 0, rank = 0; rank < height; row++) {
      int first = rank;
      long[] vector = units(height, new int[] {row}).vectors[0];
      long[] tagged = tagged(vector, rank);
      while (echelon.add(tagged)) {
        vector = Bits.combination(vectors, vector, vector.length);
        tagged = tagged(vector, ++rank);
      }
      if (rank > first) {
        long[] relation = new long[Bits.words(rank - first + 1)];
        Bits.addRange(tagged, height + first, relation, 0, rank - first + 1);
        product = polynomials.times(BinaryPolynomials.unpacked(relation), product);
      }
    }
    return product;
  }

  private long[] tagged(long[] vector, int index) {
    long[] tagged = Arrays.copyOf(vector, Bits.words(height + index + 1));
    Bits.add(tagged, height + index, 1);
    return tagged;
  }

  /** They span all rows, and a few long vectors give them faster than many short ones. */
  private BinaryMatrix pivotRows() {
    int[] pivots = BinaryEchelon.reduced(vectors, height).pivots();
    long[][] rows = new long[columns()][Bits.words(pivots.length)];
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < pivots.length; k++) {
        Bits.add(rows[j], k, Bits.get(vectors[j], pivots[k]));
      }
    }
    return new BinaryMatrix(pivots.length, rows);
  }

  private BinaryEchelon rowEchelon() {
    return BinaryEchelon.reduced(Bits.transposed(vectors, height), columns());
  }

  /** Row k is that of this matrix's echelon form whose pivot is k, or else zero. */
  private BinaryMatrix rowsAtPivots(BinaryEchelon echelon, int count) {
    return new BinaryMatrix(columns(), echelon.vectorsAt(IntStream.range(0, count).toArray()))
        .transpose();
  }

  private BinaryMatrix columnsAt(int[] indices) {
    long[][] picked = new long[indices.length][];
    Arrays.setAll(picked, j -> vectors[Objects.checkIndex(indices[j], vectors.length)]);
    return new BinaryMatrix(height, picked);
  }

  /** Some columns of the identity matrix. */
  private static BinaryMatrix units(int size, int[] indices) {
    long[][] units = new long[indices.length][Bits.words(size)];
    for (int j = 0; j < indices.length; j++) {
      Bits.add(units[j], indices[j], 1);
    }
    return new BinaryMatrix(size, units);
  }

  private BinaryMatrix operand(FieldMatrix other) {
    if (other instanceof BinaryMatrix matrix) {
      return matrix;
    }
    throw Shapes.foreign(this, other);
  }
}
