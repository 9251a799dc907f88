package org.blockform.internal.exact;

import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.core.internal.Fraction;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Fingerprint;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * The maps between exact actions. There are two routes, and {@link #between} picks one beforehand:
 * sparse elimination pays for fill, and spinning pays n³ for each unknown.
 */
public final class ExactMaps {

  private static final int RANDOM_TRIES = 12;

  private final Draws draws;
  private final Map<Action, Optional<List<Matrix>>> known = new MapMaker().weakKeys().makeMap();

  ExactMaps(Draws draws) {
    this.draws = draws;
  }

  MapSpace between(Action from, Action to) {
    return eliminates(from, to) ? sparse(from, to) : new SpunMaps(from, to, draws);
  }

  public boolean eliminates(Action from, Action to) {
    boolean small = !Routes.DENSE_ELIMINATION.isPassedBy((long) from.dimension() * to.dimension());
    boolean line = from.dimension() == 1;
    if (!((small || ((line || isSparse(from)) && isSparse(to)))
        && isRational(from)
        && isRational(to))) {
      return false;
    }
    int n = Math.max(from.dimension(), to.dimension());
    int unknowns = Routes.spunUnknowns(density(from) + density(to), n);
    return small || line || unknowns == 0 || !new SpunMaps(from, to, draws).needsAtMost(unknowns);
  }

  /** The route by elimination; the entries must be rational, or lie in the prime field. */
  SparseMaps sparse(Action from, Action to) {
    return new SparseMaps(entriesOf(from).orElseThrow(), entriesOf(to).orElseThrow(), draws);
  }

  /** The summands that short commuting matrices give in a sparse rational action. */
  public Outcome<Span> shortSummands(Action action) {
    SparseMaps commutant = sparse(action, action);
    if (!commutant.maySplit()) {
      return new Fitting(action, commutant, draws).summands();
    }
    List<Span> peeled = commutant.peeled();
    return peeled.isEmpty() ? Outcome.undecided(Doubt.LONG_ENTRIES) : Outcome.split(peeled);
  }

  /** Into how many blocks an isotypic block splits over the complex numbers. */
  public int complexBlocks(Action block) {
    // With c classes of s copies, the commutant has dimension c·s² and its centre c.
    Endomorphisms algebra = new Endomorphisms(block, between(block, block));
    return (int) Math.round(Math.sqrt((double) algebra.dimension() * algebra.centre().size()));
  }

  /** The maps in floating point; empty unless the entries are short and the backend can. */
  public Optional<Supplier<AccurateMaps>> rounded(Action from, Action to) {
    return isRational(from) && isRational(to) ? sparse(from, to).rounded() : Optional.empty();
  }

  /**
   * For each size, how many blocks the finest form of a sparse rational action has over the complex
   * numbers. A generic commuting matrix modulo a prime has one eigenvalue on each.
   */
  public Map<Integer, Integer> blockSizes(Action action) {
    List<FieldMatrix> image =
        draws
            .arithmetic()
            .modularImages()
            .orElseThrow()
            .reduce(action.acting(), draws.random().nextInt());
    Action reduced = Action.of(image);
    FieldMatrix generic =
        new ExactMaps(draws.in(image)).sparse(reduced, reduced).likelySplitters().iterator().next();
    Map<Integer, Integer> counts = new HashMap<>();
    Primary.parts(generic)
        .forEach(part -> counts.merge(part.multiplicity(), part.degree(), Integer::sum));
    return counts;
  }

  /** Whether the entries are rational, and few. */
  boolean isSparse(Action action) {
    int n = action.dimension();
    return !action.generators().stream().allMatch(ExactMaps::looksDense)
        && isRational(action)
        && Routes.isSparse(density(action), n);
  }

  /**
   * If the commutant is local, the singular maps are a subspace; so some map of a basis is regular
   * if any is. For other actions a random combination may be needed, and may fail.
   */
  Comparison compare(Action first, Action second) {
    if (first.dimension() == 1
        && Matrices.beside(first.generators())
            .minus(Matrices.beside(second.generators()))
            .isZero()) {
      return new Comparison.Equivalent(first.identity());
    }
    MapSpace space = between(first, second);
    List<FieldMatrix> basis = space.basis();
    // A map with a large nilpotent part is badly conditioned, so the shortest are tried first.
    Optional<FieldMatrix> shortest =
        Matrices.reducedSpan(basis).orElse(basis.subList(0, Math.min(1, basis.size()))).stream()
            .filter(ExactMaps::isRegular)
            .findFirst();
    if (shortest.isPresent()) {
      return new Comparison.Equivalent(Spans.primitive(shortest.get()));
    }
    List<FieldMatrix> maps = basis.size() <= 1 ? List.of() : outsideRadical(space);
    if (maps.isEmpty()) {
      return new Comparison.Different(
          basis.isEmpty() ? Comparison.Witness.NO_MAP : Comparison.Witness.SINGULAR_MAPS);
    }
    int singles = draws.isFinite() ? maps.size() : 1;
    return IntStream.range(0, singles + RANDOM_TRIES)
        .mapToObj(k -> k < singles ? maps.get(k) : draws.combination(maps, 1 << (k - singles)))
        .filter(ExactMaps::isRegular)
        .findFirst()
        .<Comparison>map(t -> new Comparison.Equivalent(Spans.primitive(t)))
        .orElse(new Comparison.Undecided("no regular map was found among many"));
  }

  /** A map through another action and back that is not nilpotent, in characteristic 0. */
  Optional<FieldMatrix> roundTrip(Action action, Action other) {
    MapSpace there = between(action, other);
    if (draws.isFinite() || there.basis().isEmpty()) {
      return Optional.empty();
    }
    MapSpace back = there.reversed();
    if (back.basis().isEmpty()) {
      return Optional.empty();
    }
    MapSpace.Pairing pairing = there.pairing(back);
    List<int[]> pairs = new ArrayList<>();
    pairing.traces().toMatrix().forEachNonZero((i, j) -> pairs.add(new int[] {i, j}));
    return pairs.stream()
        .findFirst()
        .map(
            pair ->
                back.basis()
                    .get(pairing.backs().get(pair[0]))
                    .times(there.basis().get(pairing.forwards().get(pair[1]))));
  }

  static Fingerprint fingerprint(Action action) {
    return new Traces(Words.traces(Words.fixed(action, 1)));
  }

  private record Traces(FieldMatrix values) implements Fingerprint {
    @Override
    public boolean mayEqual(Fingerprint other) {
      return other instanceof Traces traces && values.minus(traces.values).isZero();
    }
  }

  /** Maps that span the space modulo those which pass no summand on. */
  private List<FieldMatrix> outsideRadical(MapSpace space) {
    if (draws.isFinite()) {
      return space.basis();
    }
    MapSpace back = space.reversed();
    if (back.basis().isEmpty()) {
      return List.of();
    }
    MapSpace.Pairing pairing = space.pairing(back);
    return Lists.transform(
        Ints.asList(Matrices.pivotColumns(pairing.traces())),
        j -> space.basis().get(pairing.forwards().get(j)));
  }

  private static boolean isRegular(FieldMatrix map) {
    return map.kernel(0).columns() == 0;
  }

  /** Spares writing out long entries: in three columns of a large matrix, most are not zero. */
  private static boolean looksDense(FieldMatrix matrix) {
    int n = matrix.rows();
    int[] count = {0};
    Matrices.columns(matrix, new int[] {0, n / 2, n - 1})
        .toMatrix()
        .forEachNonZero((i, j) -> count[0]++);
    return n > 16 && count[0] > 2.5 * n;
  }

  private boolean isRational(Action action) {
    return entriesOf(action).isPresent();
  }

  /** The mean number of entries in a row. */
  public double density(Action action) {
    return entriesOf(action).orElseThrow().stream()
            .mapToInt(matrix -> matrix.nonZeros().count())
            .average()
            .orElse(0)
        / action.dimension();
  }

  private Optional<List<Matrix>> entriesOf(Action action) {
    return known.computeIfAbsent(action, ExactMaps::rationalEntries);
  }

  /** The matrices in sparse storage; empty if an entry is not rational. */
  private static Optional<List<Matrix>> rationalEntries(Action action) {
    List<Matrix> all = new ArrayList<>();
    for (FieldMatrix matrix : action.acting()) {
      NonZeros entries = matrix.toMatrix().nonZeros();
      Matrix.SparseBuilder sparse = Matrix.sparse(matrix.rows(), matrix.columns(), entries.count());
      for (int column = 0; column < matrix.columns(); column++) {
        for (int e = entries.start(column); e < entries.start(column + 1); e++) {
          if (Fraction.of(entries.value(e)).isEmpty()) {
            return Optional.empty();
          }
          sparse.add(entries.row(e), column, entries.value(e));
        }
      }
      all.add(sparse.build());
    }
    return Optional.of(all);
  }
}
