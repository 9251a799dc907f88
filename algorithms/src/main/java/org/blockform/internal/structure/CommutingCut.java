package org.blockform.internal.structure;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.numeric.Straightening;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * Steps 4 to 7 of Algorithm C: splits an action by the generalized eigenspaces of a commuting
 * matrix, or shows that the commutant is local, so that no commuting matrix can split it.
 */
final class CommutingCut {
  private static final int FLOATING_TRIES = 8;
  private static final double SKEWED = 50;
  private static final int FINITE_TRIES = 60;
  private static final int MAX_CENTRAL_GENERATORS = 12;

  /** The proof that a commutant over a finite field is local is tried up to this many entries. */
  private static final long MAX_LOCAL_ENTRIES = 3_000_000;

  /** Splitting equal copies over the rationals is as hard as factoring, so this is a search. */
  private static final int RATIONAL_TRIES = 400;

  private final Endomorphisms algebra;
  private final Action action;
  private final Context context;

  CommutingCut(Endomorphisms algebra, Context context) {
    this.algebra = algebra;
    this.context = context;
    action = algebra.action;
  }

  /** The generators that commute with everything that acts; exact arithmetic only. */
  static List<FieldMatrix> centralGenerators(Action action) {
    List<FieldMatrix> acting = action.acting();
    return action.generators().stream()
        .filter(x -> acting.stream().allMatch(a -> commute(a, x)))
        .toList();
  }

  /**
   * Splits by a generator that is itself a commuting matrix, without computing the commutant.
   *
   * @param irreducible whether a certificate must show that, and not just indecomposable
   */
  static Cut byCentralGenerator(Action action, boolean irreducible, Context context) {
    if (context.isFloating() || action.generators().size() > MAX_CENTRAL_GENERATORS) {
      return Cut.none(Certificate.NONE);
    }
    for (FieldMatrix x : centralGenerators(action)) {
      List<PrimaryPart> parts = parts(x, context.resolution());
      if (parts.size() > 1) {
        return Cut.into(parts.stream().map(PrimaryPart::space).toList());
      } else if (parts.get(0).multiplicity() == 1 || (!irreducible && isCyclic(x, context))) {
        return Cut.none(Certificate.OWN_FIELD);
      } else if (!irreducible && action.acting().size() == 1) {
        return JordanCut.of(x, parts.get(0).factor(), context);
      }
    }
    return Cut.none(Certificate.NONE);
  }

  /** The generalized eigenspaces of a commuting matrix, made orthogonal in a star action. */
  static Cut by(FieldMatrix x, Action action, Resolution resolution) {
    List<PrimaryPart> parts = parts(x, resolution);
    if (parts.size() == 1) {
      return Cut.none(Certificate.NONE);
    } else if (action.isStar()) {
      Span first = parts.get(0).space();
      return Cut.into(List.of(first, action.orthogonalComplement(first)));
    }
    return Cut.into(parts.stream().map(PrimaryPart::space).toList());
  }

  Cut cut() {
    if (algebra.basis.size() <= 1) {
      return Cut.none(Certificate.ABSOLUTE.weakenedTo(context.isFloating() ? margin() : 1));
    }
    return context.isFloating() ? floating() : context.isFinite() ? finite() : rational();
  }

  /** Grown noise can hide a commuting matrix just above the threshold. */
  private double margin() {
    Context wider = context.at(Math.min(0.2, 10 * context.threshold()), context.effort());
    return Intertwiners.commutant(action, wider).size() > 1
        ? context.tolerance()
        : 100 * context.threshold();
  }

  /** Summands with maps between them are not unique, so a skewed cut is only kept as a fallback. */
  private Cut floating() {
    Cut best = Cut.none(Certificate.OWN_FIELD);
    double leastCondition = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < FLOATING_TRIES && leastCondition > SKEWED; attempt++) {
      FieldMatrix x = context.randomCombination(algebra.basis, 1);
      if (action.isStar()) {
        x = x.plus(x.adjoint());
      } else if (attempt % 2 == 0) {
        x = algebra.leastSkew(x);
      }
      Cut cut = by(x, action, resolution(x, algebra.action, context));
      if (!cut.isDecided()) {
        continue;
      } else if (action.isStar() || algebra.basis.size() == cut.parts().size()) {
        return cut;
      }
      List<Span> parts = Straightening.of(cut.parts(), algebra.basis);
      double condition =
          Matrices.condition(Matrices.beside(parts.stream().map(Span::basis).toList()));
      if (condition < leastCondition) {
        best = Cut.into(parts);
        leastCondition = condition;
      }
    }
    return best;
  }

  /** The error of a floating commuting matrix shows in its commutators. */
  static Resolution resolution(FieldMatrix x, Action action, Context context) {
    Numerics numerics = context.numerics();
    double defect =
        action.generators().stream()
            .mapToDouble(a -> numerics.norm(a.times(x).minus(x.times(a))))
            .max()
            .orElse(0);
    double size = numerics.norm(x);
    double noise =
        Math.max(
            Math.min(30 * defect, 3 * context.threshold() * size),
            1000 * numerics.epsilon() * size);
    return new Resolution(noise, context.maxCondition());
  }

  private Cut rational() {
    int quotient = algebra.semisimpleDimension();
    if (quotient == 1) {
      return Cut.none(Certificate.ABSOLUTE);
    } else if (algebra.isDefiniteQuaternion()) {
      return Cut.none(Certificate.OWN_FIELD);
    }
    List<FieldMatrix> small = algebra.compressed();
    int count = small.size();
    for (int attempt = 0; attempt < count + RATIONAL_TRIES; attempt++) {
      Interrupts.check();
      double[] weights = smallWeights(attempt, count);
      List<PrimaryPart> parts =
          parts(context.arithmetic().combine(small, weights), context.resolution());
      if (parts.size() > 1 || parts.get(0).degree() == quotient) {
        // A commuting matrix of that degree makes E modulo its radical a field.
        FieldMatrix x = context.arithmetic().combine(algebra.basis, weights);
        return by(x, action, context.resolution()).or(() -> Cut.none(Certificate.OWN_FIELD));
      }
    }
    return Cut.none(Certificate.NONE);
  }

  /** The reduced basis itself, then small combinations of it, so that answers stay small. */
  private double[] smallWeights(int attempt, int count) {
    if (attempt < count) {
      double[] unit = new double[count];
      unit[attempt] = 1;
      return unit;
    }
    double[] weights = context.weights(count, 1 + (attempt - count) / 100);
    for (int k = 0; k < count && attempt % 2 == 0; k++) {
      weights[k] = context.random().nextInt(count) < 3 ? weights[k] : 0;
    }
    return weights;
  }

  private Cut finite() {
    for (int attempt = 0; attempt < FINITE_TRIES; attempt++) {
      Cut cut = by(context.randomCombination(algebra.basis, 0), action, context.resolution());
      if (cut.isDecided()) {
        return cut;
      } else if (attempt == 6 && isLocal()) {
        return Cut.none(Certificate.OWN_FIELD);
      }
    }
    return Cut.none(Certificate.NONE);
  }

  /** E is local exactly when it has one class of composition factors and acts on it as a field. */
  private boolean isLocal() {
    if ((long) algebra.basis.size() * action.dimension() * action.dimension() > MAX_LOCAL_ENTRIES) {
      return false;
    }
    Flag flag = Series.of(Action.of(algebra.basis), context);
    List<Summand> classes = Classes.merged(flag.asSummands(), context);
    Action factor = classes.get(0).action();
    return classes.size() == 1
        && flag.factors().stream().allMatch(each -> each.certificate().isProof())
        && centralGenerators(factor).size() == factor.generators().size();
  }

  /** A matrix with one primary part and a cyclic vector is a single Jordan block. */
  private static boolean isCyclic(FieldMatrix x, Context context) {
    return Stream.generate(() -> context.randomMatrix(x.rows(), 1, 2))
        .limit(context.isFinite() ? 8 : 1)
        .anyMatch(
            vector -> !vector.isZero() && CyclicSubspace.of(List.of(x), vector, context).isEmpty());
  }

  private static boolean commute(FieldMatrix a, FieldMatrix x) {
    FieldMatrix column = Matrices.columns(x, 0, 1);
    return a.times(column).minus(x.times(Matrices.columns(a, 0, 1))).isZero()
        && a.times(x).minus(x.times(a)).isZero();
  }

  private static List<PrimaryPart> parts(FieldMatrix x, Resolution resolution) {
    return Lists.newArrayList(x.primaryParts(Reach.OWN_FIELD, resolution));
  }
}
