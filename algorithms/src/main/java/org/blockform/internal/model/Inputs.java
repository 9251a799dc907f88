package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.search.Start;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** The input set in a backend's arithmetic. */
public final class Inputs {
  /** So many matrices are combined at a time, which bounds the memory. */
  private static final int BATCH = 16;

  private final Arithmetic arithmetic;
  private final List<Input> all;
  private final List<Input> constraining;
  private final Supplier<ZeroPattern> zeros = Suppliers.memoize(this::findZeros);
  private final Map<List<Number>, Start> starts = new ConcurrentHashMap<>();

  public Inputs(
      List<? extends Input> all, List<? extends Input> constraining, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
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
            ? List.of(arithmetic.zero(dimension(), dimension()))
            : constraining.stream().map(Input::prepared).toList());
  }

  public ZeroPattern zeros() {
    return zeros.get();
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  /** The start of every form for one seed and tolerance. */
  public Start start(List<Number> key, Supplier<Start> make) {
    return starts.computeIfAbsent(key, unknown -> make.get());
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
