package org.blockform.internal.structure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Span;

/**
 * Splits a summand that is whole over the input's field over the reals or the complex numbers. Its
 * commutant E is then a division algebra modulo the radical (or a matrix algebra over one). The
 * eigenspaces of a central element are inequivalent, each in its own number field; so blocks over
 * different fields never have to be compared.
 */
public final class Extension {
  private static final int TRIES = 60;

  private final Context context;
  private final Reach reach;

  private Extension(Context context) {
    this.context = context;
    reach = context.over() == Over.REAL ? Reach.REAL : Reach.COMPLEX;
  }

  /** The classes of blocks in one copy of the summand, in its coordinates. */
  public static List<Piece> of(Summand summand, Context context) {
    Action action = summand.action();
    boolean extending = context.over() == Over.REAL || context.over() == Over.COMPLEX;
    if (!extending || summand.certificate().isAbsolute() || action.dimension() == 1) {
      return List.of(new Piece(Summand.whole(action, summand.certificate()), BlockType.REAL));
    }
    return context.isFloating()
        ? ConjugatePair.of(summand, context)
        : new Extension(context).split(action);
  }

  private List<Piece> split(Action action) {
    Interrupts.check();
    List<FieldMatrix> central = CommutingCut.centralGenerators(action);
    Optional<FieldMatrix> generator =
        central.stream()
            .filter(
                x -> hasPlainConjugates(x, action) && distinctEigenvalues(x) == action.dimension())
            .findFirst();
    if (generator.isPresent()) {
      return eigenspaces(action, generator.get());
    }
    Endomorphisms algebra = new Endomorphisms(action, context);
    int quotient = algebra.semisimpleDimension();
    if (quotient == 1) {
      return whole(action, BlockType.REAL);
    }
    Optional<FieldMatrix> primitive =
        withEigenvalues(action, algebra.basis, quotient, algebra.basis.size() + 4);
    if (primitive.isPresent()) {
      return eigenspaces(action, primitive.get());
    }
    List<FieldMatrix> centre = algebra.centre();
    int degree = centre.size() - (algebra.basis.size() - quotient);
    if (degree == 1) {
      return copies(algebra);
    }
    FieldMatrix z =
        withEigenvalues(action, centre, degree, TRIES)
            .orElseThrow(() -> new Setback("no element generates the centre"));
    if (degree == quotient) {
      return eigenspaces(action, z);
    }
    List<PrimaryPart> parts = parts(z, reach);
    if (parts.size() == 1) {
      return copies(algebra);
    }
    return parts.stream()
        .map(PrimaryPart::space)
        .flatMap(
            space -> split(action.on(space)).stream().map(piece -> piece.within(space.basis())))
        .toList();
  }

  /** X has as many eigenvalues as E has dimensions modulo its radical, so no eigenspace splits. */
  private List<Piece> eigenspaces(Action action, FieldMatrix x) {
    List<PrimaryPart> parts = parts(x, reach);
    if (parts.size() == 1) {
      return whole(action, BlockType.COMPLEX);
    }
    List<Piece> pieces = new ArrayList<>();
    for (PrimaryPart part : parts) {
      Span space = part.space();
      boolean real = part.degree() == 1;
      Summand summand =
          new Summand(
              action.on(space),
              List.of(space.basis()),
              real ? Certificate.ABSOLUTE : Certificate.OWN_FIELD);
      pieces.add(new Piece(summand, real ? BlockType.REAL : BlockType.COMPLEX));
    }
    return pieces;
  }

  /** All blocks are equivalent: find one, then map it into the whole in independent ways. */
  private List<Piece> copies(Endomorphisms algebra) {
    Action action = algebra.action;
    if (reach == Reach.REAL && algebra.isDefiniteQuaternion()) {
      return whole(action, BlockType.QUATERNION);
    }
    Piece piece = split(action.on(smallerSummand(algebra))).get(0);
    Action block = piece.summand().action();
    List<FieldMatrix> maps = Intertwiners.between(block, action, context);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      List<FieldMatrix> chosen = new ArrayList<>();
      for (int k = 0;
          k < maps.size() && chosen.size() * block.dimension() < action.dimension();
          k++) {
        chosen.add(
            Spans.primitive(attempt == 0 ? maps.get(k) : context.randomCombination(maps, attempt)));
        if (Matrices.beside(chosen).kernel(0).columns() > 0) {
          chosen.remove(chosen.size() - 1);
        }
      }
      if (chosen.size() * block.dimension() == action.dimension()) {
        return List.of(
            new Piece(new Summand(block, chosen, piece.summand().certificate()), piece.type()));
      }
    }
    throw new Setback("the copies of a block were not found");
  }

  /**
   * An eigenspace of a commuting matrix: a real one if there is any, so that S is real if it can
   * be.
   */
  private Span smallerSummand(Endomorphisms algebra) {
    Action action = algebra.action;
    boolean mayBeReal = context.hasRealBase() && isReal(action) && !algebra.isDefiniteQuaternion();
    Span fallback = null;
    for (FieldMatrix x : Iterables.limit(candidates(action, algebra.basis), TRIES)) {
      if (distinctEigenvalues(x) == 1) {
        continue;
      }
      List<PrimaryPart> parts = parts(x, reach);
      for (PrimaryPart part : parts.size() > 1 ? parts : List.<PrimaryPart>of()) {
        if (!mayBeReal || part.factor().toMatrix().isReal()) {
          return part.space();
        }
        fallback = fallback == null ? part.space() : fallback;
      }
    }
    if (fallback == null) {
      throw new Setback("no commuting matrix separates the copies of a block");
    }
    return fallback;
  }

  private Optional<FieldMatrix> withEigenvalues(
      Action action, List<FieldMatrix> basis, int count, int tries) {
    return Iterables.tryFind(
            Iterables.limit(candidates(action, basis), 2 * tries),
            x -> distinctEigenvalues(x) == count)
        .toJavaUtil();
  }

  /**
   * The basis, then ever larger combinations of it. In a star action their Hermitian and skew
   * parts: those have orthogonal eigenspaces, and eigenvalues whose conjugates are in the same
   * field.
   */
  private Iterable<FieldMatrix> candidates(Action action, List<FieldMatrix> basis) {
    int step = action.isStar() ? 2 : 1;
    return () ->
        IntStream.iterate(0, k -> k + 1)
            .mapToObj(
                k -> {
                  int index = k / step;
                  FieldMatrix x =
                      index < basis.size()
                          ? basis.get(index)
                          : context.randomCombination(basis, 1 + (index - basis.size()) / 2);
                  return action.isStar()
                      ? x.plus(action.adjointOf(x).scaledBy(k % 2 == 0 ? 1 : -1))
                      : x;
                })
            .iterator();
  }

  private static boolean hasPlainConjugates(FieldMatrix x, Action action) {
    if (!action.isStar()) {
      return true;
    }
    FieldMatrix adjoint = action.adjointOf(x);
    return x.minus(adjoint).isZero()
        || x.plus(adjoint).isZero()
        || x.times(adjoint).minus(action.identity()).isZero();
  }

  private static boolean isReal(Action action) {
    return action.generators().stream().allMatch(matrix -> matrix.toMatrix().isReal());
  }

  private int distinctEigenvalues(FieldMatrix x) {
    return parts(x, Reach.OWN_FIELD).stream().mapToInt(PrimaryPart::degree).sum();
  }

  private List<PrimaryPart> parts(FieldMatrix x, Reach limit) {
    return Lists.newArrayList(x.primaryParts(limit, context.resolution()));
  }

  private static List<Piece> whole(Action action, BlockType type) {
    Certificate certificate = type == BlockType.REAL ? Certificate.ABSOLUTE : Certificate.OWN_FIELD;
    return List.of(new Piece(Summand.whole(action, certificate), type));
  }
}
