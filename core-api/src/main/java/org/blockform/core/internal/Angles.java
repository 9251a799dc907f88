package org.blockform.core.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** cos and sin at rational multiples of π, and exp at i times those, as algebraic numbers. */
public final class Angles {
  private static final BigInteger MAX_ORDER = BigInteger.valueOf(10_000);
  private static final Value HALF = Value.of(BigInteger.ONE, BigInteger.TWO);

  private Angles() {}

  /** Applies cos, sin or exp; absent where the argument is no such multiple. */
  public static Optional<Value> exactly(String function, Value argument) {
    Multiple angle;
    try {
      angle = argument.evaluate(new Multiples());
    } catch (InvalidInputException | ArithmeticException noMultiple) {
      return Optional.empty();
    }
    boolean exp = function.equals("exp");
    BigInteger turn = angle.bottom.shiftLeft(1);
    BigInteger common = turn.gcd(angle.top);
    if ((angle.top.signum() != 0 && (angle.pis != 1 || angle.imaginary != exp))
        || turn.divide(common).compareTo(MAX_ORDER) > 0) {
      return Optional.empty();
    }
    int k = angle.top.mod(turn).divide(common).intValue();
    int n = turn.divide(common).intValue();
    return Optional.of(exp ? exp(k, n) : function.equals("cos") ? cos(k, n) : sin(k, n));
  }

  /** exp(2πik/n), for coprime 0 ≤ k &lt; n. */
  private static Value exp(int k, int n) {
    return 4 % n == 0 ? cos(k, n).plus(sin(k, n).times(Value.I)) : Value.rootOfUnity(n).power(k);
  }

  /** cos(2πk/n), by a square root where one is enough. */
  private static Value cos(int k, int n) {
    if (12 % n != 0 && n != 8) {
      return exp(k, n).plus(exp(n - k, n)).times(HALF);
    }
    int degrees = 360 * Math.min(k, n - k) / n;
    Value size =
        switch (Math.min(degrees, 180 - degrees)) {
          case 0 -> Value.ONE;
          case 30 -> Value.of(3).sqrt().times(HALF);
          case 45 -> Value.of(2).sqrt().times(HALF);
          case 60 -> HALF;
          default -> Value.ZERO;
        };
    return degrees > 90 ? Value.ZERO.minus(size) : size;
  }

  private static Value sin(int k, int n) {
    if (12 % n != 0 && n != 8) {
      return exp(n - k, n).minus(exp(k, n)).times(Value.I).times(HALF);
    }
    // sin x = cos(x − π/2)
    int shifted = Math.floorMod(4 * k - n, 4 * n);
    int common = BigInteger.valueOf(shifted).gcd(BigInteger.valueOf(4L * n)).intValue();
    return cos(shifted / common, 4 * n / common);
  }

  /** top/bottom · π^pis, times i if it is imaginary. The bottom is positive. */
  private record Multiple(BigInteger top, BigInteger bottom, int pis, boolean imaginary) {}

  private static final class Multiples implements Evaluator<Multiple> {
    @Override
    public Multiple integer(BigInteger integer) {
      return new Multiple(integer, BigInteger.ONE, 0, false);
    }

    @Override
    public Multiple add(Multiple a, Multiple b) {
      if (a.top.signum() == 0 || b.top.signum() == 0) {
        return a.top.signum() == 0 ? b : a;
      } else if (a.pis != b.pis || a.imaginary != b.imaginary) {
        throw new ArithmeticException("terms of two kinds");
      }
      BigInteger top = a.top.multiply(b.bottom).add(b.top.multiply(a.bottom));
      return new Multiple(top, a.bottom.multiply(b.bottom), a.pis, a.imaginary);
    }

    @Override
    public Multiple multiply(Multiple a, Multiple b) {
      BigInteger top = a.top.multiply(b.top);
      return new Multiple(
          a.imaginary && b.imaginary ? top.negate() : top,
          a.bottom.multiply(b.bottom),
          Math.addExact(a.pis, b.pis),
          a.imaginary != b.imaginary);
    }

    @Override
    public Multiple divide(Multiple a, Multiple b) {
      if (b.top.signum() == 0) {
        throw new ArithmeticException("division by zero");
      }
      boolean negative = (b.top.signum() < 0) != b.imaginary;
      return multiply(
          a,
          new Multiple(negative ? b.bottom.negate() : b.bottom, b.top.abs(), -b.pis, b.imaginary));
    }

    @Override
    public Multiple imaginaryUnit() {
      return new Multiple(BigInteger.ONE, BigInteger.ONE, 0, true);
    }

    @Override
    public Multiple function(String name, List<Value> arguments) {
      if (!arguments.isEmpty()) {
        throw new ArithmeticException("no multiple");
      }
      return new Multiple(BigInteger.ONE, BigInteger.ONE, 1, false);
    }
  }
}
