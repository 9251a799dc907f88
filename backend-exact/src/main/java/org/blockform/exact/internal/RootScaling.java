package org.blockform.exact.internal;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import java.math.BigInteger;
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

  /** Their inverses. */
  private final List<SquareRoot> columnRoots;

  private final Map<List<Surd>, Surd> quotients = new ConcurrentHashMap<>();

  /**
   * The root of a positive number: surd·√rest, or surd/√rest if it is inverted.
   *
   * @param rest 1, a long integer, or irrational
   */
  record SquareRoot(Surd surd, Value rest, boolean inverted, Supplier<Ball> value) {
    SquareRoot inverse() {
      Supplier<Ball> own = value;
      return new SquareRoot(
          surd.inverse(),
          rest,
          !inverted,
          Suppliers.memoize(() -> Ball.of(1, ACCURACY).dividedBy(own.get())));
    }

    /** A value times the part of this root that is not its surd. */
    Value restTimes(Value factor) {
      return rest.equals(Value.ONE)
          ? factor
          : inverted ? factor.dividedBy(rest.sqrt()) : factor.times(rest.sqrt());
    }
  }

  private RootScaling(
      NumberMatrix matrix,
      NumberMatrix rowSquares,
      NumberMatrix columnSquares,
      Map<Algebraic, SquareRoot> known) {
    entries = new Expressions(matrix);
    rowRoots = roots(rowSquares, matrix.rows(), known);
    columnRoots =
        roots(columnSquares, matrix.columns(), known).stream().map(SquareRoot::inverse).toList();
  }

  /** The known roots are kept, since every block of a form is scaled by the same ones. */
  static Matrix of(
      NumberMatrix matrix,
      NumberMatrix rowSquares,
      NumberMatrix columnSquares,
      Map<Algebraic, SquareRoot> known) {
    RootScaling scaling = new RootScaling(matrix, rowSquares, columnSquares, known);
    int rows = matrix.rows();
    Value[] values = new Value[rows * matrix.columns()];
    Parallel.setAll(values, ENTRY_WORK, k -> scaling.entry(k % rows, k / rows));
    return Matrix.of(rows, matrix.columns(), (row, column) -> values[column * rows + row]);
  }

  private static List<SquareRoot> roots(
      NumberMatrix squares, int count, Map<Algebraic, SquareRoot> known) {
    Preconditions.checkArgument(
        squares.rows() == count && squares.columns() == 1,
        "expected a column of %s squares",
        count);

    return IntStream.range(0, count).mapToObj(k -> root(squares.get(k, 0), known)).toList();
  }

  private static SquareRoot root(Algebraic square, Map<Algebraic, SquareRoot> known) {
    Preconditions.checkArgument(square.signum() > 0, "a square is not positive");
    Polynomial number = square.coordinates();
    if (square.isRational()
        && number.denominator().bitLength() > MAX_MERGED_BITS
        && number.numerator(0).equals(BigInteger.ONE)) {
      return known.computeIfAbsent(square.inverse(), RootScaling::simplified).inverse();
    }
    return known.computeIfAbsent(square, RootScaling::simplified);
  }

  private static SquareRoot simplified(Algebraic square) {
    Supplier<Ball> value = Suppliers.memoize(() -> square.approximate(ACCURACY).sqrt());
    if (square.isRational()) {
      Surd surd = Surd.rootOf(square.coordinates());
      return surd.radicand().bitLength() <= MAX_MERGED_BITS
          ? new SquareRoot(surd, Value.ONE, false, value)
          : new SquareRoot(
              new Surd(surd.coefficient(), BigInteger.ONE),
              Value.of(surd.radicand(), BigInteger.ONE),
              false,
              value);
    }
    Polynomial content = new Expressions(square.toMatrix()).content();
    Polynomial outside = Surd.rootOf(content).coefficient();
    Algebraic rest = square.scaledBy(Polynomial.ONE.over(outside.times(outside)));
    return new SquareRoot(
        new Surd(outside, BigInteger.ONE), Expressions.of(rest.toMatrix()).get(0, 0), false, value);
  }

  private Value entry(int row, int column) {
    if (entries.isZero(row, column)) {
      return Value.ZERO;
    }
    SquareRoot top = rowRoots.get(row);
    SquareRoot bottom = columnRoots.get(column);
    Surd factor =
        quotients.computeIfAbsent(
            List.of(top.surd, bottom.surd), pair -> top.surd.times(bottom.surd));
    Value value = entries.scaled(row, column, factor);
    if (!top.rest.equals(bottom.rest)) {
      value = bottom.restTimes(top.restTimes(value));
    } else if (top.inverted == bottom.inverted) {
      value = top.inverted ? value.dividedBy(top.rest) : value.times(top.rest);
    }
    Expressions source = entries;
    return value.approximatedBy(
        () ->
            source
                .number(row, column)
                .approximate(ACCURACY)
                .times(top.value.get())
                .times(bottom.value.get())
                .parts());
  }
}
