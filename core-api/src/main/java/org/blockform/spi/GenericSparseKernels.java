package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;

/** Sparse work on the elements of any field, one object each. */
final class GenericSparseKernels<T> implements SparseKernels<T> {
  private final Arithmetic arithmetic;
  private final Field<T> field;
  private final UnaryOperator<T> conjugation;
  private final boolean floating;
  private final T zero;
  private final T one;

  /** Few distinct entries fill a large matrix, and a square root may be costly to evaluate. */
  private final Map<Value, T> evaluated = new ConcurrentHashMap<>();

  GenericSparseKernels(Arithmetic arithmetic, Field<T> field) {
    this.arithmetic = arithmetic;
    this.field = field;
    conjugation = field.conjugation().orElse(UnaryOperator.identity());
    floating = arithmetic.numerics().isPresent();
    zero = field.integer(BigInteger.ZERO);
    one = field.integer(BigInteger.ONE);
  }

  @Override
  public Field<T> field() {
    return field;
  }

  @Override
  public double magnitude(T number) {
    if (!floating) {
      return field.isZero(number) ? 0 : 1;
    }
    Value value = field.toValue(number);
    return Math.hypot(value.real(), value.imaginary());
  }

  @Override
  public Numbers<T> zeros(int length) {
    return new Elements(new ArrayList<>(Collections.nCopies(length, zero)));
  }

  @Override
  public Numbers<T> read(NonZeros entries) {
    Numbers<T> numbers = zeros(entries.count());
    for (int e = 0; e < entries.count(); e++) {
      numbers.set(e, evaluate(entries.value(e)));
    }
    return numbers;
  }

  @Override
  public FieldMatrix matrix(int rows, int columns, Numbers<T> entries) {
    return arithmetic.matrix(
        Matrix.of(rows, columns, (i, j) -> field.toValue(entries.get(j * rows + i))));
  }

  @Override
  public Numbers<T> entries(FieldMatrix matrix) {
    Matrix values = matrix.toMatrix();
    Numbers<T> numbers = zeros(Math.multiplyExact(values.rows(), values.columns()));
    values.forEachNonZero((i, j) -> numbers.set(j * values.rows() + i, evaluate(values.get(i, j))));
    return numbers;
  }

  private T evaluate(Value value) {
    return floating
        ? value.evaluate(field)
        : evaluated.computeIfAbsent(value, unseen -> unseen.evaluate(field));
  }

  private T add(T a, T b) {
    return field.isZero(a) ? b : field.add(a, b);
  }

  private T multiply(T a, T b) {
    return a.equals(one) ? b : b.equals(one) ? a : field.multiply(a, b);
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
    public double magnitude(int index) {
      return GenericSparseKernels.this.magnitude(get(index));
    }

    @Override
    public void copy(int index, Numbers<T> source, int from, int length) {
      for (int k = 0; k < length; k++) {
        set(index + k, source.get(from + k));
      }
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
    public T gather(int offset, int[] indices, Numbers<T> source, int from, int to) {
      T sum = zero;
      for (int e = from; e < to; e++) {
        sum = add(sum, multiply(conjugation.apply(source.get(e)), get(offset + indices[e])));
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
