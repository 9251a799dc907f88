package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** The input set in a backend's arithmetic. */
public final class Inputs {
  /** So many matrices are combined at a time, which bounds the memory. */
  private static final int BATCH = 16;

  private final Arithmetic arithmetic;
  private final Arithmetic storage;
  private final List<Input> all;
  private final List<Input> constraining;
  private final Supplier<ZeroPattern> zeros = Suppliers.memoize(this::findZeros);
  private final Map<List<Number>, Object> shared = new ConcurrentHashMap<>();

  public Inputs(
      List<? extends Input> all, List<? extends Input> constraining, Arithmetic arithmetic) {
    this.arithmetic = SparseArithmetic.dense(arithmetic);
    storage = arithmetic;
    this.all = List.copyOf(all);
    this.constraining = List.copyOf(constraining);
  }

  public int dimension() {
    return all.get(0).entries.rows();
  }

  public List<Input> all() {
    return all;
  }

  /** All but the floating matrices that are scalar up to rounding. */
  public List<Input> constraining() {
    return constraining;
  }

  /** The action of every matrix. */
  public Action action() {
    return Action.of(
        constraining.isEmpty()
            ? List.of(storage.zero(dimension(), dimension()))
            : constraining.stream().map(Input::prepared).toList());
  }

  public ZeroPattern zeros() {
    return zeros.get();
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  /** The arithmetic of the prepared matrices: the backend's, or a sparse one over it. */
  public Arithmetic storage() {
    return storage;
  }

  public boolean isSparse() {
    return storage instanceof SparseArithmetic;
  }

  public boolean isExact() {
    return arithmetic.numerics().isEmpty();
  }

  /** What every form of the set has in common, for one seed and tolerance. */
  public <T> T shared(List<Number> key, Class<T> kind, Supplier<T> make) {
    return kind.cast(shared.computeIfAbsent(key, unknown -> make.get()));
  }

  public FieldMatrix combination(List<FieldMatrix> terms, double[] weights) {
    FieldMatrix sum = arithmetic.zero(dimension(), dimension());
    for (int first = 0; first < terms.size(); first += BATCH) {
      Interrupts.check();
      int end = Math.min(terms.size(), first + BATCH);
      sum =
          sum.plus(
              arithmetic.combine(
                  terms.subList(first, end), Arrays.copyOfRange(weights, first, end)));
    }
    return sum;
  }

  private ZeroPattern findZeros() {
    return new ZeroPattern(dimension(), constraining.stream().map(input -> input.entries).toList());
  }
}
