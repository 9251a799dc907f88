package org.blockform.internal.floating;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * The MeatAxe of Holt and Rees in floating point: eigenvectors of a random element θ are spun under
 * the set, and those of θᵀ under the transposed set. If both fill the space for a simple
 * eigenvalue, the set is irreducible (Norton's test).
 */
final class FloatingMeatAxe {
  private static final int PARTS_TRIED = 3;

  private static final int WIDTHS = 3;
  private static final int WORDS = 4 * WIDTHS;

  private final Action action;
  private final Trial trial;
  private final List<FieldMatrix> acting;
  private final Supplier<List<FieldMatrix>> transposed;
  private int confirmations;

  FloatingMeatAxe(Action action, Trial trial) {
    this.action = action;
    this.trial = trial;
    List<FieldMatrix> matrices = action.acting();
    acting = matrices;
    transposed = Suppliers.memoize(() -> matrices.stream().map(FieldMatrix::transpose).toList());
  }

  Outcome<Flag.Factor> search() {
    Outcome<Flag.Factor> outcome = Outcome.undecided(Doubt.STALLED);
    for (int level = 0; level < WORDS && !outcome.isDecided(); level++) {
      outcome = tryWord(level);
    }
    return outcome;
  }

  private Outcome<Flag.Factor> tryWord(int level) {
    Iterable<PrimaryPart> parts =
        trial
            .word(action, level / WIDTHS)
            .primaryParts(
                Reach.OWN_FIELD, new Resolution(clusterNoise(level), Double.POSITIVE_INFINITY));
    List<Flag.Factor> sampled = SampledCuts.of(action, parts, trial);
    if (sampled.size() > 1) {
      return Outcome.split(sampled);
    }
    boolean narrow = level % WIDTHS == WIDTHS - 1;
    boolean large = Routes.SINGLE_NORTON_TEST.isPassedBy(action.dimension());
    int needed = trial.limits().isNoisy() ? 4 : large ? 1 : 2;
    for (PrimaryPart part : Iterables.limit(parts, PARTS_TRIED)) {
      Optional<Span> found =
          commonEigenvectors(part, parts)
              .flatMap(this::socle)
              .or(() -> OrthonormalSpin.proper(acting, part.vector(), trial))
              .map(span -> halving(span, parts))
              .or(
                  () ->
                      OrthonormalSpin.proper(transposed.get(), part.transposedVector(), trial)
                          .map(Spans::annihilator));
      if (found.isPresent()) {
        return Outcome.split(Flag.through(action, found.get()));
      } else if (part.multiplicity() == 1 && !narrow && ++confirmations >= needed) {
        // A commuting matrix is a scalar on a simple eigenvector, so on all that this generates.
        boolean absolute =
            part.degree() == 1
                || (large
                    && !trial.limits().isNoisy()
                    && Eigenvalues.of(parts).hasIsolatedRoot(trial.limits().clear()));
        return Outcome.unsplit(Certificate.ofDegree(action, absolute ? 1 : 0));
      }
    }
    return Outcome.undecided(Doubt.STALLED);
  }

  /**
   * Wide clusters keep Jordan blocks whole, whose mean is then accurate. But they may hold distinct
   * eigenvalues, so narrow ones are tried too; an eigenvalue that is simple only then proves
   * nothing.
   */
  private double clusterNoise(int level) {
    return switch (level % WIDTHS) {
      case 0 -> Math.min(100 * trial.noise(), trial.threshold() / 10);
      case 1 -> trial.noise();
      default -> level < 2 * WIDTHS ? trial.limits().noise(0) : 0;
    };
  }

  /**
   * All of them are spun if they can be: the quotient by a random one of several can be close to a
   * different Jordan structure, which multiplies the errors.
   */
  private Optional<Span> socle(FieldMatrix vectors) {
    return OrthonormalSpin.proper(acting, vectors, trial)
        .or(
            () ->
                vectors.columns() == 1
                    ? Optional.empty()
                    : OrthonormalSpin.proper(acting, Matrices.columns(vectors, 0, 1), trial));
  }

  /**
   * Condenses the algebra to the eigenspace of a repeated eigenvalue. Its common eigenvectors spin
   * to minimal subspaces, which are better conditioned than any other.
   */
  private Optional<FieldMatrix> commonEigenvectors(PrimaryPart part, Iterable<PrimaryPart> parts) {
    if (part.multiplicity() == 1 || part.degree() > 1) {
      return Optional.empty();
    }
    FieldMatrix space = part.space().basis();
    List<FieldMatrix> spaces = new ArrayList<>(List.of(space));
    for (PrimaryPart other : parts) {
      if (other.degree() > 1 || !other.factor().minus(part.factor()).isZero()) {
        spaces.add(other.space().basis());
      }
    }
    FieldMatrix all = Matrices.beside(spaces);
    if (all.columns() != all.rows()) {
      return Optional.empty();
    }
    List<FieldMatrix> elements = new ArrayList<>(acting);
    elements.add(trial.word(action, 0));
    elements.add(trial.word(action, 1));
    return all.solve(action.identity())
        .map(inverse -> Matrices.rows(inverse, 0, space.columns()))
        .map(
            dual ->
                elements.stream().map(a -> Matrices.centred(dual.times(a.times(space)))).toList())
        .map(condensed -> Matrices.above(condensed).kernel(trial.threshold()))
        .filter(kernel -> kernel.columns() > 0)
        .map(space::times);
  }

  /** A subspace nearer to half the space, from many eigenvectors at once. */
  private Span halving(Span small, Iterable<PrimaryPart> parts) {
    int n = action.dimension();
    if (!Routes.HALVED_FLAG.isPassedBy(n) || small.dimension() > n / 8) {
      return small;
    }
    List<FieldMatrix> seeds = new ArrayList<>();
    Iterables.limit(parts, n / 4 / small.dimension()).forEach(part -> seeds.add(part.vector()));
    return OrthonormalSpin.proper(acting, Matrices.beside(seeds), trial)
        .filter(span -> Math.min(span.dimension(), n - span.dimension()) > small.dimension())
        .orElse(small);
  }
}
