package org.blockform.internal.sparse;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a basis against every input matrix, as it was given. It knows nothing of how the basis
 * was found, so it serves for saved results too. A fault is a {@link Refutation}.
 */
final class Check<T> {
  /** With more entries a column than this, S has dense blocks whose products are costly. */
  private static final int PROBED_FILL = 12;

  private final SparseSet<T> set;
  private final Basis<T> basis;
  private final Scalars<T> scalars;
  private final Thresholds thresholds;
  private final @Nullable Claim claim;
  private final @Nullable Probes<T> probes;
  private final double condition;

  /** What a check found. */
  record Outcome(double residual, double condition, boolean probed) {}

  private Check(SparseSet<T> set, Basis<T> basis, @Nullable Claim claim) {
    this.set = set;
    this.basis = basis;
    this.claim = claim;
    scalars = set.scalars;
    thresholds = scalars.thresholds();
    probes = unitaryProbes(set, basis);
    condition = probes != null ? 1 : checkBasis();
  }

  /** Checks S, and the blocks of a claim if there is one. */
  static <T> Outcome of(
      SparseSet<T> set, Basis<T> basis, @Nullable Claim claim, Workers<T> workers) {
    Check<T> check = new Check<>(set, basis, claim);
    List<Double> residuals = workers.map("verifying", set.input().count(), check::checkMatrix);
    return new Outcome(Collections.max(residuals), check.condition, check.probes != null);
  }

  /**
   * Probes, if they are called for and show S to be unitary. They prove nothing exactly, and see
   * only diagonal forms, but a triangular one is diagonal if the algebra holds the adjoints.
   */
  private static <T> @Nullable Probes<T> unitaryProbes(SparseSet<T> set, Basis<T> basis) {
    Thresholds thresholds = set.scalars.thresholds();
    if (thresholds.tolerance() == 0
        || set.size() <= SparseRoute.DENSE_LIMIT
        || basis.entries() <= (long) PROBED_FILL * set.size()
        || (basis.goal.form() != Form.UNITARY && !set.isClosed())) {
      return null;
    }
    Probes<T> probes = new Probes<>(basis, set.random(-1));
    return probes.unitarity() <= Thresholds.PROBE_MARGIN * thresholds.unitarity(set.size())
        ? probes
        : null;
  }

  /** Returns the condition. */
  private double checkBasis() {
    Gram<T> gram = basis.gram();
    if (gram.isIdentity()) {
      return 1;
    } else if (basis.goal.isUnitary()) {
      throw new Refutation("S is not unitary");
    }
    double found = gram.condition();
    if (found > thresholds.largestCondition()) {
      throw new Refutation("S is nearly singular");
    }
    Basis.invert(gram);
    return found;
  }

  /** Returns the relative residual. */
  private double checkMatrix(int k, Products<T> products) {
    Input<T> input = scalars.prepare(set.input().matrices().get(k));
    double allowed = thresholds.tolerance() * input.spread();
    List<SparseMatrix<T>> saved = claim == null ? null : saved(claim.blocks().get(k), input);
    if (input.spread() == 0 && saved == null) {
      return 0;
    } else if (probes != null) {
      double estimate =
          probes.residual(
              input.matrix(),
              saved != null ? saved : basis.diagonalBlocks(input.matrix(), products),
              products);
      if (estimate <= Thresholds.PROBE_MARGIN * allowed) {
        if (saved != null) {
          checkCopies(saved, k, input);
        }
        return estimate == 0 ? 0 : estimate / input.spread();
      }
    }
    Basis.Image<T> image = basis.image(input.matrix(), products);
    if (input.spread() > 0 && !(image.stray() <= allowed)) {
      throw new Refutation(
          "the form does not hold for "
              + name(k)
              + (allowed == 0
                  ? ""
                  : String.format(
                      Locale.ROOT, ": the residual is %.1e", image.stray() / input.spread())));
    }
    checkCopies(image.blocks(), k, input);
    for (int j = 0; saved != null && j < saved.size(); j++) {
      if (!areClose(saved.get(j), image.blocks().get(j), input)) {
        throw new Refutation("block " + (j + 1) + " of " + name(k) + " is wrong");
      }
    }
    return input.spread() == 0 ? 0 : image.stray() / input.spread();
  }

  /** Copies that need not be identical must at least have the same traces. */
  private void checkCopies(List<SparseMatrix<T>> blocks, int k, Input<T> input) {
    for (int j = 0; j < blocks.size() && input.spread() > 0; j++) {
      SparseMatrix<T> block = blocks.get(j);
      SparseMatrix<T> first = blocks.get(basis.firstOfClass(j));
      boolean identical = basis.goal.hasIdenticalCopies() || block.width() == 1;
      if (block != first
          && !(identical ? areClose(block, first, input) : haveSameTraces(block, first))) {
        throw new Refutation(
            "blocks "
                + (basis.firstOfClass(j) + 1)
                + " and "
                + (j + 1)
                + " share a class, but differ in "
                + name(k));
      }
    }
  }

  private boolean haveSameTraces(SparseMatrix<T> block, SparseMatrix<T> first) {
    double position = Classes.position(first);
    return Math.abs(Classes.position(block) - position)
        <= Classes.reach(scalars, first.width()).applyAsDouble(position);
  }

  private boolean areClose(SparseMatrix<T> a, SparseMatrix<T> b, Input<T> input) {
    double shift = scalars.magnitude(scalars.multiply(input.shift(), input.scale()));
    double allowed =
        2 * Thresholds.COPY_SLACK * thresholds.tolerance() * input.spread()
            + thresholds.scalar(shift * Math.sqrt(a.width()) + b.norm());
    return a.minus(b).norm() <= (condition > 1 ? condition * allowed : allowed);
  }

  private List<SparseMatrix<T>> saved(List<Matrix> blocks, Input<T> input) {
    return blocks.stream()
        .map(
            block ->
                SparseMatrix.of(scalars, block).minusScalar(input.shift()).times(input.scale()))
        .toList();
  }

  private String name(int k) {
    return "matrix " + set.input().names().get(k);
  }
}
