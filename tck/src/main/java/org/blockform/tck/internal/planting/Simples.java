package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Value;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;

/** The simple blocks of one planted set. No two have a block in common, over any field. */
final class Simples {
  private static final int ATTEMPTS = 6;
  private static final int PATIENCE = 300;
  private static final int MAX_SIZE = 6;

  private final Trial trial;
  private final Numbers numbers;
  private final Value unit;
  private final int count;
  private final List<Block> blocks = new ArrayList<>();

  /** Blocks of so many matrices, with entries a + b·unit. */
  Simples(Trial trial, Value unit, int count) {
    this.trial = trial;
    this.numbers = trial.subject().numbers();
    this.unit = unit;
    this.count = count;
  }

  List<Block> all() {
    return List.copyOf(blocks);
  }

  /** A new block over D or an earlier one, if one fits into the room. */
  Optional<Block> next(Division division, int room) {
    List<Block> earlier =
        blocks.stream()
            .filter(old -> old.division().equals(division) && old.size() <= room)
            .toList();
    if (!earlier.isEmpty() && trial.oneIn(3)) {
      return Optional.of(trial.oneOf(earlier));
    }
    int most = Math.min(Math.min(room, MAX_SIZE) / division.degree(), count == 1 ? 1 : 4);
    if (most == 0) {
      return Optional.empty();
    }
    // A transposed block has the same spectrum in every linear combination.
    if (!earlier.isEmpty() && division.degree() == 1 && trial.oneIn(4)) {
      Optional<Block> twin = admit(trial.oneOf(earlier).matrices().map(Grid::transpose), division);
      if (twin.isPresent()) {
        return twin;
      }
    }
    int size = trial.between(1, most) * division.degree();
    Random random = trial.random();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<Block> block = admit(pencils(size, division, random), division);
      if (block.isPresent()) {
        return block;
      }
    }
    return earlier.stream().findFirst();
  }

  /** A new block over D of a given size. There must be one. */
  Block fresh(Division division, int size) {
    Random random = trial.random();
    return firstOf(() -> admit(pencils(size, division, random), division));
  }

  /** The first success of a draw that succeeds at least once in ten times. */
  static <T> T firstOf(Supplier<Optional<T>> draw) {
    return Stream.generate(draw)
        .limit(PATIENCE)
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the suite could not plant a block"));
  }

  /** A random matrix over D, to serve as part k of some pencils. */
  Grid part(int k, int rows, int columns, Division division, Random random) {
    Grid sum = Grid.zero(numbers, rows, columns);
    if (k % 2 == 1 && !hasParameter()) {
      return sum;
    }
    int bound = k % 2 == 1 || division.degree() > 1 ? 1 : 3;
    for (Grid element : division.basis()) {
      Grid factors =
          sum.with(
              rows / division.degree(),
              columns / division.degree(),
              (r, c) -> integer(bound, random));
      sum = sum.plus(factors.kronecker(element));
    }
    return sum;
  }

  private Pencils pencils(int size, Division division, Random random) {
    return new Pencils(
        IntStream.range(0, 2 * count).mapToObj(k -> part(k, size, size, division, random)).toList(),
        hasParameter() ? unit : Value.ZERO);
  }

  private Scalar integer(int bound, Random random) {
    if (numbers.characteristic() > 0) {
      return numbers.of(random.nextBoolean() ? random.nextInt() : random.nextInt(2));
    }
    Scalar real = numbers.of(random.nextInt(-bound, bound + 1));
    return unit.equals(Value.I)
        ? real.plus(numbers.imaginaryUnit().times(numbers.of(random.nextInt(-1, 2))))
        : real;
  }

  private boolean hasParameter() {
    return !unit.equals(Value.ONE) && !unit.equals(Value.I);
  }

  /** The matrices as a new block, if they are simple over D and unlike every earlier block. */
  Optional<Block> admit(Pencils matrices, Division division) {
    List<Grid> grids = matrices.grids();
    if (!Guards.isSimple(grids, division)
        || !blocks.stream().allMatch(old -> Guards.areDisjoint(old.grids(), grids))) {
      return Optional.empty();
    }
    Block block = new Block(matrices, division, List.of(blocks.size()));
    blocks.add(block);
    return Optional.of(block);
  }
}
