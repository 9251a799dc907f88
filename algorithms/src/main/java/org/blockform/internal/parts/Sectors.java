package org.blockform.internal.parts;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;

/**
 * Cuts a component by the permutations with phases that commute with it. Their group is decomposed
 * on one orbit of each type. By Schur's lemma the set acts as M ⊗ I on the copies of an absolutely
 * irreducible block of the group. So the i-th columns of those copies span a <em>sector</em>, and
 * the sectors for different i are identical. Any other class of the group is one sector.
 */
final class Sectors<T> {
  /** The basis of the sectors may take this share of the free heap. */
  private static final double HEAP_SHARE = 0.5;

  /** Cells are small if they have at most so many coordinates, on average. */
  private static final int SMALL_CELL = 4;

  /** An orbit above this share of its component is hardly smaller than the problem. */
  private static final int ORBIT_SHARE = 4;

  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final Goal goal;
  private final DenseSolver solver;
  private final Room room;
  private final int arrays;

  /** How the first copy of a sector is to be split further. */
  enum Sequel {
    /** It is too large for dense work, and its matrices were not formed. */
    NONE,
    ZEROS,
    /** Spins pay only in small cells, and need an orthogonal basis. */
    ZEROS_AND_SPINS
  }

  /** The first copy, in the coordinates of the sectors, and the basis of each copy. */
  record Sector<T>(Part<T> part, Sequel sequel, List<SparseMatrix<T>> bases) {}

  /**
   * A component in sectors. Their columns, copy after copy, take the places of its coordinates.
   *
   * @param coordinates those of the component in the set; bases and generators are local to it
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Cut<T>(int[] coordinates, List<Sector<T>> sectors, List<Monomial<T>> generators) {}

  /** A block of the group, on the type that holds it, with the dual columns. */
  private record Share<T>(OrbitTypes.Type<T> type, Numbers<T> columns, Numbers<T> dual) {}

  Sectors(SparseSet<T> set, Goal goal, DenseSolver solver, Room room, int arrays) {
    this.set = set;
    this.goal = goal;
    this.solver = solver;
    this.room = room;
    this.arrays = arrays;
    scalars = set.scalars;
  }

  /** Nothing where no symmetry is found. A unitary S over the rationals has no room for sectors. */
  Optional<Cut<T>> of(Part<T> component, Products<T> products) {
    int size = component.size();
    if (!Routes.SYMMETRY.isPassedBy(size) || (goal.rational() && goal.isUnitary())) {
      return Optional.empty();
    }
    SplittableRandom random = set.random(-1);
    List<Monomial<T>> found = new Automorphisms<>(component, set.isClosed(), random).generators();
    List<Monomial<T>> generators =
        Subgroups.within(found, orbits -> areSmall(orbits, size), random);
    if (generators.isEmpty()) {
      return Optional.empty();
    }
    OrbitTypes<T> types =
        new OrbitTypes<>(generators, Monomial.orbits(generators, size), set.limits);
    Goal ofGroup =
        isOrthonormal()
            ? new Goal(Form.UNITARY, By.UNITARY, scalars.isExact())
            : new Goal(Form.INVERTIBLE, By.INVERTIBLE, false);
    Workers<T> workers = new Workers<>(set.arithmetic, Progress.SILENT);
    List<SparseMatrix<T>> small = types.smallSet();
    DenseSolver own =
        solver.overFieldOf(set.matrixSet(small, Collections.nCopies(small.size(), "a symmetry")));
    Plan<T> plan = new Plan<>(set.of(small), ofGroup, own, workers, Integer.MAX_VALUE, false);
    List<Block<T>> blocks = plan.solve();
    if (!plan.findings.isSettled() || plan.shortfall().isPresent()) {
      return Optional.empty();
    }
    int[] coordinates = component.basis().usedRows();
    Supplier<SortedMap<Integer, SparseMatrix<T>>> held =
        Suppliers.memoize(component.bundle()::matrices);
    List<Sector<T>> sectors = new ArrayList<>();
    int start = 0;
    for (Map.Entry<Kind<T>, List<Share<T>>> entry : shares(blocks, types).entrySet()) {
      Kind<T> kind = entry.getKey();
      int copies = kind.certificate.isAbsolute() && ofGroup.hasIdenticalCopies() ? kind.size : 1;
      int width = kind.size / copies;
      List<SparseMatrix<T>> bases =
          IntStream.range(0, copies)
              .mapToObj(copy -> basis(entry.getValue(), types, size, copy, width, false))
              .toList();
      SparseMatrix<T> dual =
          isOrthonormal() ? bases.get(0) : basis(entry.getValue(), types, size, 0, width, true);
      int[] places = Arrays.copyOfRange(coordinates, start, start + dual.width());
      sectors.add(sector(component, held, bases, dual, places, products));
      start += copies * dual.width();
    }
    return Optional.of(new Cut<>(coordinates, sectors, found));
  }

  private boolean isOrthonormal() {
    return !scalars.isExact() || goal.isUnitary();
  }

  /**
   * Over GF(p), orbits below p keep the order of the group prime to p, as Maschke's theorem asks.
   */
  private boolean areSmall(Grouping orbits, int size) {
    int largest = orbits.largest();
    long prime = set.arithmetic.field().characteristic();
    Routes limit =
        !scalars.isExact()
            ? Routes.SUBGROUP
            : goal.isUnitary() ? Routes.EXACT_UNITARY_SUBGROUP : Routes.EXACT_SUBGROUP;
    double fill =
        IntStream.range(0, orbits.count()).mapToDouble(o -> Math.pow(orbits.size(o), 2)).sum();
    return !limit.isPassedBy(largest)
        && largest <= Math.max(ORBIT_SHARE, size / ORBIT_SHARE)
        && (prime == 0 || largest < prime)
        && fill / size <= (double) room.entriesWithin(HEAP_SHARE) / set.size();
  }

  private Map<Kind<T>, List<Share<T>>> shares(List<Block<T>> blocks, OrbitTypes<T> types) {
    NavigableMap<Integer, OrbitTypes.Type<T>> byStart = new TreeMap<>();
    types.types().forEach(type -> byStart.put(type.start(), type));
    SparseMatrix<T> duals = isOrthonormal() ? null : inverseAdjoint(blocks);
    Map<Kind<T>, List<Share<T>>> shares = new LinkedHashMap<>();
    int start = 0;
    for (Block<T> block : blocks) {
      SparseMatrix<T> columns = block.columns();
      OrbitTypes.Type<T> type =
          Objects.requireNonNull(byStart.floorEntry(columns.row(0))).getValue();
      Function<SparseMatrix<T>, Numbers<T>> onType =
          matrix -> matrix.renumbered(type.size(), row -> row - type.start()).allEntries();
      Numbers<T> own = onType.apply(columns);
      shares
          .computeIfAbsent(block.kind(), kind -> new ArrayList<>())
          .add(
              new Share<>(
                  type,
                  own,
                  duals == null
                      ? own
                      : onType.apply(duals.columns(start, start + columns.width()))));
      start += columns.width();
    }
    return shares;
  }

  private SparseMatrix<T> inverseAdjoint(List<Block<T>> blocks) {
    FieldMatrix whole =
        set.arithmetic.held(SparseMatrix.beside(blocks.stream().map(Block::columns).toList()));
    return set.arithmetic.entries(Matrices.inverse(whole)).adjoint();
  }

  /** Some columns of each block of a class, on every orbit of the block's type. */
  private SparseMatrix<T> basis(
      List<Share<T>> shares, OrbitTypes<T> types, int height, int first, int width, boolean dual) {
    int count = shares.stream().mapToInt(share -> width * share.type().orbits().size()).sum();
    int entries =
        shares.stream()
            .mapToInt(share -> width * share.type().orbits().size() * share.type().size())
            .sum();
    SparseMatrix<T> basis = new SparseMatrix<>(scalars, height, count, entries);
    double rounding = set.limits.sumError(1);
    for (Share<T> share : shares) {
      Interrupts.check();
      Numbers<T> columns = dual ? share.dual() : share.columns();
      for (int[] orbit : share.type().orbits()) {
        for (int column = first; column < first + width; column++) {
          for (int coordinate : orbit) {
            // The phases have the modulus 1, so the dual columns take the same.
            T entry = columns.get(column * orbit.length + types.place(coordinate));
            if (scalars.magnitude(entry) > rounding) {
              basis.add(coordinate, scalars.multiply(types.gauge(coordinate), entry));
            }
          }
          basis.endColumn();
        }
      }
    }
    return basis;
  }

  private Sector<T> sector(
      Part<T> component,
      Supplier<SortedMap<Integer, SparseMatrix<T>>> matrices,
      List<SparseMatrix<T>> bases,
      SparseMatrix<T> dual,
      int[] places,
      Products<T> products) {
    SparseMatrix<T> basis = bases.get(0);
    int size = basis.width();
    int[] cells = new int[size];
    Arrays.setAll(cells, j -> component.cell(basis.row(basis.start(j))));
    boolean smallCells = (long) SMALL_CELL * Grouping.byKey(cells).count() >= size;
    Sequel sequel =
        smallCells && isOrthonormal()
            ? Sequel.ZEROS_AND_SPINS
            : smallCells || room.holds(size, arrays) ? Sequel.ZEROS : Sequel.NONE;
    SortedMap<Integer, SparseMatrix<T>> restricted = new TreeMap<>();
    if (sequel != Sequel.NONE) {
      matrices
          .get()
          .forEach(
              (tag, matrix) ->
                  restricted.put(
                      tag,
                      products
                          .adjointTimes(dual, products.times(matrix, basis))
                          .above(set.limits.dust())));
    }
    SparseMatrix<T> units = SparseMatrix.units(scalars, set.size(), places);
    return new Sector<>(
        Part.of(Bundle.of(scalars, size, restricted), cells, units, set.limits), sequel, bases);
  }
}
