package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Explanation;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Errors;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.SubspaceCheck;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 10, third part: the reasons for an answer, and the analysis. */
public abstract class ExplanationRules extends Rules {
  protected ExplanationRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 10.10. The triangular and unitary forms are explained by a chain of invariant subspaces,
   * one step for each block, with their quotients.
   */
  @Rule(cost = COSTLY)
  @Label("10.10 a chain explains the triangular and unitary forms")
  void chain(@ForAll("trials") Trial trial) {
    Form kind = subject.has(CONJUGATION) && trial.oneIn(2) ? Form.UNITARY : Form.TRIANGULAR;
    Planted planted = new Planter(trial).upTo(6).plant(kind).hidden();
    BlockForm form = Question.about(trial, planted).ask(trial, planted.matrices());
    List<Explanation.Step> chain = form.explanation().chain();
    requireEqual("the number of steps", form.sizes().size(), chain.size());
    SubspaceCheck check = new SubspaceCheck(trial, planted.grids(), form);
    Matrix basis = form.basis();
    Grid added = Grid.zero(subject.numbers(), planted.size(), 0);
    for (int j = 0; j < chain.size(); j++) {
      Explanation.Step step = chain.get(j);
      requireEqual(
          "the number of vectors of step " + j, form.sizes().get(j), step.vectors().columns());
      added = added.beside(trial.grid(step.vectors()));
      Grid space = check.whole("the subspace of step " + j, step.subspace());
      double threshold = Errors.rank(form, basis, step.vectors(), step.subspace().basis());
      requireEqual("its dimension", added.columns(), space.columns());
      require(
          Spaces.contains(added, space, threshold), "the vectors up to step %d do not span it", j);
      require(
          Spaces.contains(space, trial.grid(basis).columnRange(0, added.columns()), threshold),
          "S does not follow step %d",
          j);
    }
  }

  /**
   * Rule 10.11. The invertible form is explained by a commuting matrix, with a generalized
   * eigenspace for each block, if the field has enough elements for that.
   */
  @Rule(cost = COSTLY)
  @Label("10.11 a commuting matrix explains the invertible form")
  void commutingMatrix(@ForAll("trials") Trial trial) {
    Planter planter = new Planter(trial).upTo(6);
    Planted planted =
        (subject.has(COMPLEX) ? planter : planter.absolute()).plant(Form.INVERTIBLE).hidden();
    BlockForm form =
        Question.about(trial, Form.INVERTIBLE, subject.has(COMPLEX) ? Over.COMPLEX : null)
            .ask(trial, planted.matrices());
    Matrix matrix =
        form.explanation()
            .commutingMatrix()
            .orElseThrow(() -> new AssertionError("there is no commuting matrix"));
    Grid c = trial.grid(matrix);
    for (Grid a : planted.grids()) {
      requireNear(
          "C·A",
          a.times(c),
          c.times(a),
          Errors.entries(form, matrix) * (1 + a.norm()) * (1 + c.norm()));
    }
    requireEigenspaces(trial, planted.grids(), form, c);
  }

  /** Rule 10.12. The analysis holds every form that the backend has, each finest. */
  @Rule(cost = COSTLY)
  @Label("10.12 the analysis holds all forms")
  void analysis(@ForAll("trials") Trial trial) {
    boolean unitary = subject.has(CONJUGATION) && trial.oneIn(2);
    Planter planter = new Planter(trial).upTo(7);
    Planted planted =
        (unitary ? planter.semisimple().plant(Form.UNITARY) : planter.plant(Form.INVERTIBLE))
            .hidden();
    Question question = Question.about(trial, planted);
    Analysis analysis = question.on(trial, planted.matrices()).analyze();
    requireEqual(
        "whether there is a unitary form",
        subject.has(CONJUGATION),
        analysis.unitary().isPresent());
    question.requireStructure(trial, planted.factors(question.over()), analysis.triangular());
    question.requireStructure(trial, planted.truth(question.over()), analysis.invertible());
    if (unitary) {
      question.requireStructure(
          trial, planted.truth(question.over()), analysis.unitary().orElseThrow());
    }
    Stream.concat(
            Stream.of(analysis.triangular(), analysis.invertible()), analysis.unitary().stream())
        .forEach(form -> new FormCheck(trial, planted.grids(), form).hasClasses());
  }

  /** Each space is invariant, and has a λ of its own for which C − λ is nilpotent on it. */
  static void requireEigenspaces(Trial trial, List<Grid> input, BlockForm form, Grid c) {
    List<Explanation.Eigenspace> spaces = form.explanation().eigenspaces();
    List<Integer> multiplicities =
        spaces.stream().map(Explanation.Eigenspace::multiplicity).toList();
    long prime = c.numbers().characteristic();
    if (prime == 0 || prime >= form.sizes().size()) {
      requireEqual("the multiplicities", form.sizes(), multiplicities);
    }
    requireEqual(
        "the sum of the multiplicities",
        c.rows(),
        multiplicities.stream().mapToInt(Integer::intValue).sum());
    Matrix[] sources =
        Stream.concat(
                spaces.stream().map(Explanation.Eigenspace::basis),
                form.explanation().commutingMatrix().stream())
            .toArray(Matrix[]::new);
    List<Scalar> seen = new ArrayList<>();
    for (Explanation.Eigenspace space : spaces) {
      Grid image = Spaces.unitColumns(trial.grid(space.basis()));
      requireEqual("the dimension of an eigenspace", space.multiplicity(), image.columns());
      new SubspaceCheck(trial, input, form).invariant("an eigenspace", image, sources);
      Scalar eigenvalue = space.eigenvalue().evaluate(c.numbers());
      Grid shifted = c.shifted(eigenvalue.negate());
      for (int k = 0; k < space.multiplicity(); k++) {
        image = shifted.times(image);
      }
      double scale = prime > 0 ? 1 : Math.pow(1 + shifted.norm(), space.multiplicity());
      require(
          image.norm() <= Errors.entries(form, sources) * scale,
          "C − %s is not nilpotent on its space",
          eigenvalue);
      boolean distinct =
          seen.stream()
              .allMatch(old -> old.minus(eigenvalue).magnitude() > Errors.entries(form, sources));
      require(distinct, "two spaces share the eigenvalue %s", eigenvalue);
      seen.add(eigenvalue);
    }
  }
}
