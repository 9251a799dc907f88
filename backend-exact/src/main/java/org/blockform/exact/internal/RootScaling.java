package org.blockform.exact.internal;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Parallel;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.Surd;

/** Writes the entries mᵢⱼ·√rᵢ/√cⱼ without extending a field. */
final class RootScaling {
  private static final int ACCURACY = Expressions.DOUBLE_ACCURACY + 4;

  /**
   * A longer radicand stays a root of its own: m/√c is then shorter than m·√c/c, and needs no gcd.
   */
  private static final int MAX_MERGED_BITS = 64;

  /** An entry takes about as long as so many multiplications of words. */
  private static final double ENTRY_WORK = 1e4;

  private final Expressions entries;
  private final List<SquareRoot> rowRoots;
  private final List<SquareRoot> columnRoots;
  private final Map<List<Surd>, Surd> quotients = new ConcurrentHashMap<>();

  /**
   * The root of a positive number: surd·√rest.
   *
   * @param rest 1, a long integer, or irrational
   */
  private record SquareRoot(Surd surd, Value rest, Supplier<Ball> value) {}

  private RootScaling(NumberMatrix matrix, NumberMatrix rowSquares, NumberMatrix columnSquares) {
    entries = new Expressions(matrix);
    rowRoots = roots(rowSquares, matrix.rows());
    columnRoots = roots(columnSquares, matrix.columns());
  }

  static Matrix of(NumberMatrix matrix, NumberMatrix rowSquares, NumberMatrix columnSquares) {
    RootScaling scaling = new RootScaling(matrix, rowSquares, columnSquares);
    int rows = matrix.rows();
    Value[] values = new Value[rows * matrix.columns()];
    Parallel.setAll(values, ENTRY_WORK, k -> scaling.entry(k % rows, k / rows));
    return Matrix.of(rows, matrix.columns(), (row, column) -> values[column * rows + row]);
  }

  private static List<SquareRoot> roots(NumberMatrix squares, int count) {
    Preconditions.checkArgument(
        squares.rows() == count && squares.columns() == 1,
        "expected a column of %s squares",
        count);
    Map<Algebraic, SquareRoot> known = new HashMap<>();
    return IntStream.range(0, count)
        .mapToObj(k -> known.computeIfAbsent(squares.get(k, 0), RootScaling::root))
        .toList();
  }

  private static SquareRoot root(Algebraic square) {
    Preconditions.checkArgument(square.signum() > 0, "a square is not positive");
    Supplier<Ball> value = Suppliers.memoize(() -> square.approximate(ACCURACY).sqrt());
    if (square.isRational()) {
      Surd surd = Surd.rootOf(square.coordinates());
      return surd.radicand().bitLength() <= MAX_MERGED_BITS
          ? new SquareRoot(surd, Value.ONE, value)
          : new SquareRoot(
              new Surd(surd.coefficient(), BigInteger.ONE),
              Value.of(surd.radicand(), BigInteger.ONE),
              value);
    }
    Polynomial content = new Expressions(square.toMatrix()).content();
    Polynomial outside = Surd.rootOf(content).coefficient();
    Algebraic rest = square.scaledBy(Polynomial.ONE.over(outside.times(outside)));
    return new SquareRoot(
        new Surd(outside, BigInteger.ONE), Expressions.of(rest.toMatrix()).get(0, 0), value);
  }

  private Value entry(int row, int column) {
    if (entries.isZero(row, column)) {
      return Value.ZERO;
    }
    SquareRoot top = rowRoots.get(row);
    SquareRoot bottom = columnRoots.get(column);
    Surd factor =
        quotients.computeIfAbsent(
            List.of(top.surd, bottom.surd), pair -> top.surd.times(bottom.surd.inverse()));
    Value value = entries.scaled(row, column, factor);
    if (!top.rest.equals(bottom.rest)) {
      value = top.rest.equals(Value.ONE) ? value : value.times(top.rest.sqrt());
      value = bottom.rest.equals(Value.ONE) ? value : value.dividedBy(bottom.rest.sqrt());
    }
    Expressions source = entries;
    return value.approximatedBy(
        () ->
            source
                .number(row, column)
                .approximate(ACCURACY)
                .times(top.value.get())
                .dividedBy(bottom.value.get())
                .parts());
  }
}
