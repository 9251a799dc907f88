package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.Symmetry;
import org.blockform.core.Matrix;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Numbers;

/** The first factor of S: the sectors of all components, and the identity where there are none. */
final class SectorBasis<T> {
  /** The copies of a sector share their numbers until S is put together. */
  private static final double FURTHER_COPY = 0.8;

  private final SparseSet<T> set;
  private final Optional<SparseMatrix<T>> factor;
  private final Optional<Symmetry> symmetry;

  /** For each column, its like in the next copy of its sector; −1 if there is none. */
  private final int[] next;

  /**
   * Puts the sectors together.
   *
   * @param commutes whether the generators of each component commute with the whole set
   */
  SectorBasis(SparseSet<T> set, List<Sectors.Cut<T>> cuts, boolean commutes) {
    this.set = set;
    next = new int[set.size()];
    Arrays.fill(next, -1);
    factor = cuts.isEmpty() ? Optional.empty() : Optional.of(assemble(cuts));
    symmetry = cuts.isEmpty() || !commutes ? Optional.empty() : Optional.of(symmetry(cuts));
  }

  Optional<SparseMatrix<T>> factor() {
    return factor;
  }

  Optional<Symmetry> symmetry() {
    return symmetry;
  }

  long entries() {
    return factor.map(SparseMatrix::count).orElse(0);
  }

  /** The memory of some columns in one sector and its copies, as a multiple of their own. */
  double weight(SparseMatrix<T> columns) {
    double weight = 1;
    for (int row = next[columns.row(0)]; row >= 0; row = next[row]) {
      weight += FURTHER_COPY;
    }
    return weight;
  }

  /** Each block, followed by its like in the other copies of its sector. */
  List<Block<T>> withCopies(List<Block<T>> blocks) {
    List<Block<T>> all = new ArrayList<>(blocks.size());
    for (Block<T> block : blocks) {
      all.add(block);
      for (SparseMatrix<T> columns = block.columns(); next[columns.row(0)] >= 0; ) {
        columns = columns.renumbered(next.length, row -> next[row]);
        all.add(block.in(columns));
      }
    }
    return all;
  }

  private SparseMatrix<T> assemble(List<Sectors.Cut<T>> cuts) {
    int n = set.size();
    SparseMatrix<T> identity = SparseMatrix.identity(set.scalars, n);
    List<SparseMatrix<T>> sources = new ArrayList<>(Collections.nCopies(n, identity));
    int[] columns = Matrices.range(n);
    for (Sectors.Cut<T> cut : cuts) {
      int[] coordinates = cut.coordinates();
      int place = 0;
      for (Sectors.Sector<T> sector : cut.sectors()) {
        for (int copy = 0; copy < sector.bases().size(); copy++) {
          SparseMatrix<T> local = sector.bases().get(copy);
          SparseMatrix<T> basis =
              coordinates.length == n ? local : local.renumbered(n, row -> coordinates[row]);
          for (int j = 0; j < basis.width(); j++, place++) {
            sources.set(coordinates[place], basis);
            columns[coordinates[place]] = j;
            if (copy > 0) {
              next[coordinates[place - basis.width()]] = coordinates[place];
            }
          }
        }
      }
    }
    long entries = IntStream.range(0, n).mapToLong(j -> sources.get(j).length(columns[j])).sum();
    SparseMatrix<T> whole = identity.blank(n, Math.toIntExact(entries));
    for (int j = 0; j < n; j++) {
      whole.addColumn(sources.get(j), columns[j]);
    }
    return whole;
  }

  /** The k-th generators of all components make one matrix. */
  private Symmetry symmetry(List<Sectors.Cut<T>> cuts) {
    int count = cuts.stream().mapToInt(cut -> cut.generators().size()).max().orElseThrow();
    List<Matrix> generators = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int[] images = Matrices.range(set.size());
      Numbers<T> phases = SparseMatrix.identity(set.scalars, set.size()).values();
      for (Sectors.Cut<T> cut : cuts) {
        int[] coordinates = cut.coordinates();
        for (int j = 0; j < coordinates.length && k < cut.generators().size(); j++) {
          images[coordinates[j]] = coordinates[cut.generators().get(k).images()[j]];
          phases.set(coordinates[j], cut.generators().get(k).phases().get(j));
        }
      }
      generators.add(new Monomial<>(set.scalars, images, phases).matrix().toMatrix());
    }
    return new Symmetry(
        generators, cuts.stream().mapToInt(Sectors.Cut::largestOrbit).max().orElseThrow());
  }
}
