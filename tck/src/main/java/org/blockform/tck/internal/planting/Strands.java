package org.blockform.tck.internal.planting;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.CONJUGATION;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.blockform.Form;
import org.blockform.core.Value;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;

/** A direct sum of strands that resemble each other. All three of its forms are known. */
public final class Strands {
  private static final int MAX_LAYERS = 5;
  private static final int MAX_RELATIVES = 4;

  private final Trial trial;
  private final Value unit;
  private final Simples simples;
  private final Function<Strand, Pencils> matrices;
  private final List<Strand> strands = new ArrayList<>();
  private int room;

  private Strands(
      Trial trial, Value unit, Simples simples, int room, Function<Strand, Pencils> matrices) {
    this.trial = trial;
    this.unit = unit;
    this.simples = simples;
    this.room = room;
    this.matrices = matrices;
  }

  /** Non-split extensions, beside their copies, their parts and their opposites. */
  public static Strands extensions(Trial trial) {
    Subject subject = trial.subject();
    Value unit = trial.oneIn(4) ? trial.oneOf(subject.units()) : Value.ONE;
    Strands set =
        new Strands(
            trial,
            unit,
            new Simples(trial, unit, 2),
            subject.maxDimension() * 4 / 3,
            Strand::matrices);
    List<Block> pool = set.pool(set.room / 4);
    int widest = pool.stream().mapToInt(Block::size).max().orElseThrow();
    int length = trial.between(2, Math.min(MAX_LAYERS, set.room / widest));
    set.add(
        new Strand(
            Stream.generate(() -> trial.oneOf(pool)).limit(length).toList(),
            Stream.generate(() -> !trial.oneIn(3)).limit(length - 1).toList(),
            1));
    set.addRelatives(Strand::turned);
    return set;
  }

  /** One Jordan chain that is longer than the usual set, beside others. */
  public static Strands chains(Trial trial) {
    int usual = trial.subject().maxDimension();
    boolean withSquare = trial.oneIn(3);
    Strands set =
        new Strands(
            trial,
            Value.ONE,
            new Simples(trial, Value.ONE, 1),
            4 * usual,
            chain -> chain.folded(withSquare));
    List<Block> pool = set.pool(1);
    int longest = Math.min(usual * 10 / 3, set.room / pool.get(0).size());
    set.add(Strand.chain(pool.get(0), trial.between(usual + 1, longest)));
    set.addRelatives(chain -> Strand.chain(trial.oneOf(pool), chain.length()));
    return set;
  }

  public Planted plant(Form form) {
    Map<Strand, Block> classes = new HashMap<>();
    List<Block> blocks = new ArrayList<>();
    for (Strand strand : strands) {
      if (form == Form.TRIANGULAR) {
        blocks.addAll(strand.layers());
      } else {
        Strand label = form == Form.UNITARY ? strand : strand.weighted(1);
        blocks.add(classes.computeIfAbsent(label, this::block));
      }
    }
    Pencils sum =
        trial.shuffled(strands).stream().map(matrices).reduce(Pencils::plus).orElseThrow();
    return new Planted(trial, form, unit, blocks, simples.all(), sum, 1);
  }

  /** The same layers, with one link cut. It has one more summand, so it is not equivalent. */
  public Strands cut() {
    Strands other = new Strands(trial, unit, simples, 0, matrices);
    Strand first = strands.get(0);
    int place = trial.between(1, first.length() - 1);
    other.strands.addAll(List.of(first.part(0, place), first.part(place, first.length())));
    other.strands.addAll(strands.subList(1, strands.size()));
    return other;
  }

  /** The dimension of the commutant, by the Kronecker system of each pair of strands. */
  public long commutantDimension() {
    List<List<Grid>> blocks = strands.stream().map(matrices).map(Pencils::grids).toList();
    return overPairs(blocks, (from, to) -> Algebras.intertwiners(from, to).size());
  }

  /** The same for chains, where that system is too large: Frobenius' sum of the shorter sizes. */
  public long commutantDimensionOfChains() {
    return overPairs(
        strands,
        (from, to) ->
            from.layers().get(0).equals(to.layers().get(0)) ? Math.min(from.size(), to.size()) : 0);
  }

  private static <T> long overPairs(List<T> all, ToLongBiFunction<T, T> term) {
    return all.stream()
        .flatMapToLong(from -> all.stream().mapToLong(to -> term.applyAsLong(from, to)))
        .sum();
  }

  /** Up to three layers over one field, no larger than given unless that field needs it. */
  private List<Block> pool(int widest) {
    Subject subject = trial.subject();
    List<Division> quadratic =
        Division.proper(subject).stream()
            .filter(field -> field.degree() == 2)
            .filter(field -> field.hasAdjoints() || !subject.has(CONJUGATION))
            .toList();
    Division division =
        trial.oneIn(4) ? trial.oneOf(quadratic) : Division.trivial(subject.numbers());
    int degree = division.degree();
    List<Block> pool = new ArrayList<>();
    pool.add(simples.fresh(division, degree * trial.between(1, Math.min(3, widest / degree))));
    for (int more = trial.between(0, 2); more > 0; more--) {
      simples.next(division, Math.max(widest, degree)).ifPresent(pool::add);
    }
    return pool;
  }

  private void addRelatives(UnaryOperator<Strand> variant) {
    int heavier = trial.subject().has(CHARACTERISTIC_ZERO) ? 2 : 1;
    List<UnaryOperator<Strand>> relatives =
        List.of(
            strand -> strand,
            strand -> strand.weighted(heavier),
            strand -> strand.part(0, Math.max(1, strand.length() - 1)),
            strand -> strand.part(trial.between(0, strand.length() - 1), strand.length()),
            variant);
    for (int more = trial.between(0, MAX_RELATIVES); more > 0; more--) {
      add(trial.oneOf(relatives).apply(trial.oneOf(strands)));
    }
  }

  /** Adds as many of its layers as there is room for. */
  private void add(Strand strand) {
    if (strand.size() <= room) {
      strands.add(strand);
      room -= strand.size();
    } else if (strand.length() > 1) {
      add(strand.part(0, strand.length() - 1));
    }
  }

  private Block block(Strand strand) {
    return new Block(
        matrices.apply(strand),
        strand.layers().get(0).division(),
        strand.layers().stream().map(layer -> layer.layers().get(0)).toList());
  }
}
