package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Maps by sparse elimination of the Kronecker system. One random prime bounds the dimension from
 * above; each solution that is used is lifted, and checked over the integers.
 */
final class SparseMaps implements MapSpace {
  private static final int MAX_DIGITS = 4096;
  private static final int SPLITTERS = 6;

  /** Up to this dimension, a lattice reduction of the whole basis gives the shortest solutions. */
  private static final int REDUCIBLE = 48;

  private static final long MAX_PAIRED_ENTRIES = 150_000_000;

  private final KroneckerSystem system;

  private final Draws draws;
  private final Residues field;
  private final SparseElimination elimination;
  private final int[] free;
  private final Supplier<SparseRow[]> unitSolutions = Suppliers.memoize(this::solveForUnits);
  private final Supplier<List<KroneckerSystem.Solution>> solutions =
      Suppliers.memoize(this::liftAll);

  SparseMaps(KroneckerSystem system, Draws draws) {
    this.system = system;

    this.draws = draws;
    field =
        draws.isFinite()
            ? new Residues(draws.arithmetic().field().characteristic())
            : Residues.random(draws.random());
    elimination =
        new SparseElimination(
            system.modulo(field), system.unknowns(), field, Pivoting.preferringUnits(field));
    free = elimination.freeUnknowns();
  }

  @Override
  public List<FieldMatrix> basis() {
    return Lists.transform(solutions.get(), this::matrix);
  }

  @Override
  public MapSpace reversed() {
    return new SparseMaps(system.reversed(), draws);
  }

  /** Only entries that some map back mirrors add to a trace, and most maps have none. */
  @Override
  public Pairing pairing(MapSpace back) {
    SparseMaps other = (SparseMaps) back;
    BitSet shared = support(unknown -> unknown);
    shared.and(other.support(other.system::mirrored));
    int[] places = shared.stream().toArray();
    int[] forwards = touching(shared, unknown -> unknown);
    int[] backs = other.touching(shared, other.system::mirrored);
    if ((long) Math.max(places.length, backs.length) * forwards.length > MAX_PAIRED_ENTRIES) {
      throw new NoAnswerException(
          "a block of size " + system.width + " has too many commuting matrices for the memory");
    }
    return new Pairing(
        Ints.asList(backs),
        Ints.asList(forwards),
        other
            .entries(backs, places, other.system::mirrored)
            .transpose()
            .times(entries(forwards, places, unknown -> unknown)));
  }

  @Override
  public List<Span> peeled() {
    if (draws.isFinite() || !maySplit()) {
      return List.of();
    }
    return Peeling.of(
        system, SparseRow.transposed(unitSolutions.get(), free.length), field, draws.arithmetic());
  }

  /** Over a finite field no entry can grow, so random solutions will do. */
  @Override
  public Iterable<FieldMatrix> likelySplitters() {
    if (draws.isFinite()) {
      return () ->
          Stream.generate(() -> matrix(KroneckerSystem.Solution.of(randomSolution())))
              .limit(SPLITTERS)
              .iterator();
    } else if (free.length <= REDUCIBLE || !maySplit()) {
      return List.of();
    }
    return EchelonSplitters.of(
        system,
        LeadingUnknowns.traces(unitSolutions.get(), system.width, free.length, field),
        draws);
  }

  private SparseRow randomSolution() {
    return elimination.randomSolution(draws.random());
  }

  /** For each unknown, its values in the solutions that have a single free unknown. */
  private SparseRow[] solveForUnits() {
    return elimination.homogeneous(
        Arrays.stream(free).mapToObj(SparseRow::unit).toArray(SparseRow[]::new));
  }

  /** With a single eigenvalue, n·tr X² = (tr X)². It only spares a search, and proves nothing. */
  boolean maySplit() {
    SparseRow x = randomSolution();

    long trace = 0;
    long squares = 0;
    for (int t = 0; t < x.length; t++) {
      int mirror = system.mirrored(x.indices[t]);
      trace = field.plus(trace, mirror == x.indices[t] ? x.values[t] : 0);
      squares = field.plus(squares, field.times(x.values[t], x.get(mirror)));
    }
    return field.times(squares, system.width) != field.times(trace, trace);
  }

  /** For each free unknown, an integer multiple of the solution in which only it is not zero. */
  private List<KroneckerSystem.Solution> liftAll() {
    SparseRow[] images = SparseRow.transposed(unitSolutions.get(), free.length);
    if (draws.isFinite()) {
      return Arrays.stream(images).map(KroneckerSystem.Solution::of).toList();
    }
    KroneckerSystem.Solution[] lifted = new KroneckerSystem.Solution[free.length];
    Map<Integer, PadicVector> open = new TreeMap<>();
    IntStream.range(0, free.length)
        .forEach(k -> open.put(k, new PadicVector(system, field, images[k])));
    for (int digits = 1; digits <= MAX_DIGITS; ) {
      for (Map.Entry<Integer, PadicVector> entry : open.entrySet()) {
        Interrupts.check();
        entry.getValue().lifted().ifPresent(x -> lifted[entry.getKey()] = x);
      }
      open.keySet().removeIf(k -> lifted[k] != null);
      if (open.isEmpty()) {
        return List.of(lifted);
      }
      List<PadicVector> vectors = List.copyOf(open.values());
      for (int goal = digits + 1 + digits / 4; digits < goal; digits++) {
        SparseRow[] rights =
            vectors.stream().map(PadicVector::nextRightSides).toArray(SparseRow[]::new);
        SparseRow[] next = SparseRow.transposed(elimination.solved(rights), rights.length);
        IntStream.range(0, next.length).forEach(k -> vectors.get(k).add(next[k]));
      }
    }
    throw new FailedAttempt("the entries of a commuting matrix are too long");
  }

  private FieldMatrix matrix(KroneckerSystem.Solution x) {
    return draws.arithmetic().matrix(system.matrix(x));
  }

  private BitSet support(IntUnaryOperator place) {
    BitSet support = new BitSet();
    solutions.get().forEach(x -> Arrays.stream(x.unknowns).map(place).forEach(support::set));
    return support;
  }

  private int[] touching(BitSet places, IntUnaryOperator place) {
    return IntStream.range(0, free.length)
        .filter(
            k -> Arrays.stream(solutions.get().get(k).unknowns).map(place).anyMatch(places::get))
        .toArray();
  }

  /** A column for each chosen solution, with its entries at the places. */
  private FieldMatrix entries(int[] chosen, int[] places, IntUnaryOperator place) {
    Matrix.SparseBuilder entries = Matrix.sparse(places.length, chosen.length);
    for (int j = 0; j < chosen.length; j++) {
      KroneckerSystem.Solution x = solutions.get().get(chosen[j]);
      for (int t = 0; t < x.unknowns.length; t++) {
        int row = Arrays.binarySearch(places, place.applyAsInt(x.unknowns[t]));
        if (row >= 0) {
          entries.add(row, j, Value.of(x.values[t], BigInteger.ONE));
        }
      }
    }
    return draws.arithmetic().matrix(entries.build());
  }
}
