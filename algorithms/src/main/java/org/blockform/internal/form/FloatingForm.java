package org.blockform.internal.form;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Fit;
import org.blockform.internal.numeric.Layout;
import org.blockform.spi.FieldMatrix;

/** Measures a floating form on every input, with the residual of the contract. */
final class FloatingForm implements Verified {
  private final Frame frame;
  private final Inputs inputs;
  private final Layout layout;
  private final Fit fit;
  private final Supplier<Double> condition;
  private final double residual;

  FloatingForm(Frame frame, Inputs inputs, Context context) throws Refuted {
    this.frame = frame;
    this.inputs = inputs;
    layout = layoutOf(frame);
    Fit measured = new Fit(layout);
    fit = measured;
    condition = Suppliers.memoize(measured::condition);
    int n = inputs.dimension();
    boolean whole = frame.blocks().size() == 1;
    if (frame.form() == Form.UNITARY && !isUnitary(layout.basis(), context)) {
      throw new Refuted("S is not unitary");
    } else if (!whole && !(condition.get() <= 5 * context.maxCondition())) {
      throw new Refuted("S is nearly singular");
    }
    double worst = 0;
    List<Input> constraining = whole ? List.of() : inputs.constraining();
    for (int k = 0; k < constraining.size(); k++) {
      context.observer().progress("verifying", k, constraining.size());
      Fit.Deviation deviation = constraining.get(k).measure(fit);
      double relative = deviation.residual() / Math.sqrt(n);
      if (!(deviation.worst() / Math.sqrt(n) <= context.tolerance())) {
        context.observer().missed(deviation.worst() / Math.sqrt(n));
        throw new Refuted(
            relative <= context.tolerance()
                ? "the copies of a class differ"
                : String.format(Locale.ROOT, "the residual is %.1e, above the tolerance", relative),
            constraining.get(k));
      }
      worst = Math.max(worst, relative);
    }
    residual = worst;
  }

  static boolean isUnitary(FieldMatrix basis, Context context) {
    FieldMatrix error =
        basis.adjointTimes(basis).minus(context.arithmetic().identity(basis.rows()));
    return context.numerics().norm(error) <= 1000 * context.numerics().epsilon() * basis.rows();
  }

  static Layout layoutOf(Frame frame) {
    FieldMatrix basis = Matrices.beside(frame.blocks().stream().map(frame::columns).toList());
    return new Layout(frame.form(), basis, frame.sizes(), frame.labels());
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
  public FieldMatrix columns(int block) {
    return frame.columns(frame.blocks().get(block));
  }

  @Override
  public Action action(int block) {
    int start = Matrices.starts(layout.sizes())[block];
    // A real block beside complex ones is still real.
    FieldMatrix columns =
        frame.form() == Form.TRIANGULAR
            ? Matrices.columns(fit.orthonormal(), start, layout.sizes().get(block))
            : Spans.of(columns(block)).basis();
    return inputs.action().onOrthonormal(columns);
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
        inputs,
        orthonormalBlocks
            ? condition
            : () -> FloatingPresentation.unitColumnCondition(layout.basis()));
  }
}
