package org.blockform.internal.floating;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Orthonormal bases of spaces of maps that are known only by a projection onto them. */
public final class MapSamples {
  private static final int FIRST_SAMPLES = 16;
  private static final int MOST_SAMPLES = 256;
  private static final long MAX_ENTRIES = 100_000_000;

  /** A map of norm 1 that was new keeps more than this when it is projected again. */
  private static final double NEW = 0.05;

  /** Orthonormal matrices that the projection moves by less than this have shed their noise. */
  private static final double SETTLED = 0.5;

  private static final int MAX_ROUNDS = 6;

  private MapSamples() {}

  /**
   * The maps as columns. What stands out of a sample is projected again, which sheds its noise.
   *
   * @param most the dimension is known to be at most this
   */
  public static FieldMatrix basis(
      int rows, int columns, int most, UnaryOperator<List<FieldMatrix>> projection, Trial trial) {
    Numerics numerics = trial.numerics();
    // Gradings leave most entries of every map zero, and those need no work.
    double[] probe =
        Matrices.columnNorms(
            projection
                .apply(List.of(trial.randomMatrix(rows, columns)))
                .get(0)
                .reshape(1, rows * columns));
    int[] support = IntStream.range(0, probe.length).filter(k -> probe[k] != 0).toArray();
    UnaryOperator<FieldMatrix> projected =
        vectors ->
            Matrices.rows(
                Matrices.vecs(
                    projection.apply(
                        Matrices.unvec(
                            Matrices.spread(vectors, support, probe.length), rows, columns))),
                support);
    FieldMatrix basis = trial.arithmetic().zero(support.length, 0);
    for (int count = FIRST_SAMPLES;
        basis.columns() < most;
        count = Math.min(MOST_SAMPLES, 2 * count)) {
      if ((long) probe.length * (basis.columns() + count) > MAX_ENTRIES) {
        throw new NoAnswerException("a block has too many commuting matrices for the memory");
      }
      FieldMatrix fresh = trial.randomMatrix(basis.rows(), Math.min(count, most - basis.columns()));
      boolean settled = false;
      for (int round = 0; round < MAX_ROUNDS && !settled && fresh.columns() > 0; round++) {
        FieldMatrix maps = projected.apply(fresh);
        settled = round > 0 && numerics.norm(maps.minus(fresh)) < SETTLED;
        double noise = Thresholds.GROWTH * numerics.epsilon() * numerics.norm(maps);
        fresh = Spans.outside(basis, maps).span(round == 0 ? noise : Math.max(noise, NEW)).basis();
      }
      basis = Matrices.beside(basis, fresh);
      if (fresh.columns() == 0) {
        break;
      }
      count = fresh.columns() < count ? FIRST_SAMPLES / 4 : count;
    }
    return Matrices.spread(basis, support, probe.length);
  }
}
