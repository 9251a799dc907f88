package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Condensation;
import org.blockform.internal.numeric.Fit;
import org.blockform.internal.numeric.Polish;
import org.blockform.internal.numeric.SampledCommutant;
import org.blockform.spi.FieldMatrix;

/** {@link Intertwiners} in floating point: orthonormal proposals at the threshold. */
enum FloatingIntertwiners {
  /** Gives a basis. */
  COMPLETE,

  /** Where a basis would be large, gives a few maps that split or match whatever a basis would. */
  SAMPLING;

  /** The most unknowns for which floating point takes the Kronecker system. */
  private static final int KRONECKER = 150;

  /** The same on a later try, unless the adjoints act: then eigenvectors are well conditioned. */
  private static final int CAREFUL_KRONECKER = 400;

  /** The same where the faster routes have proved unstable; this takes a few seconds. */
  private static final int LAST_RESORT_KRONECKER = 1000;

  private static final int SPINS = 3;

  /** With more unknowns than this, spinning is slower than sampling. */
  private static final int FEW_UNKNOWNS = 100;

  private static final int MANY_UNKNOWNS = 800;

  List<FieldMatrix> between(Action from, Action to, Context context) {
    if (from.dimension() == 1 || to.dimension() == 1 || suitsKronecker(from, to, context)) {
      return kronecker(from, to, context);
    } else if (from.dimension() != to.dimension() && !from.isStar()) {
      return spun(from, to, context);
    }
    int m = from.dimension();
    List<FieldMatrix> corners =
        commutant(from.plus(to), context).stream()
            .map(x -> Matrices.vec(x.block(m, 0, to.dimension(), m)))
            .toList();
    // The commutant of a sum is the orthogonal sum of its four corners.
    return Matrices.unvec(
        Matrices.beside(corners).span(0.3 / Math.sqrt(corners.size())).basis(), to.dimension(), m);
  }

  List<FieldMatrix> commutant(Action action, Context context) {
    int n = action.dimension();
    if (suitsKronecker(action, action, context)) {
      return kronecker(action, action, context);
    }
    List<Condensation> parts = Condensation.of(action, context.effort(), context);
    if (!Condensation.helps(parts)) {
      return spun(action, action, context);
    }
    List<FieldMatrix> vectors = new ArrayList<>();
    for (Condensation part : parts) {
      for (FieldMatrix small : commutant(part.action(), part.context())) {
        vectors.add(Matrices.vec(part.expandEndomorphism(small)));
      }
    }
    return Matrices.unvec(Spans.of(Matrices.beside(vectors)).basis(), n, n);
  }

  /** A basis of what intertwines within the budget. */
  static List<FieldMatrix> confirmed(Action from, Action to, Context context) {
    List<FieldMatrix> proposed =
        from.equals(to) ? COMPLETE.commutant(from, context) : COMPLETE.between(from, to, context);
    if (proposed.isEmpty()) {
      return proposed;
    }
    // Polishing shrinks a proposal that is not near a true map.
    FieldMatrix vectors =
        Matrices.beside(
                proposed.stream()
                    .map(
                        x ->
                            Matrices.vec(
                                Polish.intertwiner(x, from.acting(), to.acting(), context)))
                    .toList())
            .span(0.3 / Math.sqrt(proposed.size()))
            .basis();
    List<FieldMatrix> polished = Matrices.unvec(vectors, to.dimension(), from.dimension());
    if (polished.isEmpty()) {
      return polished;
    }
    FieldMatrix defects =
        SpunIntertwiners.defects(polished, from.acting(), to.acting(), from.identity());
    double[] sizes = context.numerics().singularValues(defects);
    double allowed = Fit.COPY_SLACK * context.budget();
    Arrays.stream(sizes)
        .filter(size -> size > allowed)
        .forEach(size -> context.observer().missed(size / allowed * context.tolerance()));
    return (sizes[0] > context.budget() && !from.isStar() && affordsKronecker(from, to))
        ? kronecker(from, to, context.at(allowed / 2, 0))
        : Matrices.unvec(vectors.times(defects.kernel(allowed)), to.dimension(), from.dimension());
  }

  /** Proposals at a tight threshold, by the most stable route that the size allows. */
  static List<FieldMatrix> carefully(Action from, Action to, Context context) {
    Context tight = context.at(Math.pow(context.tolerance(), 0.8), 2);
    return (!from.isStar() && affordsKronecker(from, to))
        ? kronecker(from, to, tight)
        : SAMPLING.between(from, to, tight);
  }

  static boolean suitsKronecker(Action from, Action to, Context context) {
    return (long) from.dimension() * to.dimension()
        <= ((context.effort() > 1 && !from.isStar()) ? CAREFUL_KRONECKER : KRONECKER);
  }

  private static boolean affordsKronecker(Action from, Action to) {
    return (long) from.dimension() * to.dimension() <= LAST_RESORT_KRONECKER;
  }

  /** Steps 2 and 3 of Algorithm C as they stand: the null space of I ⊗ B − Aᵀ ⊗ I. */
  private static List<FieldMatrix> kronecker(Action from, Action to, Context context) {
    List<FieldMatrix> sources = from.acting();
    List<FieldMatrix> targets = to.acting();
    FieldMatrix identity = to.identity();
    List<FieldMatrix> equations = new ArrayList<>();
    for (int k = 0; k < sources.size(); k++) {
      List<FieldMatrix> rows = new ArrayList<>();
      for (int i = 0; i < from.dimension(); i++) {
        List<FieldMatrix> row = new ArrayList<>();
        for (int j = 0; j < from.dimension(); j++) {
          FieldMatrix term = identity.scaledBy(sources.get(k).block(j, i, 1, 1));
          row.add(i == j ? term.minus(targets.get(k)) : term);
        }
        rows.add(Matrices.beside(row));
      }
      equations.add(Matrices.above(rows));
    }
    return Matrices.unvec(
        Matrices.above(equations).kernel(2 * context.threshold()),
        to.dimension(),
        from.dimension());
  }

  /** Spinning is unstable where a set is close to one with more invariant subspaces. */
  private List<FieldMatrix> spun(Action from, Action to, Context context) {
    if (this == SAMPLING && from.equals(to) && !affordsKronecker(from, to)) {
      return spunWithin(FEW_UNKNOWNS, from, context)
          .or(() -> SampledCommutant.of(from, context))
          .or(() -> spunWithin(MANY_UNKNOWNS, from, context))
          .orElseThrow(() -> new Setback("the commuting matrices are too badly conditioned"));
    }
    for (int attempt = 1; ; attempt++) {
      try {
        FieldMatrix vectors =
            SpunIntertwiners.solve(from.acting(), to.acting(), from.equals(to), context);
        if (vectors.columns() == 0 && from.equals(to)) {
          throw new Setback("the errors of a spin exceed the threshold");
        }
        return Matrices.unvec(vectors, to.dimension(), from.dimension());
      } catch (Setback unstable) {
        if (attempt == SPINS) {
          if (!affordsKronecker(from, to)) {
            throw unstable;
          }
          return kronecker(from, to, context);
        }
      }
    }
  }

  private static Optional<List<FieldMatrix>> spunWithin(
      int unknowns, Action action, Context context) {
    int n = action.dimension();
    return SpunIntertwiners.commutant(action.acting(), unknowns, context)
        .filter(vectors -> vectors.columns() > 0)
        .map(vectors -> Matrices.unvec(vectors, n, n));
  }
}
