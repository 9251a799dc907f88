package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.GenericArithmetic;
import org.blockform.spi.GenericMatrix;

/** Complex floating-point matrices of a chosen precision, without rank decisions. */
final class DecimalArithmetic extends GenericArithmetic<Ball> {
  private final Rounding rounding;
  private final int bits;

  DecimalArithmetic(Rounding rounding, int digits) {
    super(
        new Decimals(digits, Rounding.bits(digits)),
        polynomial -> {
          throw new UnsupportedOperationException("approximate polynomials are not factored");
        });
    this.rounding = rounding;
    bits = Rounding.bits(digits);
  }

  /** From numbers that can be had to any accuracy. */
  FieldMatrix of(int rows, int columns, Matrix.Entries<IntFunction<Ball>> entries) {
    return create(
        rows,
        columns,
        (row, column) -> entries.at(row, column).apply(bits).withPrecision(bits).point());
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    return of(
        matrix.rows(),
        matrix.columns(),
        (row, column) -> accuracy -> rounding.approximate(matrix.get(row, column), accuracy));
  }

  @Override
  public GenericMatrix<Ball> create(int rows, int columns, Matrix.Entries<Ball> entries) {
    return new DecimalMatrix(this, rows, columns, entries);
  }

  private static final class DecimalMatrix extends GenericMatrix<Ball> {
    DecimalMatrix(
        DecimalArithmetic arithmetic, int rows, int columns, Matrix.Entries<Ball> entries) {
      super(arithmetic, rows, columns, entries);
    }

    /** Gauss–Jordan elimination with the largest pivot of each column. */
    @Override
    public Optional<FieldMatrix> solve(FieldMatrix right) {
      Shapes.requireSquare(this);
      GenericMatrix<Ball> system = operand(beside(List.of(right)));
      int size = rows();
      Ball[][] lines = new Ball[size][system.columns()];
      for (int i = 0; i < size; i++) {
        int row = i;
        Arrays.setAll(lines[i], column -> system.get(row, column));
      }
      for (int k = 0; k < size; k++) {
        int column = k;
        Arrays.sort(lines, k, size, Comparator.comparingLong(line -> -line[column].centre().top()));
        if (lines[k][k].centre().isZero()) {
          return Optional.empty();
        }
        eliminate(lines, k);
      }
      return Optional.of(arithmetic().create(size, right.columns(), (i, j) -> lines[i][size + j]));
    }

    private static void eliminate(Ball[][] lines, int k) {
      Ball[] pivot = lines[k];
      for (int j = k + 1; j < pivot.length; j++) {
        pivot[j] = pivot[j].dividedBy(pivot[k]).point();
      }
      for (int i = 0; i < lines.length; i++) {
        Interrupts.check();
        Ball factor = lines[i][k].negate();
        for (int j = k + 1; i != k && j < pivot.length; j++) {
          lines[i][j] = lines[i][j].plus(factor.times(pivot[j])).point();
        }
      }
    }
  }

  /** The centres of discs; their radii are dropped after each operation. */
  private record Decimals(int digits, int bits) implements Field<Ball> {
    @Override
    public String name() {
      return "complex decimals of " + digits + " digits";
    }

    @Override
    public Ball integer(BigInteger integer) {
      return Ball.of(integer, bits).point();
    }

    @Override
    public Ball add(Ball a, Ball b) {
      return a.plus(b).point();
    }

    @Override
    public Ball multiply(Ball a, Ball b) {
      return a.times(b).point();
    }

    @Override
    public Ball divide(Ball a, Ball b) {
      if (isZero(b)) {
        throw new ArithmeticException("division by zero");
      }
      return a.dividedBy(b).point();
    }

    @Override
    public Ball negate(Ball a) {
      return a.negate();
    }

    @Override
    public boolean isZero(Ball a) {
      return a.centre().isZero();
    }

    @Override
    public Ball imaginaryUnit() {
      return Ball.imaginaryUnit(bits);
    }

    @Override
    public Value toValue(Ball a) {
      return Rounding.toValue(a.centre().toDecimals(digits));
    }

    @Override
    public Optional<UnaryOperator<Ball>> conjugation() {
      return Optional.of(Ball::conjugate);
    }
  }
}
