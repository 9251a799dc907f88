package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Measures how well matrices keep a layout, with the columns of each block made orthonormal. */
public final class Fit {

  /** Blocks are multiplied in panels of about so many entries: at full speed, in little memory. */
  private static final int PANEL = 1 << 22;

  /** Narrower strips of a triangular form would skip more entries, but multiply more slowly. */
  private static final int STRIP = 128;

  private final Layout layout;
  private final Numerics numerics;
  private final FieldMatrix orthonormal;
  private final List<FieldMatrix> columns;
  private final List<List<Integer>> repeated;
  private final BitSet copied = new BitSet();

  /** For the blocks that have copies: Tⱼ with (basis of block j) = Qⱼ·Tⱼ. */
  private final Map<Integer, FieldMatrix> transitions = new HashMap<>();

  /**
   * Frobenius norms.
   *
   * @param residual of what should vanish
   * @param mismatch the largest by which a copy differs from the first of its class
   * @param blocks by their index, the diagonal blocks that were formed on the way
   */
  public record Deviation(double residual, double mismatch, Map<Integer, FieldMatrix> blocks) {
    /** The smallest budget that allows this; NaN stays NaN, which no budget allows. */
    public double worst() {
      return Math.max(residual, mismatch / Thresholds.COPY_SLACK);
    }
  }

  public Fit(Layout layout) {
    this(layout, layout.blocks());
  }

  /** For a layout whose blocks are at hand. */
  public Fit(Layout layout, List<FieldMatrix> given) {
    this.layout = layout;
    numerics = layout.basis().arithmetic().numerics().orElseThrow();
    orthonormal =
        switch (layout.form()) {
          case UNITARY -> layout.basis();
          case TRIANGULAR -> numerics.orthonormalize(layout.basis());
          case INVERTIBLE -> Matrices.beside(given.stream().map(numerics::orthonormalize).toList());
        };
    columns = layout.form() == Form.UNITARY ? given : Matrices.cut(orthonormal, layout.sizes());
    repeated = layout.classes().stream().filter(members -> members.size() > 1).toList();
    repeated.forEach(members -> members.forEach(copied::set));
    if (layout.form() != Form.UNITARY) {
      repeated.forEach(
          members ->
              members.forEach(j -> transitions.put(j, columns.get(j).adjointTimes(given.get(j)))));
    }
  }

  public FieldMatrix orthonormal() {
    return orthonormal;
  }

  /** The condition of the basis with orthonormal blocks. */
  public double condition() {
    return layout.form() == Form.INVERTIBLE ? Matrices.condition(orthonormal) : 1;
  }

  /** The smallest budget that all the matrices keep. */
  public double worst(List<FieldMatrix> matrices) {
    return matrices.stream().mapToDouble(matrix -> measure(matrix).worst()).max().orElse(0);
  }

  public Deviation measure(FieldMatrix matrix) {
    return measure(matrix, Matrices.range(matrix.rows()));
  }

  /**
   * Measures a matrix that is zero outside some rows, at a cost in proportion to their number.
   *
   * @param matrix those rows of it
   */
  public Deviation measure(FieldMatrix matrix, int[] support) {
    Interrupts.check();
    Map<Integer, FieldMatrix> blocks = new HashMap<>();
    double residual =
        layout.form() == Form.TRIANGULAR
            ? belowDiagonal(matrix, support, blocks)
            : offDiagonal(matrix, support, blocks);
    return new Deviation(residual, mismatch(j -> Objects.requireNonNull(blocks.get(j))), blocks);
  }

  private double offDiagonal(FieldMatrix matrix, int[] support, Map<Integer, FieldMatrix> blocks) {
    int n = orthonormal.rows();
    FieldMatrix embedding =
        support.length == n ? null : Matrices.unitVectors(matrix.arithmetic(), n, support);
    int[] starts = Matrices.starts(layout.sizes());
    double residual = 0;
    for (int first = 0, end = 0; first < columns.size(); first = end) {
      while (end < columns.size() && (long) (starts[end] - starts[first]) * n < PANEL) {
        end++;
      }
      FieldMatrix panel =
          matrix.times(Matrices.columns(orthonormal, starts[first], starts[end] - starts[first]));
      for (int j = first; j < end; j++) {
        FieldMatrix q = columns.get(j);
        FieldMatrix moved = Matrices.columns(panel, starts[j] - starts[first], q.columns());
        FieldMatrix outside;
        if (embedding == null) {
          FieldMatrix block = q.adjointTimes(moved);
          blocks.put(j, block);
          outside = moved.minus(q.times(block));
        } else {
          if (copied.get(j)) {
            blocks.put(j, restricted(q, support).adjointTimes(moved));
          }
          outside = embedding.minus(q.times(restricted(q, support).adjoint())).times(moved);
        }
        residual = Math.hypot(residual, numerics.norm(outside));
      }
    }
    return residual;
  }

  private double mismatch(IntFunction<FieldMatrix> block) {
    double worst = 0;
    for (List<Integer> members : repeated) {
      FieldMatrix first = block.apply(members.get(0));
      FieldMatrix toFirst = transitions.get(members.get(0));
      FieldMatrix fromFirst = toFirst == null ? null : Matrices.inverse(toFirst);
      for (int j : members.subList(1, members.size())) {
        FieldMatrix toCopy = transitions.get(j);
        if (toCopy == null || fromFirst == null) {
          worst = Math.max(worst, numerics.norm(block.apply(j).minus(first)));
        } else {
          FieldMatrix t = toCopy.times(fromFirst);
          double difference = numerics.norm(block.apply(j).times(t).minus(t.times(first)));
          worst = Math.max(worst, difference * Math.sqrt(t.rows()) / numerics.norm(t));
        }
      }
    }
    return worst;
  }

  /** Forms Q*AQ in strips of blocks, each from where its first block ends, or starts if needed. */
  private double belowDiagonal(
      FieldMatrix matrix, int[] support, Map<Integer, FieldMatrix> blocks) {
    int[] sizes = Ints.toArray(layout.sizes());
    int[] starts = Matrices.starts(layout.sizes());
    int count = sizes.length;
    int needed = copied.get(count - 1) ? count : count - 1;
    FieldMatrix images = matrix.times(Matrices.columns(orthonormal, 0, starts[needed]));
    FieldMatrix left = restricted(orthonormal, support);
    double sum = 0;
    for (int first = 0, end = 0; first < needed; first = end) {
      while (end < needed && starts[end] - starts[first] < STRIP) {
        end++;
      }
      int top = copied.get(first) ? first : first + 1;
      FieldMatrix strip =
          Matrices.columns(left, starts[top], starts[count] - starts[top])
              .adjointTimes(Matrices.columns(images, starts[first], starts[end] - starts[first]));
      double[][] norms =
          numerics.blockNorms(
              strip, Arrays.copyOfRange(sizes, top, count), Arrays.copyOfRange(sizes, first, end));
      for (int j = first; j < end; j++) {
        if (copied.get(j)) {
          blocks.put(
              j,
              strip.block(starts[j] - starts[top], starts[j] - starts[first], sizes[j], sizes[j]));
        }
        for (int i = j + 1; i < count; i++) {
          sum += norms[i - top][j - first] * norms[i - top][j - first];
        }
      }
    }
    return Math.sqrt(sum);
  }

  private static FieldMatrix restricted(FieldMatrix matrix, int[] support) {
    return support.length == matrix.rows()
        ? matrix
        : matrix.select(support, Matrices.range(matrix.columns()));
  }
}
