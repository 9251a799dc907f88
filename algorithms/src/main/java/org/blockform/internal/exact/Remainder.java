package org.blockform.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Some vectors modulo a growing subspace, in the coordinates that are not its pivots. They catch up
 * with the subspace only when they are read.
 */
final class Remainder {
  /** What the subspace has gained, step by step; each vanishes at the pivots of those before. */
  private final List<FieldMatrix> gains;

  private final int height;
  private FieldMatrix vectors;
  private int[] rows;
  private int seen;

  Remainder(FieldMatrix vectors, List<FieldMatrix> gains) {
    this.vectors = vectors;
    this.gains = gains;
    height = vectors.rows();
    rows = Matrices.range(height);
  }

  FieldMatrix vectors() {
    if (seen < gains.size()) {
      Span fresh = Matrices.rows(Matrices.beside(gains.subList(seen, gains.size())), rows).span(0);
      BitSet taken = pivots(fresh);
      int[] kept = IntStream.range(0, rows.length).filter(row -> !taken.get(row)).toArray();
      FieldMatrix atPivots = Matrices.rows(vectors, taken.stream().toArray());
      vectors =
          Matrices.rows(vectors, kept).minus(Matrices.rows(fresh.basis(), kept).times(atPivots));
      int[] before = rows;
      rows = Arrays.stream(kept).map(row -> before[row]).toArray();
      seen = gains.size();
    }
    return vectors;
  }

  static BitSet pivots(Span span) {
    BitSet pivots = new BitSet();
    span.coordinates().toMatrix().forEachNonZero((k, row) -> pivots.set(row));
    return pivots;
  }

  void keep(int[] columns) {
    vectors = Matrices.columns(vectors, columns);
  }

  /** Adds combinations of the vectors, as they were last read, to the subspace. */
  void gain(FieldMatrix combinations) {
    gains.add(Matrices.spread(combinations, rows, height));
  }
}
