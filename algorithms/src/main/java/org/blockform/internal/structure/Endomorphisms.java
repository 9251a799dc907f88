package org.blockform.internal.structure;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** The commutant E of an action, as an algebra. */
final class Endomorphisms {
  final Action action;
  final List<FieldMatrix> basis;
  private final Context context;
  private final Supplier<FieldMatrix> traceForm;

  Endomorphisms(Action action, Context context) {
    this.action = action;
    this.context = context;
    List<FieldMatrix> found = Intertwiners.commutant(action, context);
    int n = action.dimension();
    List<FieldMatrix> small =
        found.size() <= 1 ? found : Matrices.unvec(vectors(found).reducedBasis(), n, n);
    basis = small;
    traceForm = Suppliers.memoize(() -> traces(small, small));
  }

  /**
   * The dimension of E modulo its radical, which in characteristic 0 is the trace form's kernel.
   */
  int semisimpleDimension() {
    return basis.size() - traceForm.get().kernel(context.noise()).columns();
  }

  /** A commuting matrix that is nilpotent, in characteristic 0. */
  Optional<FieldMatrix> nilpotent() {
    return elements(traceForm.get().kernel(context.noise())).stream().findFirst();
  }

  /** The orthogonal projection of X* on E: it has no part in the radical, and so the least skew. */
  FieldMatrix leastSkew(FieldMatrix x) {
    return elements(vectors(basis).adjointTimes(Matrices.vec(x.adjoint()))).get(0);
  }

  /** Elements that span the centre modulo the radical, together with the radical. */
  List<FieldMatrix> centre() {
    List<FieldMatrix> conditions = new ArrayList<>();
    for (FieldMatrix x : basis) {
      conditions.add(traces(basis, basis.stream().map(z -> z.times(x).minus(x.times(z))).toList()));
    }
    return elements(Matrices.above(conditions).kernel(0).reducedBasis());
  }

  /**
   * Whether E modulo its radical is Hamilton's quaternions, over an exact real field: then the
   * trace form has one positive direction and three negative ones.
   */
  boolean isDefiniteQuaternion() {
    Optional<Embedding> embedding = context.arithmetic().embedding();
    if (embedding.isEmpty() || !context.hasRealBase() || semisimpleDimension() != 4) {
      return false;
    }
    FieldMatrix traceless = traces(List.of(action.identity()), basis).kernel(0);
    FieldMatrix form = traceless.transpose().times(traceForm.get()).times(traceless);
    int negative = 0;
    for (; form.rows() > 0; form = Matrices.rows(form, 1, form.rows() - 1)) {
      FieldMatrix pivot = form.block(0, 0, 1, 1);
      FieldMatrix row = Matrices.rows(form, 0, 1);
      if (!row.isZero()) {
        if (embedding.get().signum(pivot) >= 0) {
          return false;
        }
        negative++;
        form = form.minus(Matrices.columns(form, 0, 1).times(Matrices.solve(pivot, row)));
      }
      form = Matrices.columns(form, 1, form.columns() - 1);
    }
    return negative == 3;
  }

  /** The basis acting on the span of E·v, where eigenvalues are the same but cheaper to find. */
  List<FieldMatrix> compressed() {
    if (2 * basis.size() > action.dimension()) {
      return basis;
    }
    Span orbit =
        Matrices.beside(Spin.times(basis, context.randomMatrix(action.dimension(), 1, 3))).span(0);
    if (orbit.dimension() == 0) {
      return basis;
    }
    // An unlucky v misses a summand, and then the trace form has a larger kernel.
    List<FieldMatrix> small = Action.of(basis).on(orbit).generators();
    int seen = basis.size() - traces(small, small).kernel(0).columns();
    return seen == semisimpleDimension() ? small : basis;
  }

  private List<FieldMatrix> elements(FieldMatrix coefficients) {
    return Matrices.unvec(
        vectors(basis).times(coefficients), action.dimension(), action.dimension());
  }

  /** The matrix of tr(aᵢbⱼ). */
  private static FieldMatrix traces(List<FieldMatrix> a, List<FieldMatrix> b) {
    return vectors(a.stream().map(FieldMatrix::transpose).toList()).transpose().times(vectors(b));
  }

  private static FieldMatrix vectors(List<FieldMatrix> matrices) {
    return Matrices.beside(matrices.stream().map(Matrices::vec).toList());
  }
}
