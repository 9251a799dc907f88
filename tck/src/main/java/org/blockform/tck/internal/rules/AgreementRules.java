package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Capability.REAL;
import static org.blockform.tck.internal.Capability.REFERENCE;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Rule.Cost.LARGE;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Equivalence;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Errors;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;

/** Chapter 14: answers that are reached in different ways agree with each other. */
public abstract class AgreementRules extends Rules {
  private static final int MAX_PAIRS = 3;

  /** A size at which every backend takes the route for sparse sets. */
  private static final int SPARSE = 2500;

  protected AgreementRules(Subject subject) {
    super(subject);
  }

  /** Rule 14.1. Two blocks of a form share a class exactly when they are called equivalent. */
  @Rule(cost = COSTLY, eitherRoute = true)
  @Label("14.1 classes agree with equivalence")
  void classes(@ForAll("trials") Trial trial) {
    Form form =
        subject.has(COMPLEX)
            ? Question.anyForm(trial)
            : trial.oneOf(List.of(Form.TRIANGULAR, Form.INVERTIBLE));
    Planted planted = new Planter(trial).plant(form).hidden();
    BlockForm answer =
        Question.about(trial, form, subject.defaultField()).ask(trial, planted.matrices());
    List<Integer> sizes = answer.sizes();
    trial.note("sizes and classes", List.of(sizes, answer.classes()));
    List<List<Integer>> pairs = new ArrayList<>();
    for (int j = 0; j < sizes.size() && answer.finest() != Finest.UNKNOWN; j++) {
      for (int i = 0; i < j; i++) {
        if (sizes.get(i).equals(sizes.get(j))) {
          pairs.add(List.of(i, j));
        }
      }
    }
    for (List<Integer> pair : trial.shuffled(pairs).stream().limit(MAX_PAIRS).toList()) {
      trial.note("the blocks", pair);
      Blockform call = subject.on(anchored(planted, answer, pair.get(0)));
      MatrixSet other = subject.set(anchored(planted, answer, pair.get(1)));
      Equivalence verdict =
          (answer.isExact() ? call : call.tolerance(Errors.entries(answer)))
              .equivalentTo(other, planted.by());
      requireEqual(
          "isEquivalent(), with the reason \"" + verdict.reason() + "\",",
          answer.classes().get(pair.get(0)).equals(answer.classes().get(pair.get(1))),
          verdict.isEquivalent());
    }
  }

  /**
   * Rule 14.2. The squared numbers of copies sum to the dimension of the Hermitian commutant in the
   * unitary form. In the invertible form they sum to that of the commutant if the set is
   * semisimple, and never to more.
   */
  @Rule(needs = COMPLEX, cost = COSTLY, eitherRoute = true)
  @Label("14.2 copies agree with the commutant")
  void copies(@ForAll("trials") Trial trial) {
    List<Matrix> input = sparseSet(trial, true);
    Blockform call = subject.on(input);
    CommutantRules.requireHermitianDimension(
        trial, input, Structure.of(call.diagonalize(By.UNITARY)).squaredCopies());
    Structure summands = Structure.of(call.diagonalize(By.INVERTIBLE));
    trial.note("the invertible form", summands);
    if (summands.sizes().size() == call.triangularize().sizes().size()) {
      CommutantRules.requireDimension(trial, input, summands.squaredCopies());
    } else {
      long dimension = call.commutant().dimension();
      require(dimension >= summands.squaredCopies(), "the commutant has dimension %d", dimension);
    }
  }

  /**
   * Rule 14.3. At no tolerance is a set said to differ from itself. Only near the ends of the range
   * may there be no answer.
   */
  @Rule(needs = FLOATING, cost = COSTLY, eitherRoute = true)
  @Label("14.3 a set is equivalent to itself at every tolerance")
  void itself(@ForAll("trials") Trial trial) {
    List<Matrix> input = new Planter(trial).plant(Question.anyForm(trial)).hidden().matrices();
    By by = subject.has(COMPLEX) && trial.oneIn(2) ? By.UNITARY : By.INVERTIBLE;
    trial.note("matrices", input);
    trial.note("by", by);
    double least = 4.5 * subject.plain().numerics().orElseThrow().epsilon();
    double between = least * Math.pow(0.1 / least, trial.between(1, 15) / 16.0);
    for (double tolerance : new double[] {least, between, 0.1}) {
      trial.note("tolerance", tolerance);
      try {
        Equivalence verdict =
            subject.on(input).tolerance(tolerance).equivalentTo(subject.set(input), by);
        require(verdict.isEquivalent(), "it is not, since \"%s\"", verdict.reason());
      } catch (NoAnswerException none) {
        require(tolerance < 1e3 * least || tolerance > 1e-6, "%s", none);
      }
    }
  }

  /**
   * Rule 14.4. On sparse sets of integers, whose structure nobody planted, a floating backend finds
   * the forms and the commutant that the backend {@code exact} finds.
   */
  @Rule(
      needs = {FLOATING, COMPLEX, REFERENCE},
      eitherRoute = true)
  @Label("14.4 floating answers agree with exact ones")
  void exact(@ForAll("trials") Trial trial) {
    List<Matrix> input = sparseSet(trial, false);
    Over over = subject.has(REAL) && trial.oneIn(2) ? Over.REAL : Over.COMPLEX;
    Blockform reference = Blockform.of(subject.set(input)).backend("exact").over(over);
    for (Form form : Question.forms(subject)) {
      Question question =
          new Question(form, form == Form.UNITARY ? By.UNITARY : By.INVERTIBLE, over, 0);
      Structure truth = Structure.of(question.ask(reference));
      question.requireStructure(trial, truth, question.ask(trial, input));
    }
    CommutantRules.requireDimension(trial, input, reference.commutant().dimension());
  }

  /**
   * Rule 14.7. The structure is the same for a set that is scaled, permuted or transposed. The
   * forms that are not unitary are also the same in other units, unless floating point cannot hold
   * their S.
   */
  @Rule(needs = CHARACTERISTIC_ZERO, eitherRoute = true)
  @Label("14.7 units, scale, order and transposition do not matter")
  void disguises(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).integral().plant(Question.anyForm(trial)).somehowHidden();
    Question question = Question.about(trial, planted);
    int n = planted.size();
    List<Integer> order = trial.shuffled(IntStream.range(0, n).boxed().toList());
    boolean transposed = trial.oneIn(2);
    int decades = planted.form() == Form.UNITARY ? 0 : trial.between(0, 4);
    int[] units = IntStream.range(0, n).map(k -> trial.between(0, decades)).toArray();
    List<Matrix> input = new ArrayList<>();
    for (Grid grid : planted.numerators()) {
      Matrix a = grid.toIntegers();
      Value scale = Value.of(trial.between(1, 7)).dividedBy(Value.of(trial.between(1, 7)));
      input.add(
          Matrix.of(
              n,
              n,
              (r, c) ->
                  a.get(order.get(transposed ? c : r), order.get(transposed ? r : c))
                      .times(scale)
                      .times(Value.of(10).power(units[c] - units[r]))));
    }
    Structure truth = planted.truth(question.over());
    if (decades == 0) {
      question.requireStructure(trial, truth, question.ask(trial, input));
    } else {
      question.requireStructureOrWarning(trial, truth, question.ask(trial, input));
    }
  }

  /**
   * Rule 14.8. Zero rows and columns, up to a size that is held sparse, only add blocks of size 1.
   */
  @Rule(cost = LARGE)
  @Label("14.8 padding a set until it is sparse changes nothing")
  void padding(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).integral().plant(Question.anyForm(trial)).somehowHidden();
    Question question = Question.about(trial, planted.form(), subject.defaultField());
    int n = planted.size();
    List<Matrix> given = planted.numerators().stream().map(Grid::toIntegers).toList();
    List<List<Object>> structures = new ArrayList<>();
    for (int size : new int[] {n + 1, SPARSE}) {
      int[] places =
          trial.shuffled(IntStream.rangeClosed(0, n).boxed().toList()).stream()
              .mapToInt(k -> k * (size / (n + 1)))
              .toArray();
      List<Matrix> input = given.stream().map(matrix -> padded(matrix, places, size)).toList();
      Blockform call = question.on(trial, input);
      trial.note("matrices", given);
      trial.note("padded to the size", size);
      BlockForm answer = question.ask(call);
      int kept = answer.sizes().size() - (size - n);
      structures.add(
          List.of(
              answer.finest() == Finest.UNKNOWN,
              kept,
              Set.copyOf(answer.classes()).size(),
              answer.sizes().stream().filter(each -> each > 1).sorted().toList()));
    }
    requireEqual(
        "whether finest is unknown, with the counts of blocks and classes and the sizes,",
        structures.get(0),
        structures.get(1));
  }

  private static Matrix padded(Matrix matrix, int[] places, int size) {
    Matrix.SparseBuilder entries = Matrix.sparse(size, size);
    matrix.forEachNonZero((r, c) -> entries.add(places[r], places[c], matrix.get(r, c)));
    return entries.build();
  }

  /**
   * A block, and beside it a number as large as the whole matrix. That cancels in an equivalence,
   * and keeps the rounding in a block that should be zero from counting as content.
   */
  private static List<Matrix> anchored(Planted planted, BlockForm answer, int index) {
    List<Matrix> matrices = new ArrayList<>();
    for (Grid whole : planted.grids()) {
      Matrix block = answer.blocks(matrices.size()).get(index);
      Value anchor = Value.of(2 * (long) Math.ceil(whole.norm()) + 1);
      int n = block.rows();
      matrices.add(
          answer.isExact()
              ? block
              : Matrix.of(
                  n + 1,
                  n + 1,
                  (r, c) -> r < n && c < n ? block.get(r, c) : r == c ? anchor : Value.ZERO));
    }
    return matrices;
  }

  /**
   * One or two matrices of size up to 5, mostly zero; or a smaller such set twice, with a third.
   */
  private List<Matrix> sparseSet(Trial trial, boolean withCopies) {
    int most = subject.maxDimension();
    int size = trial.between(1, Math.min(withCopies ? most / 3 : most, 5));
    List<Integer> entries = List.of(0, 0, 0, 0, 0, 0, 1, 1, -1, 2);
    Numbers numbers = subject.numbers();
    Supplier<Grid> sparse =
        () -> new Grid(numbers, size, size, (r, c) -> numbers.of(trial.oneOf(entries)));
    List<Matrix> set = new ArrayList<>();
    for (int more = trial.between(1, 2); more > 0; more--) {
      Grid a = sparse.get();
      set.add((withCopies ? Grid.directSum(List.of(a, sparse.get(), a)) : a).toIntegers());
    }
    trial.note("matrices", set);
    return set;
  }
}
