package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.SubspaceCheck;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Lattices;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Disguise;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;
import org.blockform.tck.internal.planting.Structure.Copies;

/** Chapter 10, first part: invariant subspaces. */
public abstract class SubspaceRules extends Rules {
  /** The check of inclusions compares every pair. */
  private static final int MAX_COMPARED = 40;

  /** Exhaustion tries every vector with every subspace. */
  private static final int MAX_VECTORS = 32;

  protected SubspaceRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 10.1. The minimal subspaces of a direct sum are its blocks, by class, with bases that
   * parametrise the copies. Over an infinite field, copies mean infinitely many subspaces.
   */
  @Rule(cost = COSTLY)
  @Label("10.1 the minimal subspaces of a direct sum")
  void minimalOfSum(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(6).semisimple().plant(Form.TRIANGULAR).hidden();
    Over drawn = planted.anyField();
    Over over = drawn == Over.RATIONAL ? Over.COMPLEX : drawn;
    Subspaces subspaces =
        Question.about(trial, Form.TRIANGULAR, over).on(trial, planted.matrices()).subspaces();
    Structure truth = planted.truth(over);
    requireMinimal(
        trial,
        planted,
        truth.classes().stream().map(c -> new Copies(c.size(), c.count(), null)).toList(),
        subspaces);
    requireEqual(
        "isFinite()",
        !truth.hasCopies() || !subject.has(CHARACTERISTIC_ZERO),
        subspaces.isFinite());
    if (!truth.hasCopies()) {
      requireCounts(subspaces, counts(truth.sizes(), subset -> true));
    }
  }

  /**
   * Rule 10.2. With couplings, a block has as many minimal copies as it has independent maps into
   * the set. Where there are infinitely many subspaces, a family shows it. Over a small field the
   * counts are those that exhaustion finds.
   */
  @Rule(cost = COSTLY)
  @Label("10.2 the minimal subspaces of a coupled set")
  void minimalOfCoupled(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(6).absolute().plant(Form.TRIANGULAR).hidden();
    trial.note("matrices", planted.matrices());
    List<Copies> expected =
        planted.distinctBlocks().stream()
            .map(
                block ->
                    new Copies(
                        block.get(0).rows(),
                        Algebras.intertwiners(block, planted.grids()).size(),
                        null))
            .filter(copies -> copies.count() > 0)
            .toList();
    Subspaces subspaces = subject.on(planted.matrices()).subspaces();
    requireMinimal(trial, planted, expected, subspaces);
    int order = (int) subject.numbers().order();
    if (order > 0
        && Math.pow(order, planted.size()) <= MAX_VECTORS
        && !subspaces.counts().isEmpty()) {
      requireCounts(subspaces, Lattices.counts(planted.grids()));
    }
  }

  /**
   * Rule 10.3. Where there are finitely many, all are counted and listed with their inclusions, and
   * those of one dimension can be asked for. Here they are the closed sets of a directed graph.
   */
  @Rule(cost = COSTLY)
  @Label("10.3 a finite lattice is listed whole")
  void lattice(@ForAll("trials") Trial trial) {
    int n = trial.between(1, Math.min(5, subject.maxDimension()));
    Numbers numbers = subject.numbers();
    Grid arrows = new Grid(numbers, n, n, (r, c) -> numbers.of(trial.oneIn(r < c ? 2 : 9) ? 1 : 0));
    List<Grid> generators = new ArrayList<>(List.of(arrows));
    IntStream.range(1, n)
        .forEach(
            j -> generators.add(arrows.with(n, n, (r, c) -> numbers.of(r == j && c == j ? 1 : 0))));
    Disguise disguise = Disguise.draw(trial, By.INVERTIBLE, n, false);
    List<Grid> grids = generators.stream().map(disguise::numerator).toList();
    List<Matrix> input = grids.stream().map(Grid::toIntegers).toList();
    trial.note("matrices", input);
    List<Integer> expected =
        counts(
            Collections.nCopies(n, 1),
            subset ->
                IntStream.range(0, n * n)
                    .noneMatch(
                        k ->
                            (subset >> (k / n) & 1) > (subset >> (k % n) & 1)
                                && !arrows.get(k % n, k / n).isZero()));
    Subspaces all = subject.on(input).subspaces();
    requireCounts(all, expected);
    require(all.isComplete(), "the list is not complete: %s", all.notes());
    requireEqual(
        "the number listed",
        expected.stream().mapToInt(Integer::intValue).sum(),
        all.listed().size());
    SubspaceCheck check = new SubspaceCheck(trial, grids, all);
    check.list(all);
    check.whole("a listed subspace", trial.oneOf(all.listed()));
    int dimension = trial.between(0, n);
    Subspaces some = subject.on(input).subspaces(dimension);
    requireEqual(
        "the dimensions listed for dimension " + dimension,
        Collections.nCopies(expected.get(dimension), dimension),
        some.listed().stream().map(InvariantSubspace::dimension).toList());
    require(some.isComplete(), "the list of one dimension is not complete: %s", some.notes());
    check.list(some);
  }

  /**
   * Rule 10.4. A given invariant subspace comes with its complement, restriction and quotient. One
   * that is not invariant is refused.
   */
  @Rule(cost = COSTLY)
  @Label("10.4 restriction and quotient")
  void restriction(@ForAll("trials") Trial trial) {
    Planted plain = new Planter(trial).upTo(7).plant(Form.TRIANGULAR);
    int blocks = plain.blockSizes().size();
    int leading = trial.between(0, blocks);
    Planted planted =
        plain
            .withScalars(IntStream.range(0, blocks).mapToObj(j -> j < leading ? 1 : 0).toList())
            .hidden();
    int count = planted.grids().size() - 1;
    List<Matrix> input = planted.matrices().subList(0, count);
    List<Grid> grids = planted.grids().subList(0, count);
    Matrix projector = planted.matrices().get(count);
    trial.note("matrices", input);
    trial.note("columns", projector);
    Blockform call = subject.on(input);
    Grid basis =
        new SubspaceCheck(trial, grids, call.commutant())
            .whole("the subspace", call.subspace(projector));
    requireEqual(
        "its dimension",
        plain.blockSizes().stream().limit(leading).mapToInt(Integer::intValue).sum(),
        basis.columns());
    require(
        Spaces.contains(basis, planted.grids().get(count), subject.threshold()),
        "it lacks the columns");
    Grid vector = basis.with(basis.rows(), 1, (r, c) -> subject.numbers().of(trial.small(1)));
    if (grids.stream()
        .anyMatch(matrix -> !Spaces.contains(vector, matrix.times(vector), Subject.EXACT))) {
      refusal(
          "the span of " + vector,
          InvalidInputException.class,
          () -> call.subspace(vector.toIntegers()));
    }
  }

  private static void requireMinimal(
      Trial trial, Planted planted, List<Copies> expected, Subspaces subspaces) {
    requireEqual(
        "dimension x copies of the minimal subspaces",
        new Structure(expected),
        Structure.of(subspaces));
    List<Integer> dimensions =
        subspaces.minimal().stream().map(Subspaces.Family::dimension).toList();
    requireEqual("the order of the dimensions", dimensions.stream().sorted().toList(), dimensions);
    SubspaceCheck check = new SubspaceCheck(trial, planted.grids(), subspaces);
    subspaces.minimal().forEach(family -> check.family("a minimal family", family));
    requireEqual(
        "whether there is an infinite family",
        !subspaces.isFinite(),
        subspaces.family().isPresent());
    subspaces
        .family()
        .ifPresent(
            family -> {
              require(family.copies() > 1, "the infinite family has one member");
              check.family("the infinite family", family);
            });
    if (subspaces.listed().size() <= MAX_COMPARED) {
      check.list(subspaces);
    }
    if (subspaces.isFinite() && subspaces.isComplete()) {
      requireEqual(
          "the sum of the counts",
          BigInteger.valueOf(subspaces.listed().size()),
          subspaces.counts().stream().reduce(BigInteger.ZERO, BigInteger::add));
    }
  }

  /** How many of the admitted subsets of the blocks have each total size. */
  private static List<Integer> counts(List<Integer> sizes, Predicate<Integer> admitted) {
    int[] counts = new int[sizes.stream().mapToInt(Integer::intValue).sum() + 1];
    IntStream.range(0, 1 << sizes.size())
        .filter(admitted::test)
        .forEach(
            subset ->
                counts[
                    IntStream.range(0, sizes.size())
                        .map(j -> (subset >> j & 1) * sizes.get(j))
                        .sum()]++);
    return Arrays.stream(counts).boxed().toList();
  }

  static void requireCounts(Subspaces subspaces, List<Integer> expected) {
    require(subspaces.isFinite(), "there are said to be infinitely many subspaces");
    requireEqual(
        "the counts by dimension",
        expected,
        subspaces.counts().stream().map(BigInteger::intValueExact).toList());
  }
}
