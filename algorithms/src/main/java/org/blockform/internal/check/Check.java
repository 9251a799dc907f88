package org.blockform.internal.check;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.blockform.Form;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;

/**
 * The last step of every form, and of {@code verify}: confirms a frame on every input matrix. It
 * serves exact and floating, dense and sparse sets by the same rules.
 */
public final class Check {
  private final Frame frame;
  private final Inputs inputs;
  private final Allowance allowance;
  private final Progress progress;
  private final Supplier<Fit> fit;

  private Check(Frame frame, Inputs inputs, Allowance allowance, Progress progress) {
    this.frame = frame;
    this.inputs = inputs;
    this.allowance = allowance;
    this.progress = progress;
    fit = Suppliers.memoize(() -> new Fit(frame));
  }

  /** Returns only if S is a basis of the form's kind, the zeros hold, and the copies agree. */
  public static Verified of(Frame given, Inputs inputs, Allowance allowance, Progress progress)
      throws Refuted {
    Regularity.requireShape(given, inputs.dimension());
    Frame frame = inputs.isExact() || given.isFlat() ? given : given.in(given.columns());
    try {
      return new Check(frame, inputs, allowance, progress).run();
    } catch (FailedAttempt singular) {
      throw new Refuted("S is singular");
    }
  }

  private Verified run() throws Refuted {
    if (inputs.isSparse() && !inputs.isExact() && Routes.PROBED.isPassedBy(inputs.dimension())) {
      Probes probes = new Probes(frame, inputs);
      OptionalDouble residual = probes.vouch(allowance, progress);
      if (residual.isPresent()) {
        Verified.Figures figures = new Verified.Figures(residual.getAsDouble(), 1, probes.basis);
        return new Verified(
            frame, inputs, () -> new Fit(frame.as(Form.UNITARY)), figures, Map.of());
      }
    }
    double condition = Regularity.condition(fit.get(), allowance);
    Map<Integer, Fit.Deviation> kept = new HashMap<>();
    double residual = 0;
    // One block has no zeros, and no copies.
    int count = frame.blocks().size() == 1 ? 0 : inputs.all().size();
    for (int k = 0; k < count; k++) {
      progress.report("verifying", k, count);
      Input input = inputs.all().get(k);
      if (input.preparedSpread() > 0) {
        Fit.Deviation deviation = fit.get().measure(input.rows());
        residual = Math.max(residual, require(deviation, input));
        if (areBlocksCostly()) {
          kept.put(k, deviation);
        }
      }
    }
    Verified.Figures figures = new Verified.Figures(residual, condition, null);
    Verified form = new Verified(frame, inputs, fit, figures, kept);
    if (frame.form() == Form.UNITARY && inputs.isExact() && !inputs.isSparse()) {
      Regularity.requireOrthogonal(form);
    }
    return form;
  }

  /** Returns the relative residual. */
  private double require(Fit.Deviation deviation, Input input) throws Refuted {
    double relative = deviation.residual() / input.preparedSpread();
    double worst = deviation.worst() / input.preparedSpread();
    if (worst <= allowance.tolerance()) {
      return relative;
    }
    String where = frame.form() == Form.TRIANGULAR ? "below" : "outside";
    throw new Refuted(
        relative <= allowance.tolerance()
            ? "the copies of a class differ"
            : inputs.isExact()
                ? "an entry " + where + " the diagonal blocks is not zero"
                : String.format(Locale.ROOT, "the residual is %.1e, above the tolerance", relative),
        input,
        worst);
  }

  /** Whether forming the diagonal blocks again would cost more than keeping them. */
  private boolean areBlocksCostly() {
    return !inputs.isSparse()
        && (inputs.isExact()
            || (Routes.UNPOLISHED_PROPOSAL.isPassedBy(inputs.dimension())
                && !Routes.SAMPLED_SET.isPassedBy(inputs.all().size())));
  }
}
