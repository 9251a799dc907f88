package org.blockform.tck.internal.checks;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Structure;
import org.jspecify.annotations.Nullable;

/**
 * A request for one form. A null field is the backend's own.
 *
 * @param by the kind of S
 */
public record Question(Form form, By by, @Nullable Over over, long seed) {
  /** One of the forms that the backend has. */
  public static Form anyForm(Trial trial) {
    return trial.oneOf(forms(trial.subject()));
  }

  public static List<Form> forms(Subject subject) {
    return Stream.of(Form.values())
        .filter(form -> form != Form.UNITARY || subject.has(CONJUGATION))
        .toList();
  }

  /** For the planted form, over any field that the backend offers. */
  public static Question about(Trial trial, Planted planted) {
    return about(trial, planted.form(), planted.anyField());
  }

  public static Question about(Trial trial, Form form, @Nullable Over over) {
    boolean unitary =
        form == Form.UNITARY
            || (form == Form.TRIANGULAR && trial.subject().has(CONJUGATION) && trial.oneIn(2));
    return new Question(form, unitary ? By.UNITARY : By.INVERTIBLE, over, trial.between(0, 999));
  }

  public Question withSeed(long other) {
    return new Question(form, by, over, other);
  }

  /** The call with this question's options; the input joins the counterexample. */
  public Blockform on(Trial trial, List<Matrix> input) {
    trial.note("matrices", input);
    trial.note("asked", this);
    Blockform call = trial.subject().on(input).seed(seed);
    return over == null ? call : call.over(over);
  }

  public BlockForm ask(Trial trial, List<Matrix> input) {
    return ask(on(trial, input));
  }

  public BlockForm ask(Blockform call) {
    BlockForm answer = form == Form.TRIANGULAR ? call.triangularize(by) : call.diagonalize(by);
    requireEqual(
        "the kind of answer",
        List.of(form, by, seed),
        List.of(answer.form(), answer.by(), answer.seed()));
    return answer;
  }

  /**
   * The answer has the true structure, and says how well it knows. Equal copies over a field such
   * as the rationals may stay together, if the answer admits that it is not known to be finest.
   */
  public void requireStructure(Trial trial, Structure truth, BlockForm answer) {
    trial.note("the true structure (size x copies)", truth);
    boolean arithmetical =
        trial.subject().has(CHARACTERISTIC_ZERO) && (over == null || over == Over.RATIONAL);
    if (arithmetical && answer.finest() == Finest.UNKNOWN) {
      require(!answer.notes().isEmpty(), "finest is unknown, without a reason");
      if (truth.hasCopies()) {
        return;
      }
    } else {
      requireEqual("finest", answer.isExact() ? Finest.PROVEN : Finest.NUMERICAL, answer.finest());
    }
    requireEqual("the structure", truth, Structure.of(answer));
  }

  /**
   * The same, for a set whose structure rounding can hide. A floating answer may be coarser, or
   * have too many classes, only if it says that it is not known to be finest, and why.
   */
  public void requireStructureOrWarning(Trial trial, Structure truth, BlockForm answer) {
    trial.note("the true structure (size x copies)", truth);
    if (answer.isExact() || answer.finest() != Finest.UNKNOWN) {
      requireStructure(trial, truth, answer);
      return;
    }
    require(!answer.notes().isEmpty(), "finest is unknown, without a reason");
    if (answer.sizes().size() >= truth.sizes().size()) {
      requireEqual("the sizes", truth.sizes(), Structure.of(answer).sizes());
    }
  }

  @Override
  public String toString() {
    return (form
            + " form by "
            + by
            + " over "
            + (over == null ? "the own field" : over)
            + ", seed "
            + seed)
        .toLowerCase(Locale.ROOT);
  }
}
