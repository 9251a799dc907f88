package org.blockform.tck.internal.planting;

import static org.blockform.tck.internal.Capability.FLOATING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Structure.Copies;
import org.jspecify.annotations.Nullable;

/** A set of matrices, and what is certain about it. */
public final class Planted {
  private final Trial trial;
  private final Form form;
  private final Value unit;
  private final List<Block> blocks;
  private final List<Block> simples;
  private final Pencils numerators;
  private final long denominator;

  Planted(
      Trial trial,
      Form form,
      Value unit,
      List<Block> blocks,
      List<Block> simples,
      Pencils numerators,
      long denominator) {
    this.trial = trial;
    this.form = form;
    this.unit = unit;
    this.blocks = blocks;
    this.simples = simples;
    this.numerators = numerators;
    this.denominator = denominator;
  }

  /** Blocks of integers, in a random order. */
  static Planted directSum(Trial trial, Form form, List<Block> blocks, Simples simples) {
    List<Block> ordered = trial.shuffled(blocks);
    Pencils sum = ordered.stream().map(Block::matrices).reduce(Pencils::plus).orElseThrow();
    return new Planted(trial, form, Value.ONE, ordered, simples.all(), sum, 1);
  }

  /** The same set in a random basis that keeps its form. */
  public Planted hidden() {
    return hiddenBy(by());
  }

  /** The same, by a permutation and at most a few shears. */
  public Planted mildlyHidden() {
    return hiddenBy(Disguise.mild(trial, by(), size()));
  }

  /** One or the other. */
  public Planted somehowHidden() {
    return trial.oneIn(2) ? hidden() : mildlyHidden();
  }

  /** The set behind a basis of condition 1,000, which keeps the forms that are not unitary. */
  public List<Grid> stretched() {
    int n = size();
    Numbers numbers = trial.subject().numbers();
    Grid stretch =
        new Grid(
            numbers,
            n,
            n,
            (r, c) ->
                numbers.of(r == c ? Math.round(Math.pow(1000, r / Math.max(1.0, n - 1))) : 0));
    Grid shrink = Spaces.inverse(stretch).orElseThrow();
    Disguise inner = Disguise.draw(trial, By.UNITARY, n, false);
    Disguise outer = Disguise.draw(trial, By.UNITARY, n, false);
    return grids().stream()
        .map(a -> outer.apply(stretch.times(inner.apply(a)).times(shrink)))
        .toList();
  }

  /** The kind of change of basis that keeps the form. */
  public By by() {
    return form == Form.UNITARY ? By.UNITARY : By.INVERTIBLE;
  }

  public Planted hiddenBy(By by) {
    return hiddenBy(Disguise.draw(trial, by, size(), unit.equals(Value.I)));
  }

  private Planted hiddenBy(Disguise disguise) {
    return new Planted(
        trial,
        form,
        unit,
        blocks,
        simples,
        numerators.map(disguise::numerator),
        denominator * disguise.denominator());
  }

  /** With one more matrix, which is the given scalar on each planted block. Hide it afterwards. */
  public Planted withScalars(List<Integer> scalars) {
    Numbers numbers = trial.subject().numbers();
    Grid extra =
        Grid.directSum(
            IntStream.range(0, blocks.size())
                .mapToObj(
                    j ->
                        Grid.identity(numbers, blocks.get(j).size())
                            .times(numbers.of(scalars.get(j))))
                .toList());
    return with(extra);
  }

  /** With one more matrix, of which the truth takes no account. Hide it afterwards. */
  public Planted with(Grid extra) {
    return new Planted(trial, form, unit, blocks, simples, numerators.and(extra), denominator);
  }

  public Form form() {
    return form;
  }

  public int size() {
    return numerators.size();
  }

  /** The sizes of the planted blocks, in order, before any field splits them. */
  public List<Integer> blockSizes() {
    return blocks.stream().map(Block::size).toList();
  }

  /** One of each class of planted blocks. */
  public List<List<Grid>> distinctBlocks() {
    return blocks.stream().distinct().map(Block::grids).toList();
  }

  /** The input for a backend: doubles for a floating one, else expressions. */
  public List<Matrix> matrices() {
    return trial.subject().has(FLOATING)
        ? grids().stream().map(Grid::toDoubles).toList()
        : numerators.dividedBy(denominator);
  }

  public List<Grid> grids() {
    Numbers numbers = trial.subject().numbers();
    Scalar factor = numbers.of(1).dividedBy(numbers.of(denominator));
    return numerators().stream().map(grid -> grid.times(factor)).toList();
  }

  /** A multiple of the set that has no fractions. */
  public List<Grid> numerators() {
    return numerators.grids();
  }

  public boolean isReal() {
    return unit.imaginary() == 0;
  }

  /** A field that the backend offers for this set; null if it works in its own. */
  public @Nullable Over anyField() {
    Set<Over> offered = trial.subject().backend().open(trial.subject().set(matrices())).fields();
    List<Over> fields =
        Stream.of(Over.values())
            .filter(offered::contains)
            .filter(over -> over != Over.REAL || isReal())
            .filter(over -> over != Over.RATIONAL || unit.equals(Value.ONE))
            .toList();
    return fields.isEmpty() ? null : trial.oneOf(fields);
  }

  /** The structure of the planted form; a null field is the backend's own. */
  public Structure truth(@Nullable Over over) {
    return split(blocks, over);
  }

  /** The structure of the triangular form. */
  public Structure factors(@Nullable Over over) {
    return split(
        blocks.stream().flatMap(block -> block.layers().stream()).map(simples::get).toList(), over);
  }

  /** Whether the set is real, and a real S gives its form over the complex numbers. */
  public boolean hasRealBasis() {
    return isReal() && truth(Over.REAL).sizes().equals(truth(Over.COMPLEX).sizes());
  }

  private static Structure split(List<Block> blocks, @Nullable Over over) {
    List<Copies> classes = new ArrayList<>();
    for (Block block : blocks.stream().distinct().toList()) {
      classes.addAll(
          block.division().split(block.size(), Collections.frequency(blocks, block), over));
    }
    return new Structure(classes);
  }
}
