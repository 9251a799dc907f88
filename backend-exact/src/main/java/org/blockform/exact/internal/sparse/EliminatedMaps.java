package org.blockform.exact.internal.sparse;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.ModularIntertwiners;
import org.blockform.spi.Intertwiners;
import org.blockform.spi.Span;

/**
 * The solutions of a Kronecker system, by sparse elimination. One random prime bounds the dimension
 * from above; each solution that is given out is lifted, and checked over the integers.
 */
public final class EliminatedMaps implements ModularIntertwiners {
  private static final int MAX_DIGITS = 4096;
  private static final int SPLITTERS = 6;

  /** Up to this dimension, a lattice reduction of the whole basis gives the shortest solutions. */
  private static final int REDUCIBLE = 48;

  private final KroneckerSystem system;
  private final Random random;
  private final boolean finite;
  private final Residues field;
  private final Supplier<SparseElimination> elimination = Suppliers.memoize(this::eliminate);
  private final Supplier<SparseRow[]> unitSolutions = Suppliers.memoize(this::solveForUnits);

  private EliminatedMaps(KroneckerSystem system, long characteristic, Random random) {
    this.system = system;
    this.random = random;
    finite = characteristic > 0;
    field = finite ? new Residues(characteristic) : Residues.random(random);
  }

  /** The maps over the rationals or a prime field; empty if an entry lies outside it. */
  public static Optional<Intertwiners> of(
      List<Matrix> sources, List<Matrix> targets, long characteristic, Random random) {
    return KroneckerSystem.of(sources, targets)
        .filter(system -> characteristic == 0 || system.isDefinedModulo(characteristic))
        .map(system -> new EliminatedMaps(system, characteristic, random));
  }

  @Override
  public Matrix basis() {
    List<KroneckerSystem.Solution> solutions = liftAll();
    Matrix.SparseBuilder basis = Matrix.sparse(system.unknowns(), solutions.size());
    for (int k = 0; k < solutions.size(); k++) {
      KroneckerSystem.Solution x = solutions.get(k);
      for (int t = 0; t < x.unknowns.length; t++) {
        basis.add(x.unknowns[t], k, Value.of(x.values[t], BigInteger.ONE));
      }
    }
    return basis.build();
  }

  /** With a single eigenvalue, n·tr X² = (tr X)². */
  @Override
  public boolean maySplit() {
    if (finite) {
      return true;
    }
    SparseRow x = elimination.get().randomSolution(random);
    long trace = 0;
    long squares = 0;
    for (int t = 0; t < x.length; t++) {
      int mirror = system.mirrored(x.indices[t]);
      trace = field.plus(trace, mirror == x.indices[t] ? x.values[t] : 0);
      squares = field.plus(squares, field.times(x.values[t], x.get(mirror)));
    }
    return field.times(squares, system.width) != field.times(trace, trace);
  }

  /** Over a finite field no entry can grow, so random solutions will do. */
  @Override
  public Iterable<Matrix> likelySplitters() {
    if (finite) {
      return () ->
          Stream.generate(() -> elimination.get().randomSolution(random))
              .limit(SPLITTERS)
              .map(x -> system.matrix(KroneckerSystem.Solution.of(x)))
              .iterator();
    } else if (dimension() <= REDUCIBLE || !maySplit()) {
      return List.of();
    }
    Map<Integer, Long> traces =
        LeadingUnknowns.traces(unitSolutions.get(), system.width, dimension(), field);
    return Iterables.transform(
        EchelonSplitters.of(system, traces, random),
        pinned -> system.matrix(new EliminatedMaps(pinned, 0, random).liftAll().get(0)));
  }

  @Override
  public void offerShort(Function<Matrix, Optional<Span>> take) {
    if (!finite && maySplit()) {
      new ShortSolutions(system, field)
          .offer(SparseRow.transposed(unitSolutions.get(), dimension()), take);
    }
  }

  @Override
  public Optional<Supplier<AccurateMaps>> rounded() {
    // Residues must show the coefficients.
    return finite || system.bits() >= Residues.BITS - 2
        ? Optional.empty()
        : Optional.of(() -> new RoundedMaps(system, field, random));
  }

  private int dimension() {
    return elimination.get().freeUnknowns().length;
  }

  private SparseElimination eliminate() {
    return new SparseElimination(
        system.modulo(field), system.unknowns(), field, Pivoting.preferringUnits(field));
  }

  /** For each unknown, its values in the solutions that have a single free unknown. */
  private SparseRow[] solveForUnits() {
    int[] free = elimination.get().freeUnknowns();
    return elimination
        .get()
        .homogeneous(Arrays.stream(free).mapToObj(SparseRow::unit).toArray(SparseRow[]::new));
  }

  /** For each free unknown, an integer multiple of the solution in which only it is not zero. */
  private List<KroneckerSystem.Solution> liftAll() {
    SparseRow[] images = SparseRow.transposed(unitSolutions.get(), dimension());
    if (finite) {
      return Arrays.stream(images).map(KroneckerSystem.Solution::of).toList();
    }
    KroneckerSystem.Solution[] lifted = new KroneckerSystem.Solution[images.length];
    Map<Integer, PadicVector> open = new TreeMap<>();
    IntStream.range(0, images.length)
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
        SparseRow[] next = SparseRow.transposed(elimination.get().solved(rights), rights.length);
        IntStream.range(0, next.length).forEach(k -> vectors.get(k).add(next[k]));
      }
    }
    throw new NoAnswerException(
        "the entries of a map between blocks are too long; try a floating backend");
  }
}
