package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.exact.internal.rational.Indices;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;

/**
 * A matrix M₀ + M₁·α + M₂·α² + … over a number field, whose <em>layers</em> Mₖ are rational.
 *
 * @param field holds it
 * @param rows how many rows
 * @param columns how many columns
 * @param layers each layer as one column; zero layers at the end are left out, except the first
 */
public record NumberMatrix(NumberField field, int rows, int columns, RationalMatrix layers) {
  /** Bounds the entries of all products of two layers that exist at one time. */
  private static final long MAX_PRODUCTS = 4_000_000;

  public NumberMatrix {
    int size = rows * columns;
    int last = layers.numerators().size() - 1;
    while (last >= size && layers.numerators().signum(last) == 0) {
      last--;
    }
    int count = size == 0 ? 1 : last / size + 1;
    if (count != layers.columns()) {
      layers = new RationalMatrix(layers.numerators().columns(0, count), layers.denominator());
    }
  }

  public static NumberMatrix of(NumberField field, RationalMatrix matrix) {
    return ofWide(field, matrix.columns(), matrix);
  }

  /** The coordinates of the entries, column after column. */
  public static NumberMatrix of(
      NumberField field, int rows, int columns, List<Polynomial> entries) {
    int count = 1;
    for (Polynomial entry : entries) {
      count = Math.max(count, entry.degree() + 1);
    }
    return new NumberMatrix(field, rows, columns, RationalMatrix.ofRows(entries, count));
  }

  /** The inverse of {@link #wide}. */
  static NumberMatrix ofWide(NumberField field, int columns, RationalMatrix wide) {
    int count = columns == 0 ? 1 : wide.columns() / columns;
    return new NumberMatrix(
        field, wide.rows(), columns, wide.reshape(wide.rows() * columns, count));
  }

  /** The inverse of {@link #stacked}. */
  static NumberMatrix ofStacked(NumberField field, int rows, RationalMatrix stacked) {
    int[] entries = Indices.repeated(Indices.range(0, rows), stacked.columns(), stacked.rows());
    int[] layers = Indices.steps(stacked.rows() / rows, rows);
    return new NumberMatrix(field, rows, stacked.columns(), stacked.gather(entries, layers));
  }

  public static NumberMatrix identity(NumberField field, int size) {
    return of(field, RationalMatrix.of(IntegerMatrix.identity(size)));
  }

  public static NumberMatrix zero(NumberField field, int rows, int columns) {
    return of(field, RationalMatrix.of(IntegerMatrix.zero(rows, columns)));
  }

  /** The smallest field with the fields of all the matrices, of which there is at least one. */
  public static NumberField commonField(List<NumberMatrix> matrices) {
    NumberField common = matrices.get(0).field;
    for (NumberMatrix matrix : matrices) {
      common = common.join(matrix.field);
    }
    return common;
  }

  public static NumberMatrix beside(List<NumberMatrix> parts) {
    NumberField field = commonField(parts);
    List<NumberMatrix> joined = new ArrayList<>();
    int count = 1;
    int columns = 0;
    for (NumberMatrix part : parts) {
      joined.add(part.over(field));
      count = Math.max(count, joined.get(joined.size() - 1).layers.columns());
      columns += part.columns;
    }
    List<RationalMatrix> entries = new ArrayList<>();
    for (NumberMatrix part : joined) {
      entries.add(part.layers.widened(count).transpose());
    }
    return new NumberMatrix(
        field, parts.get(0).rows, columns, RationalMatrix.beside(entries).transpose());
  }

  public NumberMatrix above(NumberMatrix other) {
    return beside(List.of(transpose(), other.transpose())).transpose();
  }

  public boolean isZero() {
    return layers.isZero();
  }

  /** Whether every entry is rational, whatever the field. */
  public boolean isRational() {
    return layers.columns() == 1;
  }

  public Algebraic get(int row, int column) {
    return new Algebraic(field, layers.row(column * rows + row));
  }

  /** The layers side by side. */
  public RationalMatrix wide() {
    return layers.reshape(rows, columns * layers.columns());
  }

  /** So many layers, one below the other. */
  RationalMatrix stacked(int count) {
    int[] offsets = Indices.repeated(Indices.range(0, rows), count, rows * columns);
    return layers.widened(count).gather(offsets, Indices.steps(columns, rows));
  }

  /** The same linear map, on the stacked layers of a column. */
  RationalMatrix overRationals() {
    List<RationalMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < field.degree(); k++) {
      NumberMatrix multiple =
          k == 0 ? this : withLayers(layers.times(field.modulus().monomials(k, layers.columns())));
      blocks.add(multiple.stacked(field.degree()));
    }
    return RationalMatrix.beside(blocks);
  }

  /** The same coordinates in another field: other numbers, unless they are rational. */
  public NumberMatrix relabelled(NumberField other) {
    return new NumberMatrix(other, rows, columns, layers);
  }

  /** Held over the rationals, if the entries allow it. */
  public NumberMatrix narrowed() {
    return isRational() ? relabelled(field.fields().rationals()) : this;
  }

  /** The same numbers in a field that contains this one. */
  public NumberMatrix over(NumberField larger) {
    if (field.equals(larger)) {
      return this;
    } else if (isRational()) {
      return relabelled(larger);
    }
    RationalMatrix powers = larger.fields().inclusion(field, larger);
    RationalMatrix needed =
        layers.columns() == powers.rows() ? powers : powers.rows(0, layers.columns());
    return new NumberMatrix(larger, rows, columns, layers.times(needed));
  }

  /** The complex conjugate: over the same field if that is easily seen to hold it. */
  public NumberMatrix conjugate() {
    if (field.isReal()) {
      return this;
    }
    NumberMatrix mirrored = relabelled(field.conjugate());
    return Conjugation.preserves(field) ? mirrored.over(field) : mirrored;
  }

  public NumberMatrix plus(NumberMatrix other) {
    NumberField common = field.join(other.field);
    NumberMatrix a = over(common);
    RationalMatrix b = other.over(common).layers;
    int count = Math.max(a.layers.columns(), b.columns());
    return a.withLayers(a.layers.widened(count).plus(b.widened(count)));
  }

  public NumberMatrix minus(NumberMatrix other) {
    return plus(other.scaledBy(Polynomial.of(-1)));
  }

  public NumberMatrix scaledBy(Polynomial constant) {
    return withLayers(layers.scaledBy(constant.numerator(0), constant.denominator()));
  }

  /** Times a 1×1 matrix. */
  public NumberMatrix scaledBy(NumberMatrix scalar) {
    return scalar.isRational()
        ? over(field.join(scalar.field)).scaledBy(scalar.layers.row(0))
        : reshape(rows * columns, 1).times(scalar).reshape(rows, columns);
  }

  public NumberMatrix times(NumberMatrix other) {
    NumberField common = field.join(other.field);
    if (isZero() || other.isZero()) {
      return zero(common, rows, other.columns);
    }
    return over(common).product(other.over(common));
  }

  private NumberMatrix product(NumberMatrix other) {
    int count = layers.columns();
    long products = (long) rows * count * other.columns * other.layers.columns();
    if (isRational()) {
      return ofWide(field, other.columns, wide().times(other.wide()));
    } else if (products > MAX_PRODUCTS && !other.isRational() && rows > 1) {
      int half = rows / 2;
      return block(0, 0, half, columns)
          .times(other)
          .above(block(half, 0, rows - half, columns).times(other));
    }
    RationalMatrix left = stacked(count);
    IntegerMatrix sums =
        left.numerators().times(other.wide().numerators()).antidiagonalSums(rows, other.columns);
    BigInteger denominator = left.denominator().multiply(other.layers.denominator());
    RationalMatrix product =
        sums.columns() <= field.degree()
            ? RationalMatrix.of(sums, denominator)
            : new RationalMatrix(sums, denominator)
                .times(field.modulus().monomials(0, sums.columns()));
    return new NumberMatrix(field, rows, other.columns, product);
  }

  public NumberMatrix transpose() {
    if (rows <= 1 || columns <= 1) {
      return new NumberMatrix(field, /* rows= */ columns, /* columns= */ rows, layers);
    }
    int[] offsets = Indices.repeated(Indices.range(0, rows), layers.columns(), rows * columns);
    IntegerMatrix wide = layers.numerators().gather(Indices.steps(columns, rows), offsets);
    return ofWide(field, rows, new RationalMatrix(wide, layers.denominator()));
  }

  public NumberMatrix trace() {
    RationalMatrix diagonal =
        layers.gather(Indices.steps(rows, rows + 1), Indices.steps(layers.columns(), rows * rows));
    long[] ones = new long[rows];
    Arrays.fill(ones, 1);
    return new NumberMatrix(
        field, 1, 1, RationalMatrix.of(IntegerMatrix.of(1, rows, ones)).times(diagonal));
  }

  public NumberMatrix select(int[] rowIndices, int[] columnIndices) {
    int[] offsets =
        Indices.repeated(Indices.scaled(columnIndices, rows), layers.columns(), rows * columns);
    return ofWide(field, columnIndices.length, layers.gather(rowIndices, offsets));
  }

  public NumberMatrix block(int row, int column, int height, int width) {
    return select(Indices.range(row, height), Indices.range(column, width));
  }

  public NumberMatrix reshape(int height, int width) {
    return new NumberMatrix(field, height, width, layers);
  }

  /** The multiple with coprime integer coordinates, the first of which is positive. */
  public NumberMatrix primitive() {
    return withLayers(RationalMatrix.of(layers.numerators().transpose().primitive().transpose()));
  }

  /** The positive multiple with coprime integer coordinates. */
  public NumberMatrix shortened() {
    IntegerMatrix numerators = layers.numerators();
    return withLayers(RationalMatrix.of(numerators.dividedBy(numerators.content().abs())));
  }

  private NumberMatrix withLayers(RationalMatrix other) {
    return new NumberMatrix(field, rows, columns, other);
  }
}
