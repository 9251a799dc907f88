package org.blockform.exact.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Echelon;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Independence;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;

/** The numbers of the backend as complex numbers. */
final class ExactEmbedding implements Embedding {
  private final Map<Algebraic, RootScaling.SquareRoot> roots = new ConcurrentHashMap<>();

  /** Bounds the entries times the columns times the bits of one elimination on discs. */
  private static final long MAX_ELIMINATION = 1L << 33;

  private static final int MAX_ELIMINATION_BITS = 1 << 14;

  private final Rounding rounding;
  private final ShortBases shortBases = new ShortBases();

  ExactEmbedding(AlgebraicNumbers numbers) {
    rounding = new Rounding(numbers);
  }

  @Override
  public int signum(FieldMatrix scalar) {
    Shapes.requireScalar(scalar);
    return ExactMatrix.unwrap(scalar).get(0, 0).signum();
  }

  @Override
  public boolean areIndependent(List<FieldMatrix> matrices) {
    matrices.forEach(matrix -> Shapes.requireSameRows(matrices.get(0), matrix));
    List<NumberMatrix> parts =
        ExactMatrix.unwrap(matrices).stream().map(NumberMatrix::narrowed).toList();
    int count = parts.stream().mapToInt(NumberMatrix::columns).sum();
    if (count == 0 || count > parts.get(0).rows()) {
      return count == 0;
    }
    NumberField largest =
        Collections.max(parts, Comparator.comparingInt(part -> part.field().degree())).field();
    if (parts.stream().allMatch(part -> largest.fields().isKnownSubfield(part.field(), largest))) {
      NumberMatrix all =
          NumberMatrix.beside(parts.stream().map(part -> part.over(largest)).toList());
      return Echelon.of(all).pivots().length == count;
    } else if (Independence.inDoubles(columns(parts, Expressions.DOUBLE_ACCURACY))) {
      return true;
    }
    long terms = (long) parts.get(0).rows() * count * count;
    for (int bits = 256;
        bits <= MAX_ELIMINATION_BITS && (bits == 256 || terms * bits < MAX_ELIMINATION);
        bits *= 4) {
      if (Independence.byElimination(columns(parts, bits - Integer.SIZE))) {
        return true;
      }
    }
    return false;
  }

  private static List<Ball[]> columns(List<NumberMatrix> parts, int accuracy) {
    List<Ball[]> columns = new ArrayList<>();
    for (NumberMatrix part : parts) {
      for (int j = 0; j < part.columns(); j++) {
        Ball[] column = new Ball[part.rows()];
        for (int i = 0; i < column.length; i++) {
          column[i] = part.get(i, j).approximate(accuracy);
        }
        columns.add(column);
      }
    }
    return columns;
  }

  @Override
  public FieldMatrix shortBasis(FieldMatrix columns) {
    NumberMatrix exact = ExactMatrix.unwrap(columns);
    return exact.isRational()
        ? columns.reducedBasis()
        : ((ExactArithmetic) columns.arithmetic()).wrap(shortBases.of(exact));
  }

  @Override
  public Matrix scaledByRoots(
      FieldMatrix matrix, FieldMatrix rowSquares, FieldMatrix columnSquares) {
    return RootScaling.of(
        ExactMatrix.unwrap(matrix),
        ExactMatrix.unwrap(rowSquares),
        ExactMatrix.unwrap(columnSquares),
        roots);
  }

  @Override
  public FieldMatrix approximate(FieldMatrix matrix, int digits) {
    DecimalArithmetic decimals = new DecimalArithmetic(rounding, digits);
    if (matrix instanceof ExactMatrix) {
      NumberMatrix exact = ExactMatrix.unwrap(matrix);
      return decimals.of(
          exact.rows(), exact.columns(), (row, column) -> exact.get(row, column)::approximate);
    }
    return decimals.matrix(matrix.toMatrix());
  }

  @Override
  public Value round(Value value, int digits) {
    return rounding.round(value, digits);
  }
}
