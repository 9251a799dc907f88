package org.blockform.exact.internal;

import com.google.common.base.Preconditions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.field.Fields;
import org.blockform.exact.internal.field.Memo;
import org.blockform.exact.internal.numeric.ApfloatBridge;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.spi.FieldTooLargeException;

/**
 * Evaluates any expression to a wanted accuracy: on discs, and exactly where they cannot decide.
 */
public final class Rounding {
  /** Doublings of the precision before, and at most after, the attempt at exact evaluation. */
  private static final int EARLY_ATTEMPTS = 5;

  private static final int LATE_ATTEMPTS = 10;

  private final AlgebraicNumbers numbers;
  private final Memo<List<Integer>, Ball> rootsOfUnity = new Memo<>();

  Rounding(AlgebraicNumbers numbers) {
    this.numbers = numbers;
  }

  /** One with caches of its own. */
  public Rounding() {
    this(new AlgebraicNumbers(new Fields(Fields.MAX_DEGREE).rationals()));
  }

  static int bits(int digits) {
    Preconditions.checkArgument(digits >= 1, "the digits must be at least 1, not %s", digits);
    return Math.toIntExact((long) (digits * 3.3220) + 24);
  }

  static Value toValue(BigDecimal[] parts) {
    Value real = Value.of(parts[0]);
    return parts[1].signum() == 0 ? real : real.plus(Value.of(parts[1]).times(Value.I));
  }

  Value round(Value value, int digits) {
    return toValue(decimals(value, digits));
  }

  /** The real and the imaginary part, correct to so many significant digits of the modulus. */
  public BigDecimal[] decimals(Value value, int digits) {
    return approximate(value, bits(digits)).centre().toDecimals(digits);
  }

  /** With a relative error below 2^−accuracy. */
  Ball approximate(Value value, int accuracy) {
    int first = Math.max(Refinement.FIRST_BITS, 2 * Integer.highestOneBit(accuracy + 16));
    FieldTooLargeException refusal = null;
    for (int attempt = 0; attempt < LATE_ATTEMPTS && (long) first << attempt < 1 << 30; attempt++) {
      if (attempt == EARLY_ATTEMPTS) {
        try {
          return value.evaluate(numbers).approximate(accuracy);
        } catch (ArithmeticException e) {
          throw new InvalidInputException("division by zero", e);
        } catch (FieldTooLargeException e) {
          refusal = e;
        }
      }
      Ball ball = value.evaluate(new Discs(first << attempt));
      if (ball.isAccurate(accuracy)) {
        return ball;
      }
    }
    throw refusal != null ? refusal : new NoAnswerException("so many digits are past the limit");
  }

  private final class Discs implements Evaluator<Ball> {
    private final int bits;

    Discs(int bits) {
      this.bits = bits;
    }

    @Override
    public Ball integer(BigInteger integer) {
      return Ball.of(integer, bits);
    }

    @Override
    public Ball add(Ball a, Ball b) {
      return a.plus(b);
    }

    @Override
    public Ball multiply(Ball a, Ball b) {
      Interrupts.check();
      return a.times(b);
    }

    @Override
    public Ball divide(Ball a, Ball b) {
      return a.dividedBy(b);
    }

    @Override
    public Ball imaginaryUnit() {
      return Ball.imaginaryUnit(bits);
    }

    @Override
    public Ball sqrt(Ball radicand) {
      return radicand.sqrt();
    }

    @Override
    public Ball rootOfUnity(int order) {
      return order <= 2
          ? Ball.of(order == 1 ? 1 : -1, bits)
          : rootsOfUnity.get(List.of(order, bits), () -> ApfloatBridge.rootOfUnity(order, bits));
    }

    @Override
    public Ball root(Root root) {
      return numbers.root(root).evaluate(bits);
    }
  }
}
