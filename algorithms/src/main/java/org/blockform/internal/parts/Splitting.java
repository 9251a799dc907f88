package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a set into parts without dense work: by the components of its pattern, and by spinning a
 * cell.
 *
 * <p>A cell of one coordinate e has a projector of rank 1, so an invariant subspace holds e or lies
 * in the projector's kernel. Hence a part is irreducible if e generates it under the matrices and
 * also under their adjoints (Norton's criterion). It has no orthogonal summand if e generates it
 * under both together, and no summand at all if e generates it under one of the two.
 */
final class Splitting<T> {
  /** Each round takes at least one block off a part, at a cost that follows its entries. */
  private static final int MOST_ROUNDS = 64;

  /** A part up to this size keeps its entries for Algorithm C, where rounding would blur them. */
  private static final int SMALL_PART = 512;

  private final Form form;
  private final boolean closed;
  private final boolean suitsEigenvectors;

  enum Status {
    /** Whole, with each coordinate in a cell of its own. */
    THIN,
    /** Whole, by a spin. */
    WHOLE,
    /** Left to dense work. */
    OPEN,
    /** Too large for that. */
    LARGE
  }

  record Leaf<T>(Part<T> part, Status status) {}

  Splitting(Form form, boolean closed, boolean suitsEigenvectors) {
    this.form = form;
    this.closed = closed;
    this.suitsEigenvectors = suitsEigenvectors;
  }

  /** The leaves of a component, in the order of a triangular form if that is asked for. */
  List<Leaf<T>> leaves(Part<T> component, Products<T> products) {
    List<Leaf<T>> leaves = new ArrayList<>(1);
    split(component, 0, products, leaves);
    return leaves;
  }

  /** Those of the first copy of each of its sectors. */
  List<Leaf<T>> leaves(Sectors.Cut<T> cut, Products<T> products) {
    List<Leaf<T>> leaves = new ArrayList<>();
    for (Sectors.Sector<T> sector : cut.sectors()) {
      switch (sector.sequel()) {
        case NONE -> leaves.add(new Leaf<>(sector.part(), Status.LARGE));
        case ZEROS -> splitComponents(sector.part(), MOST_ROUNDS, products, leaves);
        case ZEROS_AND_SPINS -> splitComponents(sector.part(), 1, products, leaves);
      }
    }
    return leaves;
  }

  Grouping components(Part<T> part) {
    SparseMatrix<T> pattern = part.bundle().entries;
    return form == Form.TRIANGULAR
        ? Grouping.stronglyConnected(pattern)
        : Grouping.connected(pattern);
  }

  private void split(Part<T> part, int round, Products<T> products, List<Leaf<T>> leaves) {
    Grouping cells = part.cells();
    if (cells.count() == part.size()) {
      leaves.add(new Leaf<>(part, Status.THIN));
      return;
    }
    int smallest = 0;
    for (int cell = 0; cell < cells.count(); cell++) {
      smallest = cells.size(cell) < cells.size(smallest) ? cell : smallest;
    }
    int[] seed = cells.members(smallest);
    // The sum over a larger cell means something in the user's coordinates only: there it
    // generates the quotient of an equitable partition.
    boolean promising = seed.length == 1 ? round < MOST_ROUNDS : round == 0 && cells.count() > 1;
    Trial trial = new Trial(part, seed, products);
    if (promising) {
      trial.run();
    }
    if (trial.halves.isEmpty()) {
      leaves.add(
          new Leaf<>(part, trial.generates && seed.length == 1 ? Status.WHOLE : Status.OPEN));
    }
    trial.halves.forEach(half -> splitComponents(half, round + 1, products, leaves));
  }

  private void splitComponents(
      Part<T> part, int round, Products<T> products, List<Leaf<T>> leaves) {
    Grouping components = components(part);
    for (int group = 0; group < components.count(); group++) {
      split(part.select(components, group), round, products, leaves);
    }
  }

  /** The spins of one seed that the form calls for. */
  private final class Trial {
    private final Part<T> part;
    private final int[] seed;
    private final Products<T> products;
    List<Part<T>> halves = List.of();
    boolean generates;

    Trial(Part<T> part, int[] seed, Products<T> products) {
      this.part = part;
      this.seed = seed;
      this.products = products;
    }

    void run() {
      Bundle<T> forward = part.bundle();
      if (closed) {
        generates = spin(List.of(forward), Rotation.Invariant.BOTH);
      } else if (form == Form.TRIANGULAR) {
        generates =
            spin(List.of(forward), Rotation.Invariant.SPAN)
                && spin(List.of(part.adjoints()), Rotation.Invariant.COMPLEMENT);
      } else if (form == Form.UNITARY) {
        generates = spin(List.of(forward, part.adjoints()), Rotation.Invariant.BOTH);
      } else {
        Bundle<T> backward = part.adjoints();
        generates =
            seed.length == 1 && (spin(List.of(forward), null) || spin(List.of(backward), null));
        if (!generates && part.size() > SMALL_PART) {
          spin(List.of(forward, backward), Rotation.Invariant.BOTH);
        }
      }
    }

    /** Whether the seed generates all. If not, and some side is to be invariant, cuts there. */
    private boolean spin(List<Bundle<T>> bundles, Rotation.@Nullable Invariant invariant) {
      Optional<CellSpin.Span<T>> span =
          CellSpin.of(part, bundles, seed, suitsEigenvectors, products.sum);
      if (span.isPresent() && span.get().dimension() < part.size() && invariant != null) {
        halves = Rotation.cut(part, span.get(), invariant, products).orElse(List.of());
      }
      return span.isPresent() && span.get().dimension() == part.size();
    }
  }
}
