package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/** Steps 2 and 3 of Algorithm C as they stand: the null space of I ⊗ B − Aᵀ ⊗ I, by its SVD. */
public final class DenseKronecker {
  /** No threshold is wider. */
  private static final double WIDEST = 2 * Math.sqrt(Thresholds.MAX_TOLERANCE);

  private final int height;
  private final int width;
  private final FieldMatrix vectors;

  /** The norm of BX − XA for each vector, ascending. */
  private final double[] defects;

  DenseKronecker(Action from, Action to) {
    height = to.dimension();
    width = from.dimension();
    List<FieldMatrix> sources = from.acting();
    List<FieldMatrix> targets = to.acting();
    FieldMatrix identity = to.identity();
    List<FieldMatrix> rows = new ArrayList<>();
    for (int k = 0; k < sources.size(); k++) {
      for (int i = 0; i < width; i++) {
        List<FieldMatrix> row = new ArrayList<>();
        for (int j = 0; j < width; j++) {
          FieldMatrix term = identity.scaledBy(sources.get(k).block(j, i, 1, 1));
          row.add(i == j ? term.minus(targets.get(k)) : term);
        }
        rows.add(Matrices.beside(row));
      }
    }
    FieldMatrix equations = Matrices.above(rows);
    vectors = equations.kernel(WIDEST);
    defects = Matrices.columnNorms(equations.times(vectors));
  }

  /**
   * The limit, if a gap follows it. Long Jordan chains have a continuum of near maps instead; then
   * the level of rounding, if a gap follows that.
   */
  double atGap(double limit, double rounding) {
    double last = Arrays.stream(defects).filter(defect -> defect <= limit).max().orElse(0);
    boolean continuum = nearestMiss(limit).orElse(WIDEST) < Thresholds.GROWTH * last;
    return continuum && rounding < limit && nearestMiss(rounding).orElse(WIDEST) > 10 * rounding
        ? rounding
        : limit;
  }

  /** The least defect above a limit. */
  OptionalDouble nearestMiss(double limit) {
    return Arrays.stream(defects).filter(defect -> defect > limit).min();
  }

  /** An orthonormal basis of the maps with at most this defect. */
  List<FieldMatrix> maps(double defect) {
    int count = (int) Arrays.stream(defects).filter(each -> each <= defect).count();
    return Matrices.unvec(Matrices.columns(vectors, 0, count), height, width);
  }
}
