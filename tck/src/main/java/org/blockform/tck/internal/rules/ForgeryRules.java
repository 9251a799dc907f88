package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Capability.REAL;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.checks.Verdicts.replacing;
import static org.blockform.tck.internal.checks.Verdicts.requireAccepted;
import static org.blockform.tck.internal.checks.Verdicts.requireRejected;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.planting.Mixture;
import org.blockform.tck.internal.planting.Mixture.Spelling;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Strands;
import org.blockform.tck.internal.planting.Twins;
import org.jspecify.annotations.Nullable;

/** Chapter 9, second part: results whose S and blocks are right, and which still say too much. */
public abstract class ForgeryRules extends Rules {
  protected ForgeryRules(Subject subject) {
    super(subject);
  }

  /** Rule 9.5. A claim fails once two blocks of one size exchange their types. */
  @Rule(needs = REAL, cost = COSTLY, eitherRoute = true)
  @Label("9.5 a claim fails with exchanged types")
  void types(@ForAll("trials") Trial trial) {
    Planted planted = Twins.ofTwoTypes(trial, Question.anyForm(trial)).somehowHidden();
    List<Matrix> input = planted.matrices();
    Claim claim = trueClaim(trial, planted, Over.REAL).claim();
    requireRejected(subject, input, replacing(claim, "types", Lists.reverse(claim.types())));
  }

  /**
   * Rule 9.6. It fails once two blocks of one size exchange their classes, two classes are joined,
   * or a copy gets a class of its own.
   */
  @Rule(eitherRoute = true)
  @Label("9.6 a claim fails with reassigned classes")
  void classes(@ForAll("trials") Trial trial) {
    Planted planted = withSimilarBlocks(trial, Question.anyForm(trial)).mildlyHidden();
    BlockForm answer = trueClaim(trial, planted, subject.defaultField());
    List<Integer> classes = answer.classes();
    int block = trial.between(0, classes.size() - 1);
    int own = classes.get(block);
    List<List<Integer>> forgeries = new ArrayList<>();
    // An answer that is not known to be finest may have classes that are one.
    if (answer.finest() != Finest.UNKNOWN) {
      forgeries.add(relabelled(classes, Map.of(block, classes.size())));
      trial.shuffled(IntStream.range(0, classes.size()).boxed().toList()).stream()
          .filter(j -> classes.get(j) != own)
          .filter(j -> answer.sizes().get(j).equals(answer.sizes().get(block)))
          .findFirst()
          .ifPresent(
              j -> {
                forgeries.add(relabelled(classes, Map.of(block, classes.get(j), j, own)));
                forgeries.add(
                    renumbered(classes.stream().map(c -> c == own ? classes.get(j) : c).toList()));
              });
    }
    forgeries.removeIf(classes::equals);
    for (List<Integer> forged : forgeries) {
      trial.note("the true and the forged classes", List.of(classes, forged));
      requireRejected(subject, planted.matrices(), replacing(answer.claim(), "classes", forged));
    }
  }

  /** Rule 9.7. A coarse form that is not known to be finest holds, until it is said to be. */
  @Rule(cost = COSTLY, eitherRoute = true)
  @Label("9.7 unknown cannot be changed to finest")
  void unknown(@ForAll("trials") Trial trial) {
    Planted plain = Twins.ofTwoClasses(trial, Form.INVERTIBLE);
    // Two eigenvalues leave at least two of the three or four blocks together.
    List<Integer> scalars = plain.blockSizes().stream().map(size -> trial.between(0, 1)).toList();
    List<Matrix> all = plain.withScalars(scalars).somehowHidden().matrices();
    List<Matrix> input = all.subList(0, 2);
    trial.note("matrices, then the commuting one", all);
    Claim claim = subject.on(input).diagonalize(all.get(2)).claim();
    requireEqual("finest", Finest.UNKNOWN, claim.finest());
    requireAccepted(subject, input, claim);
    requireRejected(subject, input, replacing(claim, "finest", certain()));
  }

  /**
   * Rule 9.8. The form of a set with one more matrix is a form of the set. Where it is coarser than
   * the set's own, it is not accepted as finest.
   */
  @Rule(cost = COSTLY, eitherRoute = true)
  @Label("9.8 a coarser form is not accepted as finest")
  void coarser(@ForAll("trials") Trial trial) {
    Form form = Question.anyForm(trial);
    Planted plain =
        trial.oneIn(2)
            ? Twins.ofTwoClasses(trial, form)
            : new Planter(trial).upTo(6).absolute().plant(form);
    List<Integer> sizes = plain.blockSizes();
    int joined = sizes.get(0) + (sizes.size() > 1 ? sizes.get(1) : 0);
    Numbers numbers = subject.numbers();
    Grid coupling =
        new Grid(
            numbers,
            plain.size(),
            plain.size(),
            (r, c) -> numbers.of(r < joined && c < joined ? 1 + trial.small(1) : 0));
    List<Matrix> all = plain.with(coupling).somehowHidden().matrices();
    Claim claim = Question.about(trial, form, subject.defaultField()).ask(trial, all).claim();
    int count = all.size() - 1;
    if (claim.sizes().size() < sizes.size()) {
      trial.note("the sizes with the last matrix, and without", List.of(claim.sizes(), sizes));
      Claim shorter = replacing(claim, "blocks", claim.blocks().subList(0, count));
      requireRejected(subject, all.subList(0, count), replacing(shorter, "finest", certain()));
    }
  }

  private Planted withSimilarBlocks(Trial trial, Form form) {
    if (subject.has(COMPLEX) && trial.oneIn(4)) {
      return new Mixture(trial, form).plant(Spelling.JOINED);
    }
    return trial.oneIn(3) ? Strands.extensions(trial).plant(form) : Twins.ofTwoClasses(trial, form);
  }

  private BlockForm trueClaim(Trial trial, Planted planted, @Nullable Over over) {
    Question question = Question.about(trial, planted.form(), over);
    BlockForm answer = question.ask(trial, planted.matrices());
    question.requireStructureOrWarning(trial, planted.truth(over), answer);
    requireAccepted(subject, planted.matrices(), answer.claim());
    return answer;
  }

  private Finest certain() {
    return subject.has(FLOATING) ? Finest.NUMERICAL : Finest.PROVEN;
  }

  private static List<Integer> relabelled(List<Integer> classes, Map<Integer, Integer> changes) {
    List<Integer> changed = new ArrayList<>(classes);
    changes.forEach(changed::set);
    return renumbered(changed);
  }

  /** From 0, as they appear, so that the numbers alone give nothing away. */
  private static List<Integer> renumbered(List<Integer> classes) {
    List<Integer> order = classes.stream().distinct().toList();
    return classes.stream().map(order::indexOf).toList();
  }
}
