package org.blockform.internal.search;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Fit;
import org.blockform.internal.floating.Layout;
import org.blockform.internal.floating.Misses;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.FloatingInput;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Routes;
import org.blockform.internal.presentation.FloatingPresentation;
import org.blockform.internal.presentation.Presentation;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Measures a floating form on every input, with the residual of the contract. */
final class FloatingForm implements Verified {
  /** S*S is compared with identity matrices of this size; a whole one would double its memory. */
  private static final int PANEL = 64;

  private final Frame frame;
  private final Inputs inputs;
  private final List<FloatingInput> scaled;
  private final Layout layout;
  private final Fit fit;
  private final Supplier<Double> condition;
  private final double residual;

  /**
   * By input and block, the prepared diagonal blocks of a large form; they are costly to form
   * again.
   */
  private final Map<Integer, Map<Integer, FieldMatrix>> kept = new HashMap<>();

  FloatingForm(Frame frame, FloatingProblem problem, double maxCondition, Misses misses)
      throws Refuted {
    this.frame = frame;
    inputs = problem.inputs;
    scaled = problem.scaled;
    layout = layoutOf(frame);
    Fit measured = new Fit(layout, frame.columns());
    fit = measured;
    condition = Suppliers.memoize(measured::condition);
    boolean whole = frame.blocks().size() == 1;
    if (frame.form() == Form.UNITARY && !isUnitary(layout.basis())) {
      throw new Refuted("S is not unitary");
    } else if (!whole && !(condition.get() <= maxCondition)) {
      throw new Refuted("S is nearly singular");
    }
    double root = Math.sqrt(inputs.dimension());
    double tolerance = problem.limits.tolerance();
    double worst = 0;
    for (int k = 0; k < scaled.size() && !whole; k++) {
      problem.progress().report("verifying", k, scaled.size());
      FloatingInput input = scaled.get(k);
      Fit.Deviation deviation =
          input.isScalar() ? new Fit.Deviation(0, 0, Map.of()) : input.measure(fit);
      double relative = deviation.residual() / root;
      if (!(deviation.worst() / root <= tolerance)) {
        misses.record(deviation.worst() / root);
        throw new Refuted(
            relative <= tolerance
                ? "the copies of a class differ"
                : String.format(Locale.ROOT, "the residual is %.1e, above the tolerance", relative),
            input);
      }
      worst = Math.max(worst, relative);
      if (Routes.UNPOLISHED_PROPOSAL.isPassedBy(inputs.dimension())
          && !Routes.SAMPLED_SET.isPassedBy(scaled.size())) {
        kept.put(k, deviation.blocks());
      }
    }
    residual = worst;
  }

  static boolean isUnitary(FieldMatrix basis) {
    Numerics numerics = basis.arithmetic().numerics().orElseThrow();
    int n = basis.rows();
    FieldMatrix gram = basis.adjointTimes(basis);
    int[] sizes =
        IntStream.iterate(n, left -> left > 0, left -> left - PANEL)
            .map(left -> Math.min(PANEL, left))
            .toArray();
    double[][] norms = numerics.blockNorms(gram, sizes, sizes);
    for (int k = 0; k < sizes.length; k++) {
      FieldMatrix block = gram.block(k * PANEL, k * PANEL, sizes[k], sizes[k]);
      norms[k][k] = numerics.norm(block.minus(basis.arithmetic().identity(sizes[k])));
    }
    double error =
        Math.sqrt(Arrays.stream(norms).flatMapToDouble(Arrays::stream).map(x -> x * x).sum());
    return error <= Thresholds.GROWTH * numerics.epsilon() * n;
  }

  static Layout layoutOf(Frame frame) {
    return new Layout(
        frame.form(), Matrices.beside(frame.columns()), frame.sizes(), frame.labels());
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public Action action(int block) {
    return onBlock(inputs.action(), block);
  }

  /** Only for frames with a block for each section, as those of saved results are. */
  @Override
  public Action onSection(Action generators, int section) {
    return onBlock(generators, section);
  }

  @Override
  public Action onBlock(Action generators, int block) {
    int start = Matrices.starts(layout.sizes())[block];
    // A real block beside complex ones is still real.
    FieldMatrix columns =
        frame.form() == Form.TRIANGULAR
            ? Matrices.columns(fit.orthonormal(), start, layout.sizes().get(block))
            : Spans.of(frame.columns(block)).basis();
    return generators.withStar(frame.form() == Form.UNITARY).onOrthonormal(columns);
  }

  @Override
  public Presentation present(By by, OptionalInt digits) {
    boolean triangular = frame.form() == Form.TRIANGULAR;
    Layout shown =
        triangular ? Layout.unlabelled(Form.TRIANGULAR, fit.orthonormal(), layout.sizes()) : layout;
    boolean orthonormalBlocks =
        frame.form() != Form.INVERTIBLE || frame.classes().size() == frame.blocks().size();
    return new FloatingPresentation(
        shown,
        scaled,
        triangular ? Map.of() : kept,
        orthonormalBlocks
            ? condition
            : () -> FloatingPresentation.unitColumnCondition(layout.basis()));
  }
}
