package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Route;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.Recovery;
import org.blockform.tck.internal.checks.Verdicts;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;

/** Chapter 14, second part: one set on both sides of every switch of route. */
public abstract class RouteRules extends Rules {
  protected RouteRules(Subject subject) {
    super(subject);
  }

  /** Rule 14.5. A planted form is recovered as in chapter 6, both ways. */
  @Rule
  @Label("14.5 the routes for small and large sets recover the forms")
  void forms(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Question.anyForm(trial)).somehowHidden();
    Recovery recovery = new Recovery(trial, planted);
    for (Route route : Route.values()) {
      FormCheck check = route.run(trial, recovery::exactly);
      if (planted.form() == Form.TRIANGULAR) {
        check.takesSmallestFirst();
      }
    }
  }

  /**
   * Rule 14.6. Both ways give the same dimension of the commutant and the same minimal subspaces,
   * accept a claim, and find a set equivalent to its conjugate.
   */
  @Rule(cost = COSTLY)
  @Label("14.6 both routes answer the queries alike")
  void queries(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Question.anyForm(trial));
    List<Matrix> input = planted.somehowHidden().matrices();
    List<Matrix> conjugate = planted.hidden().matrices();
    By by = subject.has(COMPLEX) ? planted.by() : By.INVERTIBLE;
    Question question = Question.about(trial, planted.form(), subject.defaultField());
    Blockform call = question.on(trial, input);
    Claim claim = question.ask(call).claim();
    Supplier<List<Object>> answers =
        () -> {
          Verdicts.requireAccepted(subject, input, claim);
          CommutantRules.equivalence(trial, input, conjugate, by, true);
          return List.of(call.commutant().dimension(), Structure.of(call.subspaces()));
        };
    requireEqual(
        "the dimension of the commutant, with the minimal subspaces,",
        Route.USUAL.run(trial, answers),
        Route.FOR_LARGE_SETS.run(trial, answers));
  }
}
