package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;

/**
 * Two inequivalent blocks, irreducible over every field, that differ only in their last matrix: the
 * odd one. Without it they are equal, and may split or have another type.
 */
public final class Lookalikes {
  /** What a block is without the odd matrix. */
  public enum Usual {
    IRREDUCIBLE,
    DIRECT_SUM,
    OVER_A_DIVISION_ALGEBRA,
    /** Irreducible over the reals, and of complex or quaternion type. */
    OF_ANOTHER_TYPE
  }

  private static final int MAX_SIZE = 4;

  private final Trial trial;
  private final Simples simples;
  private final Block first;
  private final Block second;
  private final int count;
  private final int oddPlace;
  private final long seed;

  public Lookalikes(Trial trial, Usual usual) {
    this.trial = trial;
    this.simples = new Simples(trial, Value.ONE, 3);
    Pencils common = common(trial, usual);
    this.first = completed(common);
    this.second = completed(common);
    this.count = trial.oneIn(8) ? trial.between(100, 300) : trial.between(33, 48);
    this.oddPlace = trial.between(0, count);
    this.seed = trial.random().nextLong();
  }

  /** How many blocks a set may have; at least 2. */
  public int room() {
    return Math.min(4, trial.subject().maxDimension() / first.size());
  }

  /** Three matrices, with so many copies of each block. */
  public Planted plant(Form form, int firsts, int seconds) {
    List<Block> blocks = new ArrayList<>(Collections.nCopies(firsts, first));
    blocks.addAll(Collections.nCopies(seconds, second));
    return Planted.directSum(trial, form, blocks, simples);
  }

  /**
   * The odd matrix of such a set among many that the other two generate, those two included. Every
   * set gets the same words.
   */
  public List<Matrix> crowd(Planted planted) {
    List<Grid> three = planted.numerators();
    Grid a = three.get(0);
    Grid b = three.get(1);
    List<Grid> words = List.of(a, b, a.times(b), b.times(a), a.times(a), b.times(b));
    Numbers numbers = a.numbers();
    Random random = new Random(seed);
    List<Grid> all = new ArrayList<>(List.of(a, b));
    while (all.size() < count) {
      Grid multiple = words.get(random.nextInt(words.size())).times(numbers.of(random.nextInt(4)));
      all.add(
          words.get(random.nextInt(words.size())).plus(multiple).shifted(numbers.of(all.size())));
    }
    all.add(oddPlace, three.get(2));
    trial.note("the place of the odd matrix, from 0", oddPlace);
    return all.stream().map(Grid::toIntegers).toList();
  }

  private static Pencils common(Trial trial, Usual usual) {
    Simples parts = new Simples(trial, Value.ONE, 2);
    Division trivial = Division.trivial(trial.subject().numbers());
    int most = Math.min(MAX_SIZE, trial.subject().maxDimension() / 2);
    return switch (usual) {
      case IRREDUCIBLE -> parts.fresh(trivial, trial.between(1, most)).matrices();
      case DIRECT_SUM ->
          parts
              .fresh(trivial, trial.between(1, most / 2))
              .matrices()
              .plus(parts.fresh(trivial, trial.between(1, most / 2)).matrices());
      case OVER_A_DIVISION_ALGEBRA, OF_ANOTHER_TYPE -> {
        Division division =
            trial.oneOf(
                Division.proper(trial.subject()).stream()
                    .filter(candidate -> candidate.degree() <= most)
                    .filter(
                        candidate -> usual != Usual.OF_ANOTHER_TYPE || candidate.isRealDivision())
                    .toList());
        int size = division.degree() * trial.between(1, most / division.degree());
        yield parts.fresh(division, size).matrices();
      }
    };
  }

  private Block completed(Pencils common) {
    Division trivial = Division.trivial(trial.subject().numbers());
    Random random = trial.random();
    int size = common.size();
    return Simples.firstOf(
        () -> simples.admit(common.and(simples.part(0, size, size, trivial, random)), trivial));
  }
}
