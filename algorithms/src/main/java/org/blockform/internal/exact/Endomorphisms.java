package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    return action.arithmetic().fields().contains(Over.REAL)
        && action.acting().stream().allMatch(matrix -> matrix.toMatrix().isReal());
  }

  /**
   * Whether it is Hamilton's quaternions over the reals: then the trace form is negative definite
   * on the three dimensions without trace.
   */
  boolean isDefiniteQuaternion() {
    Optional<Embedding> embedding = action.arithmetic().embedding();
    if (embedding.isEmpty() || dimension() != 4 || !isReal()) {
      return false;
    }
    List<FieldMatrix> pure = combinations(basis, Words.traces(basis).transpose().kernel(0));
    FieldMatrix form = Words.tracesOfProducts(pure, pure);
    for (int size = form.rows(); size > 0; size--) {
      FieldMatrix pivot = form.block(0, 0, 1, 1);
      if (embedding.get().signum(pivot) >= 0) {
        return false;
      }
      FieldMatrix row = Matrices.solve(pivot, Matrices.rows(form, 0, 1));
      form = form.minus(Matrices.columns(form, 0, 1).times(row)).block(1, 1, size - 1, size - 1);
    }
    return true;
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
