package org.blockform.internal.form;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** The input set in a backend's arithmetic, and the few generators that stand in for it. */
public final class Inputs {
  /** Up to this many matrices are used as they are. */
  private static final int FEW = 8;

  /** Below this fraction of the largest, a matrix may be nothing but rounding error. */
  private static final double DUST = 1e-12;

  private final Arithmetic arithmetic;
  private final int dimension;
  private final List<Input> all = new ArrayList<>();
  private final List<Input> constraining;
  private final Supplier<Sparsity> sparsity;

  public Inputs(MatrixSet set, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    dimension = set.dimension();
    for (int k = 0; k < set.count(); k++) {
      Interrupts.check();
      all.add(new Input(set.matrices().get(k), set.names().get(k), arithmetic, set.count() > FEW));
    }
    List<Input> kept = all.stream().filter(input -> !input.isScalar()).toList();
    constraining = kept;
    sparsity =
        Suppliers.memoize(
            () -> new Sparsity(set.dimension(), kept.stream().map(Input::entries).toList()));
  }

  public int dimension() {
    return dimension;
  }

  public List<Input> all() {
    return all;
  }

  /** All but the floating matrices that are scalar up to rounding. */
  public List<Input> constraining() {
    return constraining;
  }

  Sparsity sparsity() {
    return sparsity.get();
  }

  /** The action of every matrix. */
  public Action action() {
    return actionOf(constraining.stream().map(Input::prepared).toList());
  }

  /** Whether {@link #sample} with so many combinations is the whole set. */
  public boolean isCoveredBy(int combinations) {
    return constraining.size() <= Math.max(FEW, combinations);
  }

  /** The action of random combinations and of some matrices that they have proved to miss. */
  public Action sample(int combinations, Collection<Input> missed, Context context) {
    if (isCoveredBy(combinations)) {
      return action();
    }
    int count = constraining.size();
    List<double[]> weights =
        Stream.generate(() -> context.weights(count, 3)).limit(combinations).toList();
    List<Matrix.SparseBuilder> thin =
        Stream.generate(() -> Matrix.sparse(dimension, dimension)).limit(combinations).toList();
    List<FieldMatrix> sums =
        new ArrayList<>(Collections.nCopies(combinations, arithmetic.zero(dimension, dimension)));
    for (int k = 0; k < count; k++) {
      Interrupts.check();
      Supplier<FieldMatrix> term = Suppliers.memoize(constraining.get(k)::prepared);
      for (int c = 0; c < combinations; c++) {
        double weight =
            context.isFloating() ? weights.get(c)[k] / Math.sqrt(count) : weights.get(c)[k];
        if (!constraining.get(k).addIfThin(thin.get(c), weight)) {
          sums.set(
              c, arithmetic.combine(List.of(sums.get(c), term.get()), new double[] {1, weight}));
        }
      }
    }
    for (int c = 0; c < combinations && context.isFloating(); c++) {
      sums.set(c, Matrices.centred(sums.get(c).plus(arithmetic.matrix(thin.get(c).build()))));
    }
    missed.forEach(input -> sums.add(input.prepared()));
    return actionOf(sums);
  }

  /** Warnings about floating matrices that may consist of rounding error. */
  public List<String> warnings() {
    double largest = all.stream().mapToDouble(Input::norm).max().orElse(0);
    List<String> tiny = names(input -> input.norm() < DUST * largest);
    List<String> nearlyScalar = names(input -> input.spread() < DUST * input.norm());
    List<String> warnings = new ArrayList<>();
    if (!tiny.isEmpty()) {
      warnings.add(
          String.join(", ", tiny)
              + ": so small beside the other matrices that it may be rounding error."
              + " It counts in full, since each matrix is scaled by its own norm; leave it out if it should be zero.");
    }
    if (!nearlyScalar.isEmpty()) {
      warnings.add(
          String.join(", ", nearlyScalar)
              + ": so near a multiple of the identity that the difference may be rounding"
              + " error. It counts in full; leave the matrix out if it should be scalar.");
    }
    return warnings;
  }

  private List<String> names(Predicate<Input> test) {
    return constraining.stream().filter(test).map(Input::name).limit(5).toList();
  }

  private Action actionOf(List<FieldMatrix> generators) {
    return Action.of(
        generators.isEmpty() ? List.of(arithmetic.zero(dimension, dimension)) : generators);
  }
}
