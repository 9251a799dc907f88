package org.blockform.internal.presentation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Tables;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;

/** Rounds exact results where digits were asked for, or where a field would be too large. */
public final class Decimals {
  private static final int DEFAULT_DIGITS = 30;
  private static final int GUARD_DIGITS = 20;
  private static final int MAX_DOUBLINGS = 5;

  private final Arithmetic arithmetic;
  private final OptionalInt asked;

  /** Few distinct entries fill a large matrix. */
  private final Map<Value, Value> rounded = new ConcurrentHashMap<>();

  public Decimals(Arithmetic arithmetic, OptionalInt asked) {
    this.arithmetic = arithmetic;
    this.asked = asked;
  }

  /** The numbers in which a computation runs: exact ones, or decimals of some precision. */
  public final class Numbers {
    private final int precision;

    private Numbers(int precision) {
      this.precision = precision;
    }

    int precision() {
      return precision;
    }

    public boolean areExact() {
      return precision == 0;
    }

    /** An exact matrix in these numbers. */
    public FieldMatrix of(FieldMatrix exact) {
      return areExact() ? exact : embedding().approximate(exact, precision);
    }

    public Matrix values(FieldMatrix matrix) {
      return areExact() ? shown(matrix.toMatrix()) : withoutDust(matrix.toMatrix());
    }

    /** The entries mᵢⱼ·√rᵢ/√cⱼ. */
    public Matrix values(FieldMatrix matrix, FieldMatrix rowSquares, FieldMatrix columnSquares) {
      if (areExact()) {
        return shown(embedding().scaledByRoots(matrix, rowSquares, columnSquares));
      }
      Matrix m = matrix.toMatrix();
      Matrix r =
          Tables.map(rowSquares.toMatrix(), square -> embedding().round(square.sqrt(), precision));
      Matrix c =
          Tables.map(
              columnSquares.toMatrix(), square -> embedding().round(square.sqrt(), precision));
      return withoutDust(
          Matrix.of(
              m.rows(),
              m.columns(),
              (i, j) -> m.get(i, j).times(r.get(i, 0)).dividedBy(c.get(j, 0))));
    }
  }

  boolean areAsked() {
    return asked.isPresent();
  }

  int digits() {
    return asked.orElse(DEFAULT_DIGITS);
  }

  public Numbers exact() {
    return new Numbers(0);
  }

  /** Exact values, as decimals if digits were asked for. */
  public Matrix shown(Matrix exact) {
    return asked.isPresent() && arithmetic.embedding().isPresent() ? rounded(exact) : exact;
  }

  /**
   * Computes exactly if that is worth trying and the fields allow it, and otherwise in decimals.
   *
   * @param values the part of the result by which two precisions are compared
   */
  public <T> T compute(
      boolean tryExact, Function<Numbers, T> job, Function<T, List<Matrix>> values) {
    try {
      return tryExact || arithmetic.embedding().isEmpty()
          ? job.apply(exact())
          : approximately(job, values);
    } catch (FieldTooLargeException tooLarge) {
      return approximately(job, values);
    }
  }

  public Matrix compute(boolean tryExact, Function<Numbers, Matrix> job) {
    return compute(tryExact, job, List::of);
  }

  /** Doubles the precision until the digits no longer change. */
  private <T> T approximately(Function<Numbers, T> job, Function<T, List<Matrix>> values) {
    List<Matrix> previous = null;
    for (int doubling = 0; doubling <= MAX_DOUBLINGS; doubling++) {
      try {
        T result = job.apply(new Numbers((digits() + GUARD_DIGITS) << doubling));
        List<Matrix> current = values.apply(result);
        if (current.equals(previous)) {
          return result;
        }
        previous = current;
      } catch (FailedAttempt singularAtThisPrecision) {
        previous = null;
      }
    }
    throw new NoAnswerException("the decimals of the result did not settle; try --by invertible");
  }

  /** Rounds, and takes what is below the digits of the largest entry, or of 1, for zero. */
  private Matrix withoutDust(Matrix matrix) {
    double[] largest = {1};
    matrix.forEachNonZero((i, j) -> largest[0] = Math.max(largest[0], modulus(matrix.get(i, j))));
    Value magnifier = Value.of(BigDecimal.ONE.scaleByPowerOfTen(digits() + GUARD_DIGITS / 2));
    return rounded(
        Tables.map(
            matrix, value -> modulus(value.times(magnifier)) < largest[0] ? Value.ZERO : value));
  }

  private Matrix rounded(Matrix matrix) {
    return Tables.map(
        matrix,
        value ->
            value.isZero()
                ? value
                : rounded.computeIfAbsent(value, exact -> embedding().round(exact, digits())));
  }

  private Embedding embedding() {
    return arithmetic
        .embedding()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "this backend has no square roots for a unitary S; use --by invertible"));
  }

  private static double modulus(Value value) {
    return Math.hypot(value.real(), value.imaginary());
  }
}
