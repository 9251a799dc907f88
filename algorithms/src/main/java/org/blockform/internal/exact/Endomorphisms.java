package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Words;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * The commutant E of an action in characteristic 0, modulo its radical. That is the kernel of the
 * trace form tr(xy) (Dickson), which is computed over the field itself.
 */
final class Endomorphisms {

  /** Nearly every element of a field generates it. */
  private static final int FIELD_TRIES = 12;

  final Action action;

  /** Commuting matrices that are a basis modulo the radical. */
  final List<FieldMatrix> basis;

  private final MapSpace space;
  private final MapSpace.Pairing pairing;

  Endomorphisms(Action action, MapSpace space) {
    this.action = action;
    this.space = space;
    pairing = space.pairing(space);
    List<FieldMatrix> all = space.basis();
    int[] independent = Matrices.pivotColumns(pairing.traces());
    basis =
        independent.length == 1
            ? List.of(action.identity())
            : Matrices.reducedSpan(all)
                .map(
                    small ->
                        chosen(small, Matrices.pivotColumns(Words.tracesOfProducts(small, small))))
                .orElseGet(
                    () ->
                        chosen(
                            all,
                            Arrays.stream(independent)
                                .map(j -> pairing.forwards().get(j))
                                .toArray()));
  }

  private static List<FieldMatrix> chosen(List<FieldMatrix> matrices, int[] indices) {
    return Arrays.stream(indices).mapToObj(matrices::get).toList();
  }

  int dimension() {
    return basis.size();
  }

  /** A commuting matrix in the radical. */
  Optional<FieldMatrix> nilpotent() {
    List<FieldMatrix> all = space.basis();
    if (all.size() == basis.size()) {
      return Optional.empty();
    }
    return IntStream.range(0, all.size())
        .filter(k -> Collections.binarySearch(pairing.forwards(), k) < 0)
        .mapToObj(all::get)
        .findFirst()
        .or(
            () ->
                combinations(all, Matrices.columns(pairing.traces().kernel(0), 0, 1)).stream()
                    .findFirst());
  }

  /** A basis of the centre. */
  List<FieldMatrix> centre() {
    List<FieldMatrix> conditions = new ArrayList<>();
    for (FieldMatrix x : basis) {
      Interrupts.check();
      conditions.add(
          Words.tracesOfProducts(
              basis, basis.stream().map(z -> z.times(x).minus(x.times(z))).toList()));
    }
    return combinations(basis, Matrices.above(conditions).kernel(0).reducedBasis());
  }

  /** Whether the matrices are real, over an exact real field. */
  boolean isReal() {
    return action.arithmetic().embedding().isPresent()
        && action.arithmetic().fields().contains(Over.REAL)
        && action.acting().stream().allMatch(matrix -> matrix.toMatrix().isReal());
  }

  /** Whether it is Hamilton's quaternions over the reals. */
  boolean isDefiniteQuaternion() {
    return dimension() == 4 && isReal() && signature(basis) < 0;
  }

  /** Whether it is, over the reals, all real matrices of some size; its centre must be trivial. */
  boolean splitsOverReals() {
    return isReal() && signature(basis) > 0;
  }

  /**
   * Whether it is a quaternion algebra over a number field that is definite at some real place, and
   * so a division algebra. A real place adds 1 to the signature of the centre, and to that of the
   * algebra −2 if it is definite, and 2 if not. A complex place adds nothing.
   */
  boolean isDefiniteSomewhere(Draws draws) {
    if (dimension() % 4 != 0 || !isReal()) {
      return false;
    }
    List<FieldMatrix> centre = centre();
    return 4 * centre.size() == dimension()
        && signature(basis) < 2 * signature(centre)
        && IntStream.rangeClosed(1, FIELD_TRIES)
            .mapToObj(height -> Primary.parts(draws.combination(centre, height)).get(0))
            .anyMatch(part -> part.degree() == centre.size());
  }

  /** The positive less the negative squares of the trace form, which must be regular and real. */
  private int signature(List<FieldMatrix> matrices) {
    Embedding embedding = action.arithmetic().embedding().orElseThrow();
    FieldMatrix form = Words.tracesOfProducts(matrices, matrices);
    int signature = 0;
    for (int size = form.rows(); size > 0; size--) {
      FieldMatrix vector = anisotropic(form);
      FieldMatrix image = form.times(vector);
      FieldMatrix pivot = vector.transpose().times(image);
      signature += embedding.signum(pivot);
      form =
          form.minus(image.times(Matrices.solve(pivot, image.transpose())))
              .block(1, 1, size - 1, size - 1);
    }
    return signature;
  }

  /** One of e₁ and e₁ ± eⱼ on which a regular form is not zero. */
  private static FieldMatrix anisotropic(FieldMatrix form) {
    FieldMatrix identity = form.arithmetic().identity(form.rows());
    FieldMatrix first = Matrices.columns(identity, 0, 1);
    return IntStream.range(0, form.rows())
        .mapToObj(j -> Matrices.columns(identity, j, 1))
        .flatMap(unit -> Stream.of(first, first.plus(unit), first.minus(unit)))
        .filter(vector -> !vector.transpose().times(form.times(vector)).isZero())
        .findFirst()
        .orElseThrow();
  }

  /** Short commuting matrices that map a vector to zero, and so are singular. */
  List<FieldMatrix> annihilator(FieldMatrix vector) {
    return combinations(
        basis, Matrices.beside(Matrices.images(basis, vector)).kernel(0).reducedBasis());
  }

  /** The basis acting on the span of E·v, where eigenvalues are the same but cheaper to find. */
  List<FieldMatrix> compressed(Draws draws) {
    if (2 * basis.size() > action.dimension() || basis.size() < space.basis().size()) {
      return basis;
    }
    Span orbit =
        Matrices.beside(Matrices.images(basis, draws.matrix(action.dimension(), 1, 3))).span(0);
    if (orbit.dimension() == 0) {
      return basis;
    }
    // An unlucky v misses a summand, and then the trace form has a kernel.
    List<FieldMatrix> small = Action.of(basis).on(orbit).generators();
    return Words.tracesOfProducts(small, small).kernel(0).columns() == 0 ? small : basis;
  }

  private List<FieldMatrix> combinations(List<FieldMatrix> terms, FieldMatrix weights) {
    return Matrices.unvec(
        Matrices.vecs(terms).times(weights), action.dimension(), action.dimension());
  }
}
