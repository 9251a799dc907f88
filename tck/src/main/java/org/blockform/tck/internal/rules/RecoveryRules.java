package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Capability.EXACT;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Rule.Cost.PLANTED;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Recovery;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/**
 * Chapter 6: planted block forms are recovered. The sets have repeated blocks, complex and sample
 * entries, indecomposable blocks that are not irreducible, and Galois conjugate and quaternion
 * blocks. Each is asked for over one of the fields that the backend offers.
 *
 * <p>In rules 6.1 to 6.3, S gives the form; the blocks, classes and types are the planted ones; S
 * lies in the field; and real input gets a real S whenever one exists.
 */
public abstract class RecoveryRules extends Rules {
  protected RecoveryRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 6.1. The triangular form has the planted irreducible blocks, each a smallest invariant
   * subspace of what remains.
   */
  @Rule(cost = PLANTED)
  @Label("6.1 the triangular form is recovered")
  void triangular(@ForAll("trials") Trial trial) {
    recovered(trial, Form.TRIANGULAR).takesSmallestFirst();
  }

  /**
   * Rule 6.2. The unitary form has the planted blocks, ascending, with identical adjacent copies.
   */
  @Rule(needs = CONJUGATION, cost = PLANTED)
  @Label("6.2 the unitary form is recovered")
  void unitary(@ForAll("trials") Trial trial) {
    recovered(trial, Form.UNITARY);
  }

  /** Rule 6.3. So has the invertible form. */
  @Rule(cost = PLANTED)
  @Label("6.3 the invertible form is recovered")
  void invertible(@ForAll("trials") Trial trial) {
    recovered(trial, Form.INVERTIBLE);
  }

  /**
   * Rule 6.4. S is unitary by default where there is a conjugation. Without one it is invertible,
   * and a unitary form is refused. So is a field that the backend does not offer.
   */
  @Rule(cost = ONCE)
  @Label("6.4 defaults and refusals follow the capabilities")
  void defaults(@ForAll("trials") Trial trial) {
    List<Matrix> input = List.of(Matrix.of(new long[][] {{1, 1}, {0, 0}}));
    trial.note("matrices", input);
    Blockform call = subject.on(input);
    By usual = subject.has(CONJUGATION) ? By.UNITARY : By.INVERTIBLE;
    for (BlockForm form : List.of(call.triangularize(), call.diagonalize())) {
      requireEqual("the default kind of S", usual, form.by());
      requireEqual("the backend", subject.backend().name(), form.backend());
      requireEqual("isExact()", subject.has(EXACT), form.isExact());
      requireEqual(
          "the default field",
          subject.has(COMPLEX) ? "complex" : subject.plain().field().name(),
          form.over());
    }
    if (usual == By.INVERTIBLE) {
      refusal(
          "a unitary diagonal form",
          InvalidInputException.class,
          () -> call.diagonalize(By.UNITARY));
      refusal(
          "a unitary triangular form",
          InvalidInputException.class,
          () -> call.triangularize(By.UNITARY));
    }
    for (Over over : Over.values()) {
      if (!subject.plain().fields().contains(over)) {
        refusal(
            "a form over " + over,
            InvalidInputException.class,
            () -> call.over(over).triangularize());
      }
    }
  }

  private static FormCheck recovered(Trial trial, Form form) {
    Planted planted = new Planter(trial).plant(form).hidden();
    return new Recovery(trial, planted).exactly();
  }
}
