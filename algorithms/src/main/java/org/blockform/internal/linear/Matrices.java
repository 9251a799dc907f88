package org.blockform.internal.linear;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Small conveniences on top of the SPI. */
public final class Matrices {
  private static final long MAX_REDUCED_ENTRIES = 5_000_000;

  private Matrices() {}

  public static FieldMatrix beside(List<FieldMatrix> parts) {
    return parts.size() == 1 ? parts.get(0) : parts.get(0).beside(parts.subList(1, parts.size()));
  }

  public static FieldMatrix beside(FieldMatrix left, FieldMatrix right) {
    return left.beside(List.of(right));
  }

  public static FieldMatrix above(List<FieldMatrix> parts) {
    return parts.size() == 1 ? parts.get(0) : parts.get(0).above(parts.subList(1, parts.size()));
  }

  public static FieldMatrix columns(FieldMatrix matrix, int first, int count) {
    return count == matrix.columns() ? matrix : matrix.block(0, first, matrix.rows(), count);
  }

  public static FieldMatrix rows(FieldMatrix matrix, int first, int count) {
    return count == matrix.rows() ? matrix : matrix.block(first, 0, count, matrix.columns());
  }

  /** Cuts a matrix into groups of columns. */
  public static List<FieldMatrix> cut(FieldMatrix matrix, List<Integer> widths) {
    int[] starts = starts(widths);
    return IntStream.range(0, widths.size())
        .mapToObj(j -> columns(matrix, starts[j], widths.get(j)))
        .toList();
  }

  /** The partial sums, from 0 to the total. */
  public static int[] starts(List<Integer> sizes) {
    int[] starts = new int[sizes.size() + 1];
    for (int j = 0; j < sizes.size(); j++) {
      starts[j + 1] = starts[j] + sizes.get(j);
    }
    return starts;
  }

  public static int[] range(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** A matrix with zero rows added above and below, to the given height. */
  public static FieldMatrix padded(FieldMatrix matrix, int first, int height) {
    Arithmetic arithmetic = matrix.arithmetic();
    int width = matrix.columns();
    return arithmetic
        .zero(first, width)
        .above(List.of(matrix, arithmetic.zero(height - first - matrix.rows(), width)));
  }

  /** The rows of a matrix at the given indices of a taller one, which is otherwise zero. */
  public static FieldMatrix spread(FieldMatrix matrix, int[] indices, int height) {
    int[] sources = new int[height];
    Arrays.fill(sources, indices.length);
    IntStream.range(0, indices.length).forEach(k -> sources[indices[k]] = k);
    return rows(padded(matrix, 0, indices.length + 1), sources);
  }

  public static FieldMatrix blockDiagonal(List<FieldMatrix> blocks) {
    int[] starts = starts(blocks.stream().map(FieldMatrix::rows).toList());
    return beside(
        IntStream.range(0, blocks.size())
            .mapToObj(j -> padded(blocks.get(j), starts[j], starts[blocks.size()]))
            .toList());
  }

  /** The columns of the identity at the given indices. */
  public static FieldMatrix unitVectors(Arithmetic arithmetic, int height, int[] indices) {
    Matrix.SparseBuilder vectors = Matrix.sparse(height, indices.length);
    for (int k = 0; k < indices.length; k++) {
      vectors.add(indices[k], k, Value.ONE);
    }
    return arithmetic.matrix(vectors.build());
  }

  public static boolean isIdentity(FieldMatrix matrix) {
    return matrix.rows() == matrix.columns()
        && matrix.minus(matrix.arithmetic().identity(matrix.rows())).isZero();
  }

  /** The entries as one column. */
  public static FieldMatrix vec(FieldMatrix matrix) {
    return matrix.reshape(matrix.rows() * matrix.columns(), 1);
  }

  /** One column for each of some matrices of one shape. */
  public static FieldMatrix vecs(List<FieldMatrix> matrices) {
    return beside(matrices.stream().map(Matrices::vec).toList());
  }

  /**
   * Matrices with short entries that span the same as some independent ones, unless they are too
   * many.
   */
  public static Optional<List<FieldMatrix>> reducedSpan(List<FieldMatrix> matrices) {
    if (matrices.size() <= 1) {
      return Optional.of(matrices);
    }
    FieldMatrix first = matrices.get(0);
    return (long) matrices.size() * first.rows() * first.columns() > MAX_REDUCED_ENTRIES
        ? Optional.empty()
        : Optional.of(unvec(vecs(matrices).reducedBasis(), first.rows(), first.columns()));
  }

  /** Each matrix times the vectors. */
  public static List<FieldMatrix> images(List<FieldMatrix> matrices, FieldMatrix vectors) {
    return matrices.stream().map(matrix -> matrix.times(vectors)).toList();
  }

  /** LₖX − XRₖ for each k. */
  public static List<FieldMatrix> commutators(
      List<FieldMatrix> left, FieldMatrix x, List<FieldMatrix> right) {
    return IntStream.range(0, left.size())
        .mapToObj(k -> left.get(k).times(x).minus(x.times(right.get(k))))
        .toList();
  }

  /** The indices of the columns that are independent of those before them; for exact matrices. */
  public static int[] pivotColumns(FieldMatrix matrix) {
    List<Integer> pivots = new ArrayList<>();
    matrix.transpose().span(0).coordinates().toMatrix().forEachNonZero((k, j) -> pivots.add(j));
    return Ints.toArray(pivots);
  }

  public static FieldMatrix columns(FieldMatrix matrix, int[] indices) {
    return matrix.select(range(matrix.rows()), indices);
  }

  public static FieldMatrix rows(FieldMatrix matrix, int[] indices) {
    return matrix.select(indices, range(matrix.columns()));
  }

  /** Each column as a matrix of the given shape. */
  public static List<FieldMatrix> unvec(FieldMatrix vectors, int rows, int columns) {
    return IntStream.range(0, vectors.columns())
        .mapToObj(k -> columns(vectors, k, 1).reshape(rows, columns))
        .toList();
  }

  public static FieldMatrix scalar(Arithmetic arithmetic, Value value) {
    return arithmetic.matrix(Matrix.of(1, 1, (row, column) -> value));
  }

  /** The matrix minus a 1×1 scalar times the identity. */
  public static FieldMatrix shifted(FieldMatrix matrix, FieldMatrix scalar) {
    return matrix.minus(matrix.arithmetic().identity(matrix.rows()).scaledBy(scalar));
  }

  /** The matrix minus its mean eigenvalue; for floating point. */
  public static FieldMatrix centred(FieldMatrix matrix) {
    return shifted(matrix, matrix.trace().scaledBy(1.0 / matrix.rows()));
  }

  public static FieldMatrix power(FieldMatrix matrix, long exponent) {
    if (exponent == 0) {
      return matrix.arithmetic().identity(matrix.rows());
    }
    FieldMatrix root = power(matrix, exponent / 2);
    return exponent % 2 == 0 ? root.times(root) : root.times(root).times(matrix);
  }

  /** Solves a system that is regular by construction. */
  public static FieldMatrix solve(FieldMatrix matrix, FieldMatrix right) {
    return matrix.solve(right).orElseThrow(() -> new FailedAttempt("a basis turned out singular"));
  }

  public static FieldMatrix inverse(FieldMatrix matrix) {
    return solve(matrix, matrix.arithmetic().identity(matrix.rows()));
  }

  /** The 2-norm condition; for floating point. */
  public static double condition(FieldMatrix matrix) {
    double[] values = matrix.arithmetic().numerics().orElseThrow().singularValues(matrix);
    return values[0] == 0 ? Double.POSITIVE_INFINITY : values[0] / values[values.length - 1];
  }

  /** A new value for the real or the imaginary part of an entry. */
  public interface PartChange {
    double of(double part, int row, int column);
  }

  /** A floating matrix with both parts of each entry changed. */
  public static FieldMatrix withEntries(FieldMatrix matrix, PartChange change) {
    Matrix entries = matrix.toMatrix();
    int rows = matrix.rows();
    UnaryOperator<double[]> changed =
        parts -> {
          Arrays.setAll(parts, k -> change.of(parts[k], k % rows, k / rows));
          return parts;
        };
    return matrix
        .arithmetic()
        .matrix(
            Matrix.ofColumnMajor(
                rows,
                matrix.columns(),
                changed.apply(entries.realParts()),
                entries.isReal() ? null : changed.apply(entries.imaginaryParts())));
  }

  /** Sizes for so many blocks of size 1. */
  public static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The absolute value of each entry; for floating point. */
  public static double[][] moduli(FieldMatrix matrix) {
    Numerics numerics = matrix.arithmetic().numerics().orElseThrow();
    return numerics.blockNorms(matrix, ones(matrix.rows()), ones(matrix.columns()));
  }

  public static double[] columnNorms(FieldMatrix matrix) {
    Numerics numerics = matrix.arithmetic().numerics().orElseThrow();
    return numerics.blockNorms(matrix, new int[] {matrix.rows()}, ones(matrix.columns()))[0];
  }
}
