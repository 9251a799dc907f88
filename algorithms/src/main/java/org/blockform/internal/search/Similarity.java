package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.blockform.By;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Units;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.FloatingInput;
import org.blockform.internal.model.Inputs;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;

/**
 * A verified S with AₖS = SBₖ.
 *
 * @param residual the largest relative norm of the differences
 * @param notes what the user should know of S
 */
public record Similarity(Matrix basis, double residual, List<String> notes) {
  static Similarity exact(FieldMatrix given, Inputs firsts, Inputs seconds, By by) {
    FieldMatrix s = Spans.primitive(given);
    require(s.kernel(0).columns() == 0);
    for (int k = 0; k < firsts.all().size(); k++) {
      FieldMatrix a = firsts.all().get(k).prepared();
      FieldMatrix b = seconds.all().get(k).prepared();
      require(a.times(s).minus(s.times(b)).isZero());
      require(by != By.UNITARY || a.adjointTimes(s).minus(s.times(b.adjoint())).isZero());
    }
    return new Similarity(by == By.UNITARY ? unitaryFactor(s) : s.toMatrix(), 0, List.of());
  }

  static Similarity floating(
      FieldMatrix given,
      List<FloatingInput> firsts,
      List<FloatingInput> seconds,
      By by,
      Thresholds limits,
      double maxCondition) {
    Numerics numerics = given.arithmetic().numerics().orElseThrow();
    FieldMatrix s = by == By.UNITARY ? numerics.polarFactor(given) : given;
    double[] values = numerics.singularValues(s);
    double condition = values[0] / values[values.length - 1];
    require(
        values[0] > 0 && (condition <= maxCondition || Units.leastCondition(s) <= maxCondition));
    double worst = 0;
    for (int k = 0; k < firsts.size(); k++) {
      FloatingInput first = firsts.get(k);
      FloatingInput second = seconds.get(k);
      double unit = Math.min(first.unit(), second.unit());
      FieldMatrix error =
          first.original().scaledBy(unit).times(s).minus(s.times(second.original().scaledBy(unit)));
      double size = numerics.norm(error) / values[0];
      double norm = Math.max(first.norm(unit), second.norm(unit));
      double spread = Math.max(first.spread(unit), second.spread(unit));
      double rounding = 100 * s.rows() * numerics.epsilon() * norm;
      worst = Math.max(worst, spread > rounding ? size / spread : 0);
      require(size <= 2 * Thresholds.COPY_SLACK * limits.tolerance() * spread + rounding);
    }
    return new Similarity(
        s.toMatrix(),
        worst,
        condition * Math.sqrt(numerics.epsilon()) <= 1 ? List.of() : List.of(skewNote(condition)));
  }

  private static String skewNote(double condition) {
    return String.format(
        Locale.ROOT,
        "S is regular and AS = SB holds, but with a condition of %.0e or more, S may be singular in floating point and S⁻¹AS inaccurate; --backend exact gives an exact S.",
        Math.min(condition, 1e16));
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new NoAnswerException(
          "the sets seem equivalent, but no S could be verified; try another --seed or --tolerance");
    }
  }

  /**
   * T intertwines the adjoints too, so Σ T·P/√λ over the eigenspaces of T*T does, and is unitary.
   */
  private static Matrix unitaryFactor(FieldMatrix t) {
    int n = t.rows();
    long[] ones = new long[n];
    Arrays.fill(ones, 1);
    FieldMatrix column = t.arithmetic().integers(n, 1, ones);
    Embedding embedding = t.arithmetic().embedding().orElseThrow();
    List<Matrix> terms = new ArrayList<>();
    for (PrimaryPart part : t.adjointTimes(t).primaryParts(Reach.COMPLEX, new Resolution(0, 1))) {
      FieldMatrix space = part.space().basis();
      FieldMatrix projected =
          t.times(space).times(Matrices.solve(space.adjointTimes(space), space.adjoint()));
      FieldMatrix eigenvalue = part.factor().block(0, 0, 1, 1).scaledBy(-1);
      terms.add(embedding.scaledByRoots(projected, column, column.scaledBy(eigenvalue)));
    }
    return terms.size() == 1
        ? terms.get(0)
        : Matrix.of(n, n, (i, j) -> Value.sum(terms.stream().map(term -> term.get(i, j)).toList()));
  }
}
