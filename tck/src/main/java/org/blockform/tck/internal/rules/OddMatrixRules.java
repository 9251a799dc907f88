package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.REAL;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.planting.Lookalikes;
import org.blockform.tck.internal.planting.Lookalikes.Usual;
import org.blockform.tck.internal.planting.Planted;

/** Chapter 13, second part: one matrix among dozens or hundreds decides, wherever it stands. */
public abstract class OddMatrixRules extends Rules {
  private static final int PLACES = 32;
  private static final List<Usual> IN_ANY_FIELD =
      List.of(Usual.IRREDUCIBLE, Usual.DIRECT_SUM, Usual.OVER_A_DIVISION_ALGEBRA);

  protected OddMatrixRules(Subject subject) {
    super(subject);
  }

  /** Rule 13.4. It keeps blocks whole that the others split, and classes apart that they join. */
  @Rule(eitherRoute = true)
  @Label("13.4 one odd matrix decides sizes and classes")
  void sizesAndClasses(@ForAll("trials") Trial trial) {
    Lookalikes blocks = new Lookalikes(trial, trial.oneOf(IN_ANY_FIELD));
    int firsts = trial.between(1, blocks.room() - 1);
    int seconds = trial.between(1, blocks.room() - firsts);
    Planted planted = blocks.plant(Question.anyForm(trial), firsts, seconds).somehowHidden();
    Question question = Question.about(trial, planted);
    BlockForm answer = question.ask(trial, blocks.crowd(planted));
    // The form of the many is that of the three matrices that generate them.
    FormCheck check = new FormCheck(trial, planted.numerators(), answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.hasClasses();
  }

  /**
   * Rule 13.5. It makes a block real that the others would give another type. A random combination
   * seldom misses it, so it is tried in many places.
   */
  @Rule(needs = REAL, cost = COSTLY, eitherRoute = true)
  @Label("13.5 one odd matrix decides the type")
  void types(@ForAll("trials") Trial trial) {
    Lookalikes blocks = new Lookalikes(trial, Usual.OF_ANOTHER_TYPE);
    Form form = Question.anyForm(trial);
    Planted planted = blocks.plant(form, trial.oneIn(4) ? 2 : 1, 0).somehowHidden();
    Question question = Question.about(trial, form, Over.REAL);
    List<Matrix> input = new ArrayList<>(blocks.crowd(planted));
    for (int turn = 0; turn < PLACES; turn++) {
      trial.note("moved on by", turn);
      question.requireStructure(
          trial, planted.truth(Over.REAL), question.ask(trial, List.copyOf(input)));
      Collections.rotate(input, 1);
    }
  }

  /** Rule 13.6. It counts in the commutant, and for or against equivalence. */
  @Rule(eitherRoute = true)
  @Label("13.6 one odd matrix decides the commutant and equivalence")
  void queries(@ForAll("trials") Trial trial) {
    Lookalikes blocks = new Lookalikes(trial, trial.oneOf(IN_ANY_FIELD));
    Form form = subject.has(COMPLEX) && trial.oneIn(2) ? Form.UNITARY : Form.INVERTIBLE;
    int seconds = trial.between(0, 1);
    Planted planted = blocks.plant(form, 1, seconds).mildlyHidden();
    List<Matrix> input = blocks.crowd(planted);
    CommutantRules.requireDimension(trial, input, 1 + seconds);
    if (form == Form.UNITARY) {
      CommutantRules.requireHermitianDimension(trial, input, 1 + seconds);
    }
    boolean same = trial.oneIn(3);
    Planted other = same ? planted : blocks.plant(form, 0, 1 + seconds);
    CommutantRules.equivalence(
        trial, input, blocks.crowd(other.mildlyHidden()), planted.by(), same);
  }

  /** Rule 13.7. So does one reflection among the matrices [k −1; 1 k], in each of 33 places. */
  @Rule(needs = REAL, cost = ONCE)
  @Label("13.7 one reflection among rotations makes the block real")
  void reflection(@ForAll("trials") Trial trial) {
    for (int place = 0; place <= PLACES; place++) {
      List<Matrix> input = new ArrayList<>();
      for (int k = 0; k <= PLACES; k++) {
        input.add(
            Matrix.of(
                k == place ? new long[][] {{1, 0}, {0, -1}} : new long[][] {{k, -1}, {1, k}}));
      }
      trial.note("matrices", input);
      requireEqual(
          "the type",
          List.of(BlockType.REAL),
          subject.on(input).over(Over.REAL).diagonalize().types());
    }
  }
}
