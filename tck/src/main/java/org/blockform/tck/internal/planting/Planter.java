package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blockform.Form;
import org.blockform.core.Value;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;

/** Draws sets with a certain structure, in block form; {@link Planted#hidden} hides it. */
public final class Planter {
  /** The guards of a layered block solve for the square of its size in unknowns. */
  private static final int MAX_LAYERED = 6;

  private static final int ATTEMPTS = 3;

  private final Trial trial;
  private final Subject subject;
  private final Division trivial;
  private Value unit;
  private int count;
  private int maxSize;
  private boolean absolute;
  private boolean semisimple;

  public Planter(Trial trial) {
    this.trial = trial;
    this.subject = trial.subject();
    this.trivial = Division.trivial(subject.numbers());
    this.unit = trial.oneIn(3) ? trial.oneOf(subject.units()) : Value.ONE;
    this.count = trial.oneOf(List.of(1, 2, 2, 2, 3, 3));
    this.maxSize = subject.maxDimension();
  }

  public Planter upTo(int size) {
    maxSize = Math.min(maxSize, size);
    return this;
  }

  public Planter matrices(int howMany) {
    count = howMany;
    return this;
  }

  /** No sample entries: integers, or Gaussian integers. */
  public Planter integral() {
    unit = unit.equals(Value.I) ? unit : Value.ONE;
    return this;
  }

  public Planter rational() {
    unit = Value.ONE;
    return this;
  }

  /** Only blocks that split over no larger field. */
  public Planter absolute() {
    absolute = true;
    return this;
  }

  /** Only direct sums of irreducible blocks. */
  public Planter semisimple() {
    semisimple = true;
    return this;
  }

  public Planted plant(Form form) {
    Simples simples = new Simples(trial, unit, count);
    List<Block> blocks = new ArrayList<>();
    int room = maxSize;
    for (int step = 0; room > 0 && step < 2 * maxSize; step++) {
      Optional<Block> drawn =
          form == Form.TRIANGULAR
              ? simples.next(division(form, blocks), room)
              : summand(form, simples, blocks, room);
      if (drawn.isPresent()) {
        int copies = trial.oneIn(3) ? trial.between(1, Math.min(4, room / drawn.get().size())) : 1;
        blocks.addAll(Collections.nCopies(copies, drawn.get()));
        room -= copies * drawn.get().size();
      }
      if (!blocks.isEmpty() && trial.between(0, 5) == 0) {
        break;
      }
    }
    if (blocks.isEmpty()) {
      blocks.add(simples.next(trivial, 1).orElseGet(() -> simples.all().get(0)));
    }
    List<Block> ordered = trial.shuffled(blocks);
    Pencils whole = ordered.get(0).matrices();
    int sparseness = form == Form.TRIANGULAR && !semisimple ? trial.between(0, 3) : 0;
    Random random = trial.random();
    for (Block block : ordered.subList(1, ordered.size())) {
      whole =
          sparseness == 0
              ? whole.plus(block.matrices())
              : coupled(simples, whole, block, trivial, sparseness, random);
    }
    return new Planted(trial, form, unit, ordered, simples.all(), whole, 1);
  }

  private Division division(Form form, List<Block> blocks) {
    long proper =
        blocks.stream().map(Block::division).filter(d -> d.degree() > 1).distinct().count();
    if (absolute || proper >= 2 || !trial.oneIn(3)) {
      return trivial;
    }
    return trial.oneOf(
        Division.proper(subject).stream()
            .filter(division -> form != Form.UNITARY || division.hasAdjoints())
            .filter(
                division ->
                    unit.equals(Value.ONE) || division.degree() == 2 || division.isQuaternion())
            .toList());
  }

  /** A block that the form cannot split: an earlier one, or one that is equivalent to none. */
  private Optional<Block> summand(Form form, Simples simples, List<Block> earlier, int room) {
    Division division = division(form, earlier);
    Optional<Block> first = simples.next(division, room);
    if (first.isEmpty() || semisimple || !trial.oneIn(2)) {
      return first.filter(block -> isNew(form, block, earlier));
    }
    List<Block> layers = new ArrayList<>(List.of(first.get()));
    int left = Math.min(room, MAX_LAYERED) - first.get().size();
    for (int more = trial.between(1, 3); more > 0 && left > 0; more--) {
      Optional<Block> layer = simples.next(division, left);
      layer.ifPresent(layers::add);
      left -= layer.map(Block::size).orElse(0);
    }
    int sparseness = trial.between(1, 2);
    Random random = trial.random();
    for (int attempt = 0; attempt < ATTEMPTS && layers.size() > 1; attempt++) {
      Pencils whole = first.get().matrices();
      for (Block layer : layers.subList(1, layers.size())) {
        whole = coupled(simples, whole, layer, division, sparseness, random);
      }
      Block block =
          new Block(whole, division, layers.stream().map(layer -> layer.layers().get(0)).toList());
      boolean unsplit =
          (form == Form.UNITARY && division.degree() == 1)
              ? Guards.isUnitarilyIrreducible(block.grids())
              : Guards.isIndecomposable(block.grids(), division);
      if (unsplit && isNew(form, block, earlier)) {
        return Optional.of(block);
      }
    }
    return first.filter(block -> isNew(form, block, earlier));
  }

  /** Blocks with different layers are never equivalent. */
  private static boolean isNew(Form form, Block block, List<Block> earlier) {
    return earlier.stream()
        .distinct()
        .filter(old -> !old.equals(block) && old.hasLayersOf(block))
        .allMatch(
            old ->
                block.division().degree() == 1
                    && (form == Form.UNITARY
                        ? Guards.areDisjoint(
                            Algebras.withAdjoints(old.grids()),
                            Algebras.withAdjoints(block.grids()))
                        : Guards.areInequivalent(old.grids(), block.grids())));
  }

  /** Puts a layer on top, with one in so many couplings kept. */
  private static Pencils coupled(
      Simples simples,
      Pencils below,
      Block layer,
      Division division,
      int sparseness,
      Random random) {
    return below.extendedBy(
        layer.matrices(),
        k -> {
          Grid corner = simples.part(k, below.size(), layer.size(), division, random);
          int degree = division.degree();
          Grid kept =
              corner.with(
                  corner.rows() / degree,
                  corner.columns() / degree,
                  (r, c) ->
                      corner.numbers().of(random.nextInt(sparseness * sparseness) == 0 ? 1 : 0));
          return corner.with(
              corner.rows(),
              corner.columns(),
              (r, c) -> corner.get(r, c).times(kept.get(r / degree, c / degree)));
        });
  }
}
