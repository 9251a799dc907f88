package org.blockform.internal.structure;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Lifting;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * Finds an invariant subspace, or proves that there is none: step 3 of Algorithm A. A null vector
 * of f(θ) is spun under the set, and one of f(θᵀ) under the transposed set. If f divides θ's
 * characteristic polynomial once and both fill the space, the set is irreducible (Norton).
 */
final class MeatAxe {
  private static final int PARTS_TRIED = 3;
  private static final int IMAGE_WORDS = 3;
  private static final int WIDTHS = 3;

  /** Up to this many common eigenvectors, the doubtful ones are dropped one at a time. */
  private static final int MAX_DROPPED = 6;

  /** From this size, it pays to look for a subspace that halves the work. */
  private static final int LARGE = 32;

  /** From this size, the entries of exact subspaces grow faster than reduction can shorten them. */
  private static final int LARGE_EXACT = 130;

  private final Action action;
  private final Context context;
  private final List<FieldMatrix> acting;
  private final Supplier<List<FieldMatrix>> transposed;
  private int confirmations;

  private MeatAxe(Action action, Context context) {
    this.action = action;
    this.context = context;
    List<FieldMatrix> matrices = action.acting();
    acting = matrices;
    transposed = Suppliers.memoize(() -> matrices.stream().map(FieldMatrix::transpose).toList());
  }

  /** Tries as many words as usually decide. */
  static Cut cut(Action action, Context context) {
    if (context.isFloating() || context.isFinite()) {
      return cut(action, 0, context.isFinite() ? 200 : 4 * WIDTHS, context);
    }
    int count = action.generators().size();
    Cut cut = byImage(action, context);
    if (action.dimension() >= LARGE_EXACT) {
      cut =
          cut.or(() -> byWholeParts(action, 0, context))
              .or(() -> byWholeParts(action, Words.longLevel(action), context));
    }
    // In a star action the commutant separates copies, with shorter entries than a random word.
    return cut.or(() -> cut(action, 0, count, context))
        .or(
            () ->
                action.isStar()
                    ? byWholeParts(action, Words.longLevel(action), context)
                    : cut(action, count, count + 3, context));
  }

  /** Tries the words of the levels from {@code first} up to {@code end}. */
  static Cut cut(Action action, int first, int end, Context context) {
    MeatAxe meatAxe = new MeatAxe(action, context);
    Cut cut = Cut.none(Certificate.NONE);
    for (int level = first; level < end && !cut.isDecided(); level++) {
      cut = meatAxe.tryWord(level);
    }
    return cut;
  }

  /** An invariant subspace would have an invariant image, so an irreducible image is a proof. */
  private static Cut byImage(Action action, Context context) {
    Optional<ModularImages> images = context.arithmetic().modularImages();
    if (images.isEmpty()) {
      return Cut.none(Certificate.NONE);
    }
    List<FieldMatrix> image = images.get().reduce(action.acting(), 0);
    return Cut.none(
        cut(Action.of(image), 1, 1 + IMAGE_WORDS, Lifting.contextOf(image, context)).certificate());
  }

  /**
   * A whole primary part spins to a subspace that holds all copies of its factors. Such a subspace
   * has short entries, whereas splitting off one copy after another lengthens them each time.
   */
  private static Cut byWholeParts(Action action, int level, Context context) {
    Iterable<PrimaryPart> parts =
        Words.random(action, level, context).primaryParts(Reach.OWN_FIELD, context.resolution());
    for (PrimaryPart part : Iterables.limit(parts, PARTS_TRIED)) {
      boolean simple = part.multiplicity() == 1;
      Optional<Span> span =
          CyclicSubspace.of(
              action.acting(), simple ? part.vector() : part.space().basis(), context);
      if (span.isPresent()) {
        return Cut.into(List.of(span.get()));
      } else if (simple) {
        // With the adjoints, Norton's second spin is the first.
        return Cut.none(action.isStar() ? irreducible(part) : Certificate.NONE);
      }
    }
    return Cut.none(Certificate.NONE);
  }

  private static Certificate irreducible(PrimaryPart simple) {
    return simple.degree() == 1 ? Certificate.ABSOLUTE : Certificate.OWN_FIELD;
  }

  private Cut tryWord(int level) {
    FieldMatrix theta =
        Words.random(action, context.isFloating() ? level / WIDTHS : level, context);
    boolean narrow = context.isFloating() && level % WIDTHS == WIDTHS - 1;
    Iterable<PrimaryPart> parts =
        theta.primaryParts(
            Reach.OWN_FIELD, new Resolution(clusterNoise(level), Double.POSITIVE_INFINITY));
    for (PrimaryPart part : Iterables.limit(parts, PARTS_TRIED)) {
      Optional<Span> found =
          commonEigenvectors(part, parts)
              .flatMap(this::socle)
              .or(() -> CyclicSubspace.of(acting, seed(part), context))
              .map(span -> balanced(span, parts))
              .or(
                  () ->
                      CyclicSubspace.of(transposed.get(), part.transposedVector(), context)
                          .map(Spans::annihilator));
      if (found.isPresent()) {
        return Cut.into(List.of(found.get()));
      } else if (part.multiplicity() == 1 && !narrow && ++confirmations >= confirmationsNeeded()) {
        return Cut.none(irreducible(part));
      }
    }
    return Cut.none(Certificate.NONE);
  }

  /** Among exact copies the vector picks one, and a short vector one with short entries. */
  private FieldMatrix seed(PrimaryPart part) {
    if (!action.isStar() || context.isFloating() || part.multiplicity() == 1) {
      return part.vector();
    }
    return Matrices.columns(part.space().basis().reducedBasis(), 0, 1);
  }

  /**
   * Wide clusters keep Jordan blocks whole, whose mean is then accurate. But they may hold distinct
   * eigenvalues, so narrow ones are tried too; an eigenvalue that is simple only then proves
   * nothing.
   */
  private double clusterNoise(int level) {
    return switch (level % WIDTHS) {
      case 0 -> Math.min(100 * context.noise(), context.threshold() / 10);
      case 1 -> context.noise();
      default -> level < 2 * WIDTHS ? context.at(0, 0).noise() : 0;
    };
  }

  /** Noise can make one spin overshoot; small sets can afford a second opinion anyway. */
  private int confirmationsNeeded() {
    if (!context.isFloating()) {
      return 1;
    }
    return context.tolerance() > 1e-8 ? 4 : action.dimension() < 100 ? 2 : 1;
  }

  /**
   * All of them are spun if they can be: the quotient by a random one of several can be close to a
   * different Jordan structure, which multiplies the errors.
   */
  private Optional<Span> socle(FieldMatrix vectors) {
    for (int count = vectors.columns(); count > 0; count = count > MAX_DROPPED ? 1 : count - 1) {
      Optional<Span> span = CyclicSubspace.of(acting, Matrices.columns(vectors, 0, count), context);
      if (span.isPresent()) {
        return span;
      }
    }
    return Optional.empty();
  }

  /**
   * Condenses the algebra to the eigenspace of a repeated eigenvalue. Its common eigenvectors spin
   * to minimal subspaces, which are better conditioned than any other.
   */
  private Optional<FieldMatrix> commonEigenvectors(PrimaryPart part, Iterable<PrimaryPart> parts) {
    if (!context.isFloating() || part.multiplicity() == 1 || part.degree() > 1) {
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
    elements.add(Words.random(action, 0, context));
    elements.add(Words.random(action, 1, context));
    return all.solve(action.identity())
        .map(inverse -> Matrices.rows(inverse, 0, space.columns()))
        .map(
            dual ->
                elements.stream().map(a -> Matrices.centred(dual.times(a.times(space)))).toList())
        .map(condensed -> Matrices.above(condensed).kernel(context.threshold()))
        .filter(kernel -> kernel.columns() > 0)
        .map(kernel -> space.times(kernel));
  }

  /**
   * Peeling off one small subspace at a time would cost n⁴, so many eigenvectors are spun at once.
   */
  private Span balanced(Span small, Iterable<PrimaryPart> parts) {
    int n = action.dimension();
    if (!context.isFloating() || n < LARGE || small.dimension() > n / 8) {
      return small;
    }
    List<FieldMatrix> seeds = new ArrayList<>();
    Iterables.limit(parts, n / 4 / small.dimension()).forEach(part -> seeds.add(part.vector()));
    return CyclicSubspace.of(acting, Matrices.beside(seeds), context)
        .filter(span -> Math.min(span.dimension(), n - span.dimension()) > small.dimension())
        .orElse(small);
  }
}
