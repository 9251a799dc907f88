package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Accumulator;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.jspecify.annotations.Nullable;

/**
 * The least invariant subspace that holds a vector, with an orthogonal basis in each cell. Most of
 * it is usually spanned by coordinates, which are <em>covered</em> and cost no arithmetic. The
 * other vectors fall into <em>patches</em> with disjoint supports, and a full patch is covered too.
 *
 * <p>Rounding grows along a spin, and could make a proper subspace look like all. So each vector
 * carries an estimate of its error, and only what stands clear of that is a new direction.
 */
final class CellSpin<T> {
  /** Beyond this work for each entry of the part, the bases in the cells are not small. */
  private static final int WORK_PER_ENTRY = 100;

  private static final int LEAST_WORK = 10_000_000;

  /** An eigendecomposition of size m takes about as long as m³ over this many steps of a spin. */
  private static final int DENSE_ADVANTAGE = 256;

  private final Part<T> part;
  private final Scalars<T> scalars;
  private final Thresholds limits;
  private final List<Bundle<T>> bundles;
  private final Accumulator<T> sum;
  private final boolean[] covered;
  private final List<@Nullable Patch<T>> patches;
  private final IntList unspun = new IntList();
  private final PriorityQueue<Estimate<T>> candidates =
      new PriorityQueue<>(Comparator.comparingInt(candidate -> candidate.vector().count()));

  /** For each row of an image, the sum of the magnitudes of its terms. */
  private final double[] gross;

  private int coveredCount;
  private long workLeft;

  /** A vector, and the norm of its error. */
  private record Estimate<T>(SparseMatrix<T> vector, double error) {}

  /** A basis vector, with its entries times the weights, and its squared norm. */
  private record Direction<T>(Estimate<T> estimate, SparseMatrix<T> weighted, T squaredNorm) {}

  private static final class Patch<T> {
    final IntList coordinates = new IntList();
    final List<Direction<T>> directions = new ArrayList<>();
  }

  /** A basis of a subspace: some coordinates, and patches of other vectors. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Span<T>(boolean[] covered, List<List<SparseMatrix<T>>> patches, int dimension) {}

  private CellSpin(Part<T> part, List<Bundle<T>> bundles, boolean hasRival, Accumulator<T> sum) {
    this.part = part;
    this.bundles = bundles;
    this.sum = sum;
    scalars = part.scalars();
    limits = part.limits();
    covered = new boolean[part.size()];
    patches = new ArrayList<>(Collections.nCopies(part.size(), null));
    gross = new double[part.size()];
    double rival = hasRival ? Math.pow(part.size(), 3) / DENSE_ADVANTAGE : LEAST_WORK;
    workLeft =
        (long) Math.min(rival, LEAST_WORK) + (long) WORK_PER_ENTRY * part.bundle().entries.count();
  }

  /**
   * Spins the sum of some coordinates of one cell. There is no answer if the bases grow large, lose
   * their accuracy or, in a field without a conjugation, meet a vector of norm 0.
   *
   * @param hasRival whether one eigendecomposition would do instead
   */
  static <T> Optional<Span<T>> of(
      Part<T> part, List<Bundle<T>> bundles, int[] seed, boolean hasRival, Accumulator<T> sum) {
    SparseMatrix<T> vector = new SparseMatrix<>(part.scalars(), part.size(), 1, seed.length);
    Arrays.stream(seed).forEach(row -> vector.add(row, part.scalars().integer(1)));
    vector.endColumn();
    return new CellSpin<>(part, bundles, hasRival, sum).run(vector);
  }

  private Optional<Span<T>> run(SparseMatrix<T> seed) {
    candidates.add(new Estimate<>(seed, 0));
    while (coveredCount < part.size() && (unspun.size() > 0 || !candidates.isEmpty())) {
      Interrupts.check();
      if (unspun.size() > 0) {
        spin(new Estimate<>(SparseMatrix.units(scalars, part.size(), unspun.removeLast()), 0));
      } else if (!examine(candidates.remove()) || workLeft < 0) {
        return Optional.empty();
      }
    }
    List<List<SparseMatrix<T>>> bases = new ArrayList<>();
    int dimension = coveredCount;
    for (int i = 0; i < part.size(); i++) {
      Patch<T> patch = patches.get(i);
      if (patch != null && patch.coordinates.get(0) == i) {
        List<Estimate<T>> found = patch.directions.stream().map(Direction::estimate).toList();
        if (found.stream().anyMatch(vector -> vector.error() > limits.vectorError())) {
          return Optional.empty();
        }
        bases.add(found.stream().map(Estimate::vector).toList());
        dimension += found.size();
      }
    }
    return Optional.of(new Span<>(covered, bases, dimension));
  }

  /** Offers each image of a vector, cell by cell. */
  private void spin(Estimate<T> source) {
    SparseMatrix<T> vector = source.vector();
    double typical = 1 / Math.sqrt(vector.count());
    for (Bundle<T> bundle : bundles) {
      SparseMatrix<T> entries = bundle.entries;
      bundle.images(
          vector,
          0,
          sum,
          (from, to, f) -> {
            double factor = Math.max(vector.magnitude(f), typical);
            for (int e = from; e < to; e++) {
              gross[entries.row(e)] += entries.magnitude(e) * factor;
            }
            workLeft -= to - from;
          },
          (tag, image) -> offer(image, source.error() + limits.epsilon()));
      forgetGross(vector, entries);
    }
  }

  /** Rows whose terms cancelled are in no image, and keep their sums until now. */
  private void forgetGross(SparseMatrix<T> vector, SparseMatrix<T> entries) {
    for (int f = 0; f < vector.count(); f++) {
      for (int e = entries.start(vector.row(f)); e < entries.end(vector.row(f)); e++) {
        gross[entries.row(e)] = 0;
      }
    }
  }

  private void offer(SparseMatrix<T> image, double relativeError) {
    long[] byCell = new long[image.count()];
    int open = 0;
    for (int e = 0; e < image.count(); e++) {
      if (!covered[image.row(e)]) {
        byCell[open++] = ((long) part.cell(image.row(e)) << 32) | e;
      }
    }
    Arrays.sort(byCell, 0, open);
    for (int from = 0, to = 0; from < open; from = to) {
      while (to < open && byCell[to] >> 32 == byCell[from] >> 32) {
        to++;
      }
      SparseMatrix<T> piece = image.blank(1, to - from);
      double squares = 0;
      for (int k = from; k < to; k++) {
        int row = image.row((int) byCell[k]);
        piece.add(row, image.values(), (int) byCell[k]);
        squares += gross[row] * gross[row];
        gross[row] = 0;
      }
      piece.endColumn();
      double error = relativeError * Math.sqrt(squares);
      if (piece.count() > 1 || patches.get(piece.row(0)) != null) {
        candidates.add(new Estimate<>(piece, error));
      } else if (isNew(piece.norm(), piece.norm(), error)) {
        cover(piece.row(0));
      }
    }
  }

  private boolean isNew(double remaining, double before, double error) {
    return remaining > Math.max(limits.dropped(before), limits.clearOf(error));
  }

  /** Adds what a candidate has beyond the span. Returns whether the spin can go on. */
  private boolean examine(Estimate<T> candidate) {
    T zero = scalars.integer(0);
    SparseMatrix<T> vector =
        candidate.vector().map((row, column, value) -> covered[row] ? zero : value);
    double before = vector.norm();
    Set<Patch<T>> met = new LinkedHashSet<>();
    for (int e = 0; e < vector.count(); e++) {
      Patch<T> touched = patches.get(vector.row(e));
      if (touched != null) {
        met.add(touched);
      }
    }
    sum.addColumn(vector, 0, scalars.integer(1));
    double error = Math.hypot(candidate.error(), project(met));
    // The second pass removes what rounding left of the first.
    project(met);
    SparseMatrix<T> rest = sum.drain(part.size(), limits.sumError(before));
    if (!isNew(rest.norm(), before, error)) {
      return true;
    }
    SparseMatrix<T> tamed = part.tamed(rest);
    T squaredNorm = part.squaredNorm(tamed, 0);
    Estimate<T> found = new Estimate<>(tamed, error / rest.norm());
    Patch<T> patch = join(met, tamed);
    patch.directions.add(new Direction<>(found, part.weighted(tamed), squaredNorm));
    if (patch.directions.size() == patch.coordinates.size()) {
      Arrays.stream(patch.coordinates.toArray()).forEach(this::cover);
      return true;
    }
    spin(found);
    return scalars.magnitude(squaredNorm) > 0 && found.error() < Thresholds.LOST;
  }

  /** Takes the directions of some patches out of the sum, and returns the error that this adds. */
  private double project(Set<Patch<T>> met) {
    double squares = 0;
    for (Patch<T> patch : met) {
      for (Direction<T> direction : patch.directions) {
        Estimate<T> estimate = direction.estimate();
        T share = scalars.divide(sum.dot(direction.weighted(), 0), direction.squaredNorm());
        workLeft -= estimate.vector().count();
        if (scalars.magnitude(share) > 0) {
          sum.addColumn(estimate.vector(), 0, scalars.subtract(scalars.integer(0), share));
          squares += Math.pow(scalars.magnitude(share) * estimate.error(), 2);
        }
      }
    }
    return Math.sqrt(squares);
  }

  /** One patch for several, and for the further coordinates of a vector. */
  private Patch<T> join(Set<Patch<T>> met, SparseMatrix<T> vector) {
    Patch<T> largest =
        met.stream()
            .max(Comparator.comparingInt(patch -> patch.coordinates.size()))
            .orElseGet(Patch::new);
    IntConsumer adopt =
        row -> {
          if (patches.set(row, largest) != largest) {
            largest.coordinates.add(row);
          }
        };
    for (Patch<T> patch : met) {
      if (patch != largest) {
        largest.directions.addAll(patch.directions);
        Arrays.stream(patch.coordinates.toArray()).forEach(adopt);
      }
    }
    IntStream.range(0, vector.count()).map(vector::row).forEach(adopt);
    return largest;
  }

  private void cover(int coordinate) {
    covered[coordinate] = true;
    coveredCount++;
    patches.set(coordinate, null);
    unspun.add(coordinate);
  }
}
