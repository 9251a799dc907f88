package org.blockform.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Spin;
import org.blockform.internal.linear.SpunImages;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.PrimaryPart;

/**
 * Maps by {@link SpunImages}, modulo primes. A map takes each primary part of a random element into
 * the matching part, so generating vectors from small parts leave few unknowns.
 */
final class SpunMaps implements MapSpace {
  /** A wrong solution survives the random probes with probability below 2 to minus this. */
  private static final int CERTAINTY_BITS = 40;

  /** So many parts are looked through for simple ones, whose vectors cost least. */
  private static final int PARTS_PREVIEWED = 4;

  private final Action from;
  private final Action to;
  private final Draws draws;
  private final Supplier<List<FieldMatrix>> basis = Suppliers.memoize(this::lift);

  SpunMaps(Action from, Action to, Draws draws) {
    this.from = from;
    this.to = to;
    this.draws = draws;
  }

  @Override
  public List<FieldMatrix> basis() {
    return basis.get();
  }

  @Override
  public MapSpace reversed() {
    return new SpunMaps(to, from, draws);
  }

  /** Whether a spin in one image gets by with so many unknowns. */
  boolean needsAtMost(int unknowns) {
    List<FieldMatrix> all = matrices();
    List<FieldMatrix> image =
        draws.arithmetic().modularImages().map(images -> images.reduce(all, 0)).orElse(all);
    return seeds(image, unknowns, draws.in(image)).isPresent();
  }

  /** The dimension modulo a prime is an upper bound, so as many verified solutions are all. */
  private List<FieldMatrix> lift() {
    int rows = to.dimension();
    int columns = from.dimension();
    FieldMatrix vectors =
        Lifting.compute(
            matrices(),
            draws,
            this::solve,
            candidate ->
                Matrices.unvec(candidate, rows, columns).stream().allMatch(this::intertwines),
            from.equals(to)
                ? Matrices.vec(from.identity())
                : draws.arithmetic().zero(rows * columns, 0));
    return Matrices.unvec(vectors, rows, columns);
  }

  private boolean intertwines(FieldMatrix x) {
    return Matrices.commutators(to.acting(), x, from.acting()).stream()
        .allMatch(FieldMatrix::isZero);
  }

  /** The sources, then the targets unless they are the same. */
  private List<FieldMatrix> matrices() {
    return from.equals(to)
        ? from.acting()
        : Stream.concat(from.acting().stream(), to.acting().stream()).toList();
  }

  private List<FieldMatrix> sources(List<FieldMatrix> all) {
    return from.equals(to) ? all : all.subList(0, all.size() / 2);
  }

  private List<FieldMatrix> targets(List<FieldMatrix> all) {
    return from.equals(to) ? all : all.subList(all.size() / 2, all.size());
  }

  /** The echelon basis of the solutions, each as one column. */
  private FieldMatrix solve(List<FieldMatrix> all, Draws in) {
    SpunImages images = new SpunImages(sources(all), targets(all));
    FieldMatrix remaining =
        images.candidates(
            new EchelonSpin(sources(all), images), seeds(all, Integer.MAX_VALUE, in).orElseThrow());
    int width = from.dimension();
    long order = in.arithmetic().field().characteristic();
    int probes =
        order == 0
            ? width
            : (int) Math.ceil(CERTAINTY_BITS * Math.log(2) / Math.log((double) order));
    for (int before = -1; remaining.columns() != before && remaining.columns() > 0; ) {
      before = remaining.columns();
      FieldMatrix probe =
          probes >= width ? in.arithmetic().identity(width) : in.matrix(width, probes, 0);
      FieldMatrix kernel = images.defects(remaining, probe).kernel(0);
      remaining = kernel.columns() == before ? remaining : remaining.times(kernel);
    }
    return remaining.span(0).basis();
  }

  /** Vectors that generate the source; empty if they have more unknowns than allowed. */
  private Optional<List<SpunImages.Seed>> seeds(List<FieldMatrix> all, int allowed, Draws in) {
    Spin spin = new EchelonSpin(sources(all), null);
    List<SpunImages.Seed> seeds = new ArrayList<>();
    int width = from.dimension();
    for (PrimaryPart part : width == 1 ? List.<PrimaryPart>of() : parts(all, in)) {
      if (part.degree() * part.multiplicity() / 2 > allowed) {
        return Optional.empty();
      }
      FieldMatrix space = part.space().basis();
      FieldMatrix source = Matrices.rows(space, 0, width).span(0).basis();
      FieldMatrix range =
          from.equals(to) ? source : Matrices.rows(space, width, to.dimension()).span(0).basis();
      if (!cover(spin, source, range, seeds, allowed, in)) {
        return Optional.empty();
      } else if (spin.isFull()) {
        break;
      }
    }
    boolean covered =
        spin.isFull()
            || cover(
                spin,
                in.arithmetic().identity(width),
                in.arithmetic().identity(to.dimension()),
                seeds,
                allowed,
                in);
    return covered ? Optional.of(seeds) : Optional.empty();
  }

  /** The primary parts of one word on both actions, the early simple ones first. */
  private Iterable<PrimaryPart> parts(List<FieldMatrix> all, Draws in) {
    Action source = Action.of(sources(all));
    Action both = from.equals(to) ? source : source.plus(Action.of(targets(all)));
    try {
      Iterable<PrimaryPart> parts = Primary.lazily(in.word(both, in.longLevel(both)));
      List<PrimaryPart> early = Lists.newArrayList(Iterables.limit(parts, PARTS_PREVIEWED));
      early.sort(Comparator.comparingInt(part -> part.degree() * part.multiplicity()));
      return Iterables.concat(early, Iterables.skip(parts, PARTS_PREVIEWED));
    } catch (FieldTooLargeException cannotFactor) {
      // The parts only save unknowns; without them a vector may go anywhere.
      return List.of();
    }
  }

  /** Spins vectors until the source is inside the subspace; tells whether the unknowns sufficed. */
  private static boolean cover(
      Spin spin,
      FieldMatrix source,
      FieldMatrix range,
      List<SpunImages.Seed> seeds,
      int allowed,
      Draws in) {
    for (int k = -1; k < source.columns() && !spin.isFull() && source.columns() > 0; k++) {
      FieldMatrix vector =
          k < 0 ? source.times(in.matrix(source.columns(), 1, 2)) : Matrices.columns(source, k, 1);
      if (!Spans.outside(spin.span(), vector).isZero()) {
        seeds.add(new SpunImages.Seed(vector, range));
        if (SpunImages.unknowns(seeds) > allowed) {
          return false;
        }
        spin.add(vector);
        spin.close();
      }
    }
    return true;
  }
}
