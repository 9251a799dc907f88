package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.blockform.Symmetry;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Matrices;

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
  SectorBasis(
      SparseSet<T> set,
      List<Sectors.Cut<T>> cuts,
      List<EqualComponents.Image<T>> images,
      boolean commutes) {
    this.set = set;
    next = new int[set.size()];
    Arrays.fill(next, -1);
    boolean found = !cuts.isEmpty() || !images.isEmpty();
    factor = found ? Optional.of(assemble(cuts, images)) : Optional.empty();
    symmetry = found && commutes ? Optional.of(symmetry(cuts, images)) : Optional.empty();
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

  private SparseMatrix<T> assemble(
      List<Sectors.Cut<T>> cuts, List<EqualComponents.Image<T>> images) {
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
    images.forEach(image -> addImage(image, sources, columns));
    return gathered(Matrices.range(n), sources, columns);
  }

  /** The columns of an image are those of its original, mapped. They are their next copies. */
  private void addImage(
      EqualComponents.Image<T> image, List<SparseMatrix<T>> sources, int[] columns) {
    int[] original = image.original();
    int[] coordinates = image.coordinates();
    SparseMatrix<T> local =
        gathered(original, sources, columns)
            .renumbered(original.length, row -> Arrays.binarySearch(original, row));
    SparseMatrix<T> mapped =
        set.arithmetic
            .products()
            .times(image.map().matrix(), local)
            .above(0)
            .renumbered(set.size(), row -> coordinates[row]);
    for (int place = 0; place < coordinates.length; place++) {
      sources.set(coordinates[place], mapped);
      columns[coordinates[place]] = place;
      next[coordinates[place]] = next[original[place]];
      next[original[place]] = coordinates[place];
    }
  }

  private SparseMatrix<T> gathered(int[] chosen, List<SparseMatrix<T>> sources, int[] columns) {
    long entries = Arrays.stream(chosen).mapToLong(j -> sources.get(j).length(columns[j])).sum();
    SparseMatrix<T> matrix = sources.get(0).blank(chosen.length, Math.toIntExact(entries));
    for (int j : chosen) {
      matrix.addColumn(sources.get(j), columns[j]);
    }
    return matrix;
  }

  /** The k-th generators of all components make one matrix; one more exchanges equal components. */
  private Symmetry symmetry(List<Sectors.Cut<T>> cuts, List<EqualComponents.Image<T>> images) {
    List<Monomial<T>> generators = new ArrayList<>();
    for (Sectors.Cut<T> cut : cuts) {
      int[] coordinates = cut.coordinates();
      for (int k = 0; k < cut.generators().size(); k++) {
        if (k == generators.size()) {
          generators.add(Monomial.identity(set.scalars, set.size()));
        }
        Monomial<T> local = cut.generators().get(k);
        for (int j = 0; j < coordinates.length; j++) {
          generators
              .get(k)
              .set(coordinates[j], coordinates[local.images()[j]], local.phases().get(j));
        }
      }
    }
    if (!images.isEmpty()) {
      generators.add(cycle(images));
    }
    return new Symmetry(
        generators.stream().map(g -> g.matrix().toMatrix()).toList(),
        Monomial.orbits(generators, set.size()).largest());
  }

  /** The product of the exchanges of each image with its original. */
  private Monomial<T> cycle(List<EqualComponents.Image<T>> images) {
    Monomial<T> cycle = Monomial.identity(set.scalars, set.size());
    for (EqualComponents.Image<T> image : images) {
      for (int j = 0; j < image.original().length; j++) {
        int from = image.original()[j];
        int to = image.coordinates()[image.map().images()[j]];
        T phase = image.map().phases().get(j);
        cycle.set(to, cycle.images()[from], set.scalars.divide(cycle.phases().get(from), phase));
        cycle.set(from, to, phase);
      }
    }
    return cycle;
  }
}
