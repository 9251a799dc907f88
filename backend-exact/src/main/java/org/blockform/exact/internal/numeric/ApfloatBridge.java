package org.blockform.exact.internal.numeric;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatContext;
import org.apfloat.Apint;
import org.apfloat.FixedPrecisionApcomplexHelper;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.rational.Polynomial;

/** The computations that Apfloat does. Nothing loads that library until this class is used. */
public final class ApfloatBridge {
  /** A power of two, so that conversions are exact. */
  private static final int RADIX = 16;

  private static final int DIGIT_BITS = 4;

  /**
   * Apfloat runs on threads that nobody interrupts. It would clear the flag and throw its own
   * exception, and one in a class initializer would break it for good.
   */
  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("blockform-apfloat-%d").build());

  private static final AtomicBoolean UNUSED = new AtomicBoolean(true);

  private ApfloatBridge() {}

  /** Runs work in memory alone, and leaves the caller's own context as it is. */
  public static <T> T inMemory(Supplier<T> work) {
    Interrupts.check();
    try {
      return WORKERS.submit(() -> inOwnContext(work)).get();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the computation was interrupted");
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failure.getCause()));
      throw new IllegalStateException(failure);
    }
  }

  private static <T> T inOwnContext(Supplier<T> work) {
    // The hook only deletes temporary files, and none is written here. An explicit wish stands.
    if (UNUSED.getAndSet(false)
        && System.getProperty("apfloat." + ApfloatContext.CLEANUP_AT_EXIT) == null
        && ApfloatContext.class.getResource("/apfloat.properties") == null) {
      ApfloatContext.getGlobalContext().setCleanupAtExit(false);
    }
    ApfloatContext context = (ApfloatContext) ApfloatContext.getGlobalContext().clone();
    context.setMaxMemoryBlockSize(Long.MAX_VALUE / 4);
    context.setMemoryThreshold(Long.MAX_VALUE / 4);
    context.setNumberOfProcessors(1);
    ApfloatContext.setThreadContext(context);
    try {
      return work.get();
    } finally {
      ApfloatContext.removeThreadContext();
    }
  }

  /** exp(2πi/order). */
  public static Ball rootOfUnity(int order, int bits) {
    int precision = bits + 96;
    Dyadic point =
        inMemory(
            () -> {
              Apcomplex one = new Apfloat(1, precision / DIGIT_BITS, RADIX);
              return toDyadic(ApcomplexMath.root(one, order, 1), precision);
            });
    // A root of xⁿ − 1 lies within |zⁿ − 1|/|z|ⁿ⁻¹ of z, and |z| is 1 to far more than 1/n.
    Ball z = Ball.of(point, precision);
    Ball power = Ball.of(1, precision);
    for (int bit = Integer.highestOneBit(order); bit > 0; bit >>= 1) {
      power = (order & bit) == 0 ? power.times(power) : power.times(power).times(z);
    }
    double logRadius = power.minus(Ball.of(1, precision)).logBound() + 2;
    return Ball.around(point, logRadius, precision, false);
  }

  /** Newton's method from a good start, doubling the digits up to the given precision. */
  static Dyadic polish(Polynomial polynomial, Dyadic start, int guardBits, int precision) {
    Dyadic point = start;
    for (int good = Refinement.FIRST_BITS / 2; good < 2 * precision; good *= 2) {
      int bits = Math.min(precision, 2 * good + guardBits);
      Dyadic z = point;
      point =
          inMemory(
              () -> toDyadic(newtonStep(polynomial, toApcomplex(z), bits / DIGIT_BITS + 2), bits));
    }
    return point;
  }

  private static Apcomplex newtonStep(Polynomial polynomial, Apcomplex z, int digits) {
    FixedPrecisionApcomplexHelper fixed = new FixedPrecisionApcomplexHelper(digits);
    Apcomplex value = new Apint(0, RADIX);
    Apcomplex slope = value;
    for (int k = polynomial.degree(); k >= 0; k--) {
      slope = fixed.add(fixed.multiply(slope, z), value);
      value = fixed.add(fixed.multiply(value, z), new Apint(polynomial.numerator(k), RADIX));
    }
    return fixed.subtract(z, fixed.divide(value, slope));
  }

  private static Apcomplex toApcomplex(Dyadic number) {
    long scale = Math.floorDiv(number.exponent(), DIGIT_BITS);
    Dyadic aligned = number.withExponent(scale * DIGIT_BITS);
    return ApcomplexMath.scale(
        new Apcomplex(new Apint(aligned.real(), RADIX), new Apint(aligned.imaginary(), RADIX)),
        scale);
  }

  private static Dyadic toDyadic(Apcomplex number, int bits) {
    long scale = bits / DIGIT_BITS + 2 - number.scale();
    Apcomplex whole = ApcomplexMath.scale(number, scale);
    return new Dyadic(
        whole.real().truncate().toBigInteger(),
        whole.imag().truncate().toBigInteger(),
        -scale * DIGIT_BITS);
  }
}
