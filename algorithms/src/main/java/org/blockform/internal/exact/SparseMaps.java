package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.core.internal.ModularIntertwiners;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Intertwiners;
import org.blockform.spi.Span;

/** Maps by the backend's sparse elimination of the Kronecker system: step 2 of Algorithm C. */
final class SparseMaps implements MapSpace {
  private static final long MAX_PAIRED_ENTRIES = 150_000_000;

  private final List<Matrix> sources;
  private final List<Matrix> targets;
  private final Draws draws;
  private final int height;
  private final int width;
  private final Supplier<Matrix> solutions;
  private final Optional<ModularIntertwiners> modular;

  SparseMaps(List<Matrix> sources, List<Matrix> targets, Draws draws) {
    this.sources = sources;
    this.targets = targets;
    this.draws = draws;
    height = targets.get(0).rows();
    width = sources.get(0).rows();
    Intertwiners space = draws.arithmetic().intertwiners(sources, targets, draws.random());
    solutions = Suppliers.memoize(space::basis);
    modular = space instanceof ModularIntertwiners known ? Optional.of(known) : Optional.empty();
  }

  @Override
  public List<FieldMatrix> basis() {
    return Lists.transform(Ints.asList(Matrices.range(solutions.get().columns())), this::matrix);
  }

  @Override
  public MapSpace reversed() {
    return new SparseMaps(targets, sources, draws);
  }

  /** Only entries that some map back mirrors add to a trace, and most maps have none. */
  @Override
  public Pairing pairing(MapSpace back) {
    SparseMaps other = (SparseMaps) back;
    BitSet shared = support(unknown -> unknown);
    shared.and(other.support(other::mirrored));
    int[] places = shared.stream().toArray();
    int[] forwards = touching(shared, unknown -> unknown);
    int[] backs = other.touching(shared, other::mirrored);
    if ((long) Math.max(places.length, backs.length) * forwards.length > MAX_PAIRED_ENTRIES) {
      throw new NoAnswerException(
          "a block of size " + width + " has too many commuting matrices for the memory");
    }
    return new Pairing(
        Ints.asList(backs),
        Ints.asList(forwards),
        other
            .entries(backs, places, other::mirrored)
            .transpose()
            .times(entries(forwards, places, unknown -> unknown)));
  }

  @Override
  public List<Span> peeled() {
    return modular.map(space -> Peeling.of(space, width, draws.arithmetic())).orElse(List.of());
  }

  @Override
  public Iterable<FieldMatrix> likelySplitters() {
    return Iterables.transform(
        modular.map(ModularIntertwiners::likelySplitters).orElse(List.of()),
        draws.arithmetic()::matrix);
  }

  /** It only spares a search, and proves nothing. */
  boolean maySplit() {
    return modular.map(ModularIntertwiners::maySplit).orElse(true);
  }

  Optional<Supplier<AccurateMaps>> rounded() {
    return modular.flatMap(ModularIntertwiners::rounded);
  }

  /** The unknown of the reversed system that meets this one in a trace. */
  private int mirrored(int unknown) {
    return unknown % height * width + unknown / height;
  }

  private FieldMatrix matrix(int solution) {
    NonZeros all = solutions.get().nonZeros();
    Matrix.SparseBuilder entries = Matrix.sparse(height, width);
    for (int e = all.start(solution); e < all.start(solution + 1); e++) {
      entries.add(all.row(e) % height, all.row(e) / height, all.value(e));
    }
    return draws.arithmetic().matrix(entries.build());
  }

  private BitSet support(IntUnaryOperator place) {
    BitSet support = new BitSet();
    solutions.get().forEachNonZero((unknown, solution) -> support.set(place.applyAsInt(unknown)));
    return support;
  }

  private int[] touching(BitSet places, IntUnaryOperator place) {
    BitSet touching = new BitSet();
    solutions
        .get()
        .forEachNonZero(
            (unknown, solution) -> {
              if (places.get(place.applyAsInt(unknown))) {
                touching.set(solution);
              }
            });
    return touching.stream().toArray();
  }

  /** A column for each chosen solution, with its entries at the places. */
  private FieldMatrix entries(int[] chosen, int[] places, IntUnaryOperator place) {
    NonZeros all = solutions.get().nonZeros();
    Matrix.SparseBuilder entries = Matrix.sparse(places.length, chosen.length);
    for (int j = 0; j < chosen.length; j++) {
      for (int e = all.start(chosen[j]); e < all.start(chosen[j] + 1); e++) {
        int row = Arrays.binarySearch(places, place.applyAsInt(all.row(e)));
        if (row >= 0) {
          entries.add(row, j, all.value(e));
        }
      }
    }
    return draws.arithmetic().matrix(entries.build());
  }
}
