package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.SubspaceCheck;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Disguise;
import org.blockform.tck.internal.planting.Structure;

/** Chapter 11: the six examples of the paper, and two more. */
public abstract class PaperRules extends Rules {
  /** A smaller prime may divide a minor of an example, and change its structure. */
  private static final long SAFE_PRIME = 1L << 30;

  /** The structures, as size x copies, in the order of {@link Form}. */
  private record Example(String name, List<String> structures) {
    Example(String name, String triangular, String unitary, String invertible) {
      this(name, List.of(triangular, unitary, invertible));
    }
  }

  private static final List<Example> EXAMPLES =
      List.of(
          new Example("commuting-3", "1x2 1x1", "3x1", "2x1 1x1"),
          new Example("triangular-6", "2x1 2x1 2x1", "6x1", "6x1"),
          new Example("diagonal-7a", "1x3 1x2 1x2", "2x1 2x1 2x1 1x1", "2x1 2x1 2x1 1x1"),
          new Example("diagonal-7b", "1x2 1x2 1x2 1x1", "3x1 2x1 2x1", "3x1 2x1 1x1 1x1"),
          new Example("sl2-9", "3x1 2x2 1x2", "3x1 2x2 1x2", "3x1 2x2 1x2"),
          new Example("so4-6", "3x1 3x1", "3x1 3x1", "3x1 3x1"));

  protected PaperRules(Subject subject) {
    super(subject);
  }

  /** Rule 11.1. Each example has its known forms; modulo a small prime, some valid ones. */
  @Rule(cost = ONCE)
  @Label("11.1 the forms of the paper's examples")
  void forms(@ForAll("trials") Trial trial) {
    long prime = subject.numbers().characteristic();
    List<Form> order = List.of(Form.values());
    for (Example example : EXAMPLES) {
      List<Matrix> input = read(trial, example.name());
      for (Form form : Question.forms(subject)) {
        Question question = Question.about(trial, form, subject.has(COMPLEX) ? Over.COMPLEX : null);
        BlockForm answer = question.ask(trial, input);
        FormCheck check =
            new FormCheck(trial, grids(trial, input), answer).reportsItsBlocks().hasClasses();
        if (form == Form.TRIANGULAR) {
          check.takesSmallestFirst();
        }
        if (prime == 0 || prime > SAFE_PRIME) {
          question.requireStructure(
              trial, Structure.parse(example.structures().get(order.indexOf(form))), answer);
        }
        if (subject.has(COMPLEX)) {
          check.hasRealBasis();
        }
      }
    }
  }

  /** Rule 11.2. The examples have their known invariant subspaces. */
  @Rule(needs = CHARACTERISTIC_ZERO, cost = ONCE)
  @Label("11.2 the subspaces of the examples")
  void subspaces(@ForAll("trials") Trial trial) {
    counts(trial, "triangular-6", List.of(1, 0, 1, 0, 1, 0, 1));
    counts(trial, "commuting-3", List.of(1, 2, 2, 1));
    counts(trial, "so4-6", List.of(1, 0, 0, 2, 0, 0, 1));
    counts(trial, "euclidean-3", List.of(1, 0, 0, 1, 0, 0, 1));
    Subspaces many = subject.on(read(trial, "sl2-9")).subspaces();
    require(!many.isFinite() && many.family().isPresent(), "there is no infinite family");
    requireEqual(
        "dimension x copies of the minimal subspaces",
        List.of("1x2", "2x2", "3x1"),
        many.minimal().stream().map(family -> family.dimension() + "x" + family.copies()).toList());
  }

  /**
   * Rule 11.3. They have their known commutants, and the paper's matrices C split them as it says.
   */
  @Rule(needs = CHARACTERISTIC_ZERO, cost = ONCE)
  @Label("11.3 the commutants of the examples")
  void commutants(@ForAll("trials") Trial trial) {
    requireEqual("the dimension", 2L, subject.on(read(trial, "so4-6")).commutant().dimension());
    requireEqual("the dimension", 9L, subject.on(read(trial, "sl2-9")).commutant().dimension());
    Blockform small = subject.on(read(trial, "commuting-3"));
    requireEqual("the dimension", 3L, small.commutant().dimension());
    if (subject.has(CONJUGATION)) {
      requireEqual("the Hermitian dimension", 1L, small.hermitianCommutant().dimension());
    }
    splits(
        trial,
        "commuting-3",
        Matrix.of(new long[][] {{0, 0, 0}, {2, 1, 0}, {0, 1, 0}}),
        Map.of(0L, 2, 1L, 1));
    Matrix star = Matrix.of(6, 6, (r, c) -> Value.of(r + c != 5 ? 0 : r == 1 || r == 4 ? -1 : 1));
    splits(trial, "so4-6", star, Map.of(-1L, 3, 1L, 3));
  }

  /**
   * Rule 11.4. Each example is equivalent to a conjugate of it. Two blocks whose linear
   * combinations all share their spectra need not be equivalent.
   */
  @Rule(needs = CHARACTERISTIC_ZERO, cost = ONCE)
  @Label("11.4 equivalence of the examples")
  void equivalence(@ForAll("trials") Trial trial) {
    for (String name :
        Stream.concat(EXAMPLES.stream().map(Example::name), Stream.of("euclidean-3")).toList()) {
      List<Matrix> input = read(trial, name);
      Disguise disguise = Disguise.draw(trial, By.INVERTIBLE, input.get(0).rows(), false);
      List<Matrix> conjugate =
          grids(trial, input).stream().map(disguise::numerator).map(Grid::toIntegers).toList();
      CommutantRules.equivalence(trial, input, conjugate, By.INVERTIBLE, true);
    }
    BlockForm form = subject.on(read(trial, "same-spectrum")).diagonalize(By.INVERTIBLE);
    requireEqual("the structure", Structure.parse("3x1 3x1"), Structure.of(form));
    IntFunction<List<Matrix>> block = j -> List.of(form.blocks(0).get(j), form.blocks(1).get(j));
    CommutantRules.equivalence(trial, block.apply(0), block.apply(1), By.INVERTIBLE, false);
  }

  private void counts(Trial trial, String name, List<Integer> expected) {
    List<Matrix> input = read(trial, name);
    Subspaces subspaces = subject.on(input).subspaces();
    SubspaceRules.requireCounts(subspaces, expected);
    requireEqual(
        "the number listed",
        expected.stream().mapToInt(Integer::intValue).sum(),
        subspaces.listed().size());
    new SubspaceCheck(trial, grids(trial, input), subspaces).list(subspaces);
  }

  private void splits(Trial trial, String name, Matrix commuting, Map<Long, Integer> expected) {
    List<Matrix> input = read(trial, name);
    BlockForm form = subject.on(input).diagonalize(commuting);
    new FormCheck(trial, grids(trial, input), form).reportsItsBlocks();
    ExplanationRules.requireEigenspaces(trial, grids(trial, input), form, trial.grid(commuting));
    Map<Long, Integer> actual = new TreeMap<>();
    form.explanation()
        .eigenspaces()
        .forEach(space -> actual.put(Math.round(space.eigenvalue().real()), space.multiplicity()));
    requireEqual("eigenvalues and multiplicities", expected, actual);
  }

  private static List<Matrix> read(Trial trial, String name) {
    trial.note("example", name);
    return Examples.read(name);
  }

  private static List<Grid> grids(Trial trial, List<Matrix> matrices) {
    return matrices.stream().map(trial::grid).toList();
  }
}
