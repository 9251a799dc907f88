package org.blockform.internal.exact;

import com.google.common.collect.Iterables;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Embedding;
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
final class Extension {
  private static final int TRIES = 60;

  private final ExactMaps maps;
  private final Draws draws;
  private final Reach reach;

  Extension(Over over, ExactMaps maps, Draws draws) {
    this.maps = maps;
    this.draws = draws;
    reach = over == Over.REAL ? Reach.REAL : Reach.COMPLEX;
  }

  /**
   * The classes of blocks in an action, in its coordinates.
   *
   * @param known the degree of E, if that is known to be a field; otherwise 0
   */
  List<Piece> pieces(Action action, int known) {
    return split(action, known).stream().map(Extension::shortened).toList();
  }

  /** An echelon basis over a number field has quotients of minors as its entries. */
  private static Piece shortened(Piece piece) {
    Summand summand = piece.summand();
    Optional<Embedding> embedding = summand.action().arithmetic().embedding();
    if (summand.isWhole() || embedding.isEmpty()) {
      return piece;
    }
    FieldMatrix given = summand.copies().get(0);
    FieldMatrix change = Matrices.solve(given, embedding.get().shortBasis(given));
    FieldMatrix copies =
        embedding.get().shortBasis(Matrices.vecs(Matrices.images(summand.copies(), change)));
    return new Piece(
        new Summand(
            summand.action().on(new Span(change, Matrices.inverse(change))),
            Matrices.unvec(copies, given.rows(), given.columns()),
            summand.certificate()),
        piece.type());
  }

  private List<Piece> split(Action action, int known) {
    Interrupts.check();
    int most = known > 0 ? known : action.dimension();
    Optional<FieldMatrix> generator =
        CentralGenerators.of(action).stream()
            .filter(x -> hasPlainConjugates(x, action) && Primary.distinctEigenvalues(x) == most)
            .findFirst();
    if (generator.isPresent()) {
      return eigenspaces(action, generator.get());
    }
    Endomorphisms algebra = new Endomorphisms(action, maps.between(action, action));
    int dimension = algebra.dimension();
    if (dimension == 1) {
      return whole(action, BlockType.REAL);
    }
    Optional<FieldMatrix> primitive =
        withEigenvalues(action, algebra.basis, dimension, dimension + 4);
    if (primitive.isPresent()) {
      return eigenspaces(action, primitive.get());
    }
    List<FieldMatrix> centre = algebra.centre();
    if (centre.size() == 1) {
      return copies(algebra);
    }
    FieldMatrix z =
        withEigenvalues(action, centre, centre.size(), TRIES)
            .orElseThrow(() -> new FailedAttempt("no element generates the centre"));
    if (centre.size() == dimension) {
      return eigenspaces(action, z);
    }
    List<PrimaryPart> parts = Primary.parts(z, reach);
    if (parts.size() == 1) {
      return copies(algebra);
    }
    return parts.stream()
        .map(PrimaryPart::space)
        .flatMap(
            space -> split(action.on(space), 0).stream().map(piece -> piece.within(space.basis())))
        .toList();
  }

  /** X has as many eigenvalues as E has dimensions modulo its radical, so no eigenspace splits. */
  private List<Piece> eigenspaces(Action action, FieldMatrix x) {
    List<PrimaryPart> parts = Primary.parts(x, reach);
    if (parts.size() == 1) {
      return whole(action, parts.get(0).degree() == 1 ? BlockType.REAL : BlockType.COMPLEX);
    }
    List<Piece> pieces = new ArrayList<>();
    for (PrimaryPart part : parts) {
      Span space = part.space();
      boolean real = part.degree() == 1;
      Summand summand =
          new Summand(
              action.on(space),
              List.of(space.basis()),
              Certificate.ofDegree(action, part.degree()));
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
    Piece piece = split(action.on(smallerSummand(algebra)), 0).get(0);
    Action block = piece.summand().action();
    List<FieldMatrix> embeddings = maps.between(block, action).basis();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      List<FieldMatrix> chosen = new ArrayList<>();
      for (int k = 0;
          k < embeddings.size() && chosen.size() * block.dimension() < action.dimension();
          k++) {
        chosen.add(
            Spans.primitive(
                attempt == 0 ? embeddings.get(k) : draws.combination(embeddings, attempt)));
        if (Matrices.beside(chosen).kernel(0).columns() > 0) {
          chosen.remove(chosen.size() - 1);
        }
      }
      if (chosen.size() * block.dimension() == action.dimension()) {
        return List.of(
            new Piece(new Summand(block, chosen, piece.summand().certificate()), piece.type()));
      }
    }
    throw new FailedAttempt("the copies of a block were not found");
  }

  /** A real summand if there is any, so that S is real if it can be. */
  private Span smallerSummand(Endomorphisms algebra) {
    boolean mayBeReal = algebra.splitsOverReals();
    return singleCopy(algebra, mayBeReal ? Reach.REAL : reach)
        .orElseGet(() -> commutingEigenspace(algebra, mayBeReal));
  }

  /**
   * Of s copies, a line in each is an eigenspace of dimension s, with roots of unity as entries.
   */
  private Optional<Span> singleCopy(Endomorphisms algebra, Reach allowed) {
    Action action = algebra.action;
    return GroupWords.lines(action, IntMath.sqrt(algebra.dimension(), RoundingMode.DOWN), allowed)
        .flatMap(
            space ->
                EchelonSpin.proper(action.acting(), Matrices.columns(space, 0, 1), draws)
                    .filter(copy -> copy.dimension() * space.columns() == action.dimension()));
  }

  private Span commutingEigenspace(Endomorphisms algebra, boolean mayBeReal) {
    Action action = algebra.action;
    Span fallback = null;
    for (FieldMatrix x : Iterables.limit(candidates(action, algebra.basis), TRIES)) {
      if (Primary.distinctEigenvalues(x) == 1) {
        continue;
      }
      List<PrimaryPart> parts = Primary.parts(x, reach);
      for (PrimaryPart part : parts.size() > 1 ? parts : List.<PrimaryPart>of()) {
        if (!mayBeReal || part.factor().toMatrix().isReal()) {
          return part.space();
        }
        fallback = fallback == null ? part.space() : fallback;
      }
    }
    if (fallback == null) {
      throw new FailedAttempt("no commuting matrix separates the copies of a block");
    }
    return fallback;
  }

  private Optional<FieldMatrix> withEigenvalues(
      Action action, List<FieldMatrix> basis, int count, int tries) {
    return Iterables.tryFind(
            Iterables.limit(candidates(action, basis), 2 * tries),
            x -> Primary.distinctEigenvalues(x) == count)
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
                          : draws.combination(basis, 1 + (index - basis.size()) / 2);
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

  private static List<Piece> whole(Action action, BlockType type) {
    return Piece.whole(action, Certificate.ofDegree(action, type == BlockType.REAL ? 1 : 0), type);
  }
}
