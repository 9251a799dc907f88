package org.blockform.tck.internal.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;

/** An immutable matrix of the suite's own scalars. */
public final class Grid {
  private final Numbers numbers;
  private final int rows;
  private final int columns;
  private final Scalar[] entries;

  public Grid(Numbers numbers, int rows, int columns, Matrix.Entries<Scalar> entry) {
    this.numbers = numbers;
    this.rows = rows;
    this.columns = columns;
    this.entries = new Scalar[rows * columns];
    Arrays.setAll(entries, k -> entry.at(k % rows, k / rows));
  }

  public static Grid of(Numbers numbers, Matrix matrix) {
    int height = matrix.rows();
    if (matrix.isFloating() && numbers.characteristic() == 0) {
      double[] real = matrix.realParts();
      double[] imaginary = matrix.imaginaryParts();
      return new Grid(
          numbers,
          height,
          matrix.columns(),
          (r, c) -> Complex.of(real[c * height + r], imaginary[c * height + r]));
    }
    return new Grid(
        numbers, height, matrix.columns(), (r, c) -> matrix.get(r, c).evaluate(numbers));
  }

  public static Grid zero(Numbers numbers, int rows, int columns) {
    Scalar zero = numbers.of(0);
    return new Grid(numbers, rows, columns, (r, c) -> zero);
  }

  public static Grid identity(Numbers numbers, int size) {
    Scalar zero = numbers.of(0);
    Scalar one = numbers.of(1);
    return new Grid(numbers, size, size, (r, c) -> r == c ? one : zero);
  }

  public static Grid directSum(List<Grid> blocks) {
    Grid sum = blocks.get(0);
    for (Grid block : blocks.subList(1, blocks.size())) {
      Grid top = sum.beside(zero(sum.numbers, sum.rows, block.columns));
      sum = top.above(zero(sum.numbers, block.rows, sum.columns).beside(block));
    }
    return sum;
  }

  /** A grid of the same numbers. */
  public Grid with(int height, int width, Matrix.Entries<Scalar> entry) {
    return new Grid(numbers, height, width, entry);
  }

  public Numbers numbers() {
    return numbers;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public String shape() {
    return rows + "×" + columns;
  }

  public Scalar get(int row, int column) {
    return entries[column * rows + row];
  }

  public Grid plus(Grid other) {
    return with(rows, columns, (r, c) -> get(r, c).plus(other.get(r, c)));
  }

  public Grid minus(Grid other) {
    return with(rows, columns, (r, c) -> get(r, c).minus(other.get(r, c)));
  }

  public Grid times(Scalar factor) {
    return with(rows, columns, (r, c) -> get(r, c).times(factor));
  }

  public Grid times(Grid other) {
    if (columns != other.rows) {
      throw new AssertionError("a " + shape() + " matrix does not fit a " + other.shape() + " one");
    }
    Scalar zero = numbers.of(0);
    return with(
        rows,
        other.columns,
        (r, c) -> {
          Scalar sum = zero;
          for (int k = 0; k < columns; k++) {
            if (!get(r, k).isZero() && !other.get(k, c).isZero()) {
              sum = sum.plus(get(r, k).times(other.get(k, c)));
            }
          }
          return sum;
        });
  }

  public Grid kronecker(Grid other) {
    return with(
        rows * other.rows,
        columns * other.columns,
        (r, c) ->
            get(r / other.rows, c / other.columns)
                .times(other.get(r % other.rows, c % other.columns)));
  }

  public Grid transpose() {
    return with(columns, rows, (r, c) -> get(c, r));
  }

  public Grid adjoint() {
    return with(columns, rows, (r, c) -> get(c, r).conjugate());
  }

  public Grid block(int row, int column, int height, int width) {
    return with(height, width, (r, c) -> get(row + r, column + c));
  }

  public Grid columnRange(int first, int count) {
    return block(0, first, rows, count);
  }

  public Grid reshape(int height, int width) {
    return with(height, width, (r, c) -> entries[c * height + r]);
  }

  /** The columns, one below the other. */
  public Grid vector() {
    return reshape(entries.length, 1);
  }

  public Grid beside(Grid other) {
    return with(
        rows,
        columns + other.columns,
        (r, c) -> c < columns ? get(r, c) : other.get(r, c - columns));
  }

  public Grid above(Grid other) {
    return with(
        rows + other.rows, columns, (r, c) -> r < rows ? get(r, c) : other.get(r - rows, c));
  }

  public Scalar trace() {
    return IntStream.range(0, rows).mapToObj(k -> get(k, k)).reduce(numbers.of(0), Scalar::plus);
  }

  /** This + s·I. */
  public Grid shifted(Scalar shift) {
    return with(rows, columns, (r, c) -> r == c ? get(r, c).plus(shift) : get(r, c));
  }

  /** The Frobenius norm. Over a prime field it is 0, or at least 1. */
  public double norm() {
    double sum = 0;
    for (Scalar entry : entries) {
      double magnitude = entry.magnitude();
      sum += magnitude * magnitude;
    }
    return Math.sqrt(sum);
  }

  /** The real part of an entry, in characteristic 0. */
  public double real(int row, int column) {
    return Complex.toDouble(((Complex) get(row, column)).re());
  }

  /** The norm of twice the imaginary part. */
  public double imaginaryNorm() {
    return minus(adjoint().transpose()).norm();
  }

  /** The entries, which must be Gaussian integers or residues. */
  public Matrix toIntegers() {
    return Matrix.of(rows, columns, (r, c) -> get(r, c).toInteger());
  }

  /** The entries rounded to doubles, in characteristic 0. */
  public Matrix toDoubles() {
    return Matrix.ofColumnMajor(
        rows,
        columns,
        Arrays.stream(entries).mapToDouble(z -> Complex.toDouble(((Complex) z).re())).toArray(),
        Arrays.stream(entries).mapToDouble(z -> Complex.toDouble(((Complex) z).im())).toArray());
  }

  @Override
  public String toString() {
    return IntStream.range(0, rows)
        .mapToObj(r -> IntStream.range(0, columns).mapToObj(c -> get(r, c)).toList())
        .toList()
        .toString();
  }
}
