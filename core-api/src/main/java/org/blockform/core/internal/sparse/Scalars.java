package org.blockform.core.internal.sparse;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;
import org.blockform.spi.Numbers;
import org.blockform.spi.SparseKernels;

/**
 * The numbers of one backend, exact or floating. An exact number has the magnitude 0 or 1, so that
 * with a threshold of 0 one comparison decides for both kinds.
 *
 * @param <T> one number
 */
public final class Scalars<T> {
  private final Arithmetic arithmetic;
  private final SparseKernels<T> kernels;
  private final Field<T> field;
  private final UnaryOperator<T> conjugation;
  private final boolean exact;
  private final T zero;
  private final T one;

  public Scalars(Arithmetic arithmetic, SparseKernels<T> kernels) {
    this.arithmetic = arithmetic;
    this.kernels = kernels;
    field = kernels.field();
    conjugation = field.conjugation().orElse(UnaryOperator.identity());
    exact = arithmetic.numerics().isEmpty();
    zero = field.integer(BigInteger.ZERO);
    one = field.integer(BigInteger.ONE);
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public SparseKernels<T> kernels() {
    return kernels;
  }

  public boolean isExact() {
    return exact;
  }

  public Numbers<T> zeros(int length) {
    return kernels.zeros(length);
  }

  public T integer(long integer) {
    return integer == 0 ? zero : integer == 1 ? one : field.integer(BigInteger.valueOf(integer));
  }

  public T of(Value value) {
    return value.evaluate(field);
  }

  public T of(double number) {
    return of(Value.of(number, 0));
  }

  public T add(T a, T b) {
    return field.isZero(a) ? b : field.add(a, b);
  }

  public T negate(T a) {
    return field.negate(a);
  }

  public T subtract(T a, T b) {
    return add(a, field.negate(b));
  }

  public T multiply(T a, T b) {
    return isOne(a) ? b : isOne(b) ? a : field.multiply(a, b);
  }

  public T divide(T a, T b) {
    return isOne(b) ? a : field.divide(a, b);
  }

  public T inverse(T a) {
    return divide(one, a);
  }

  /** The number itself, in a field without a conjugation. */
  public T conjugate(T a) {
    return isOne(a) ? a : conjugation.apply(a);
  }

  public T sqrt(T positive) {
    return isOne(positive) ? one : field.sqrt(positive);
  }

  public double magnitude(T a) {
    return kernels.magnitude(a);
  }

  public double distance(T a, T b) {
    return magnitude(subtract(a, b));
  }

  /**
   * A real number that is the same, up to rounding, for equal numbers; for sorting them. Numbers
   * with symbols have no order, so all of them stand at 0.
   */
  public double position(T a) {
    Value value = field.toValue(a);
    double position = value.real() + value.imaginary() / Math.E;
    long prime = field.characteristic();
    return !Double.isFinite(position) ? 0 : prime == 0 ? position : (position + prime) % prime;
  }

  /** Most exact entries are 1, and the test costs less than the product. */
  private boolean isOne(T a) {
    return exact && a.equals(one);
  }
}
