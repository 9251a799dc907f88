package org.blockform.internal.sparse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;

/** The elements of an exact backend's field. */
final class ExactScalars<T> implements Scalars<T> {
  private static final int LARGEST_WEIGHT = 1000;

  private final Arithmetic arithmetic;
  private final Field<T> field;
  private final UnaryOperator<T> conjugation;
  private final T zero;
  private final T one;

  /** Few distinct entries fill a large matrix, and a square root may be costly to evaluate. */
  private final Map<Value, T> evaluated = new ConcurrentHashMap<>();

  ExactScalars(Arithmetic arithmetic, Field<T> field) {
    this.arithmetic = arithmetic;
    this.field = field;
    conjugation = field.conjugation().orElse(UnaryOperator.identity());
    zero = field.integer(BigInteger.ZERO);
    one = field.integer(BigInteger.ONE);
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public Thresholds thresholds() {
    return Thresholds.EXACT;
  }

  @Override
  public Numbers<T> zeros(int length) {
    return new Elements(new ArrayList<>(Collections.nCopies(length, zero)));
  }

  @Override
  public T integer(long integer) {
    return integer == 0 ? zero : integer == 1 ? one : field.integer(BigInteger.valueOf(integer));
  }

  @Override
  public T approximate(double number) {
    return integer(Math.round(number));
  }

  @Override
  public T read(NonZeros entries, int entry) {
    return evaluated.computeIfAbsent(entries.value(entry), value -> value.evaluate(field));
  }

  @Override
  public void write(Matrix.SparseBuilder target, int row, int column, T number) {
    target.add(row, column, field.toValue(number));
  }

  @Override
  public T add(T a, T b) {
    return field.isZero(a) ? b : field.add(a, b);
  }

  @Override
  public T subtract(T a, T b) {
    return field.add(a, field.negate(b));
  }

  @Override
  public T multiply(T a, T b) {
    return a.equals(one) ? b : b.equals(one) ? a : field.multiply(a, b);
  }

  @Override
  public T divide(T a, T b) {
    return b.equals(one) ? a : field.divide(a, b);
  }

  @Override
  public T conjugate(T a) {
    return a.equals(one) ? a : conjugation.apply(a);
  }

  @Override
  public T sqrt(T positive) {
    return positive.equals(one) ? one : field.sqrt(positive);
  }

  @Override
  public double magnitude(T a) {
    return field.isZero(a) ? 0 : 1;
  }

  /** Numbers with symbols have no order, so all of them stand at 0 and are compared in pairs. */
  @Override
  public double position(T a) {
    Value value = field.toValue(a);
    double position = value.real() + Math.E * value.imaginary();
    long prime = field.characteristic();
    return !Double.isFinite(position) ? 0 : prime == 0 ? position : (position + prime) % prime;
  }

  @Override
  public T random(SplittableRandom random) {
    return integer(random.nextInt(1, LARGEST_WEIGHT));
  }

  @Override
  public T divisor(T firstEntry, T squaredNorm) {
    return firstEntry;
  }

  @Override
  public Input<T> prepare(Matrix matrix) {
    return new Input<>(SparseMatrix.of(this, matrix), zero, one, 1, 0, false);
  }

  /** A dense matrix would put all entries in one field, where each sum needs only its own. */
  @Override
  public Optional<Numbers<T>> denseProduct(
      int height,
      int inner,
      int width,
      boolean adjoint,
      Supplier<Numbers<T>> left,
      Supplier<Numbers<T>> right) {
    return Optional.empty();
  }

  private final class Elements implements Numbers<T> {
    private final List<T> items;

    Elements(List<T> items) {
      this.items = items;
    }

    @Override
    public T get(int index) {
      return items.get(index);
    }

    @Override
    public void set(int index, T number) {
      items.set(index, number);
    }

    @Override
    public void copy(int index, Numbers<T> source, int from) {
      set(index, source.get(from));
    }

    @Override
    public void copy(int index, Numbers<T> source, int from, int length) {
      for (int k = 0; k < length; k++) {
        copy(index + k, source, from + k);
      }
    }

    @Override
    public void clear(int index) {
      set(index, zero);
    }

    @Override
    public double magnitude(int index) {
      return ExactScalars.this.magnitude(get(index));
    }

    @Override
    public void scale(int from, int to, T factor) {
      for (int e = from; e < to; e++) {
        set(e, multiply(get(e), factor));
      }
    }

    @Override
    public void scatter(int offset, int[] indices, Numbers<T> source, int from, int to, T factor) {
      for (int e = from; e < to; e++) {
        set(offset + indices[e], add(get(offset + indices[e]), multiply(source.get(e), factor)));
      }
    }

    @Override
    public T gather(int[] indices, Numbers<T> source, int from, int to) {
      T sum = zero;
      for (int e = from; e < to; e++) {
        sum = add(sum, multiply(conjugate(source.get(e)), get(indices[e])));
      }
      return sum;
    }

    @Override
    public Numbers<T> resized(int length) {
      List<T> copy = new ArrayList<>(length);
      for (int index = 0; index < length; index++) {
        copy.add(index < items.size() ? get(index) : zero);
      }
      return new Elements(copy);
    }
  }
}
