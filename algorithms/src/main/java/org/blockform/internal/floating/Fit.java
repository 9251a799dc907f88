package org.blockform.internal.floating;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Measures how well matrices keep a layout, with the columns of each block made orthonormal. */
public final class Fit {

  /** From this mean width, products with single blocks run at full speed. */
  private static final int WIDE = 64;

  private final Layout layout;
  private final Numerics numerics;
  private final FieldMatrix orthonormal;
  private final List<FieldMatrix> columns;
  private final List<List<Integer>> repeated;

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
    this.layout = layout;
    numerics = layout.basis().arithmetic().numerics().orElseThrow();
    List<FieldMatrix> given = layout.blocks();
    orthonormal =
        switch (layout.form()) {
          case UNITARY -> layout.basis();
          case TRIANGULAR -> numerics.orthonormalize(layout.basis());
          case INVERTIBLE -> Matrices.beside(given.stream().map(numerics::orthonormalize).toList());
        };
    columns = layout.form() == Form.UNITARY ? given : Matrices.cut(orthonormal, layout.sizes());
    repeated = layout.classes().stream().filter(members -> members.size() > 1).toList();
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
    // Wide blocks are multiplied one at a time, which spares the memory of a whole product.
    boolean wide = layout.form() != Form.TRIANGULAR && columns.size() * WIDE <= orthonormal.rows();
    FieldMatrix image = wide ? matrix : matrix.times(orthonormal);
    List<FieldMatrix> images =
        wide ? Lists.transform(columns, matrix::times) : Matrices.cut(image, layout.sizes());
    Map<Integer, FieldMatrix> blocks = new HashMap<>();
    IntFunction<FieldMatrix> block =
        j ->
            blocks.computeIfAbsent(
                j, k -> restricted(columns.get(k), support).adjointTimes(images.get(k)));
    double residual = 0;
    if (layout.form() == Form.TRIANGULAR) {
      residual = belowDiagonal(restricted(orthonormal, support).adjointTimes(image));
    } else {
      FieldMatrix embedding =
          support.length == orthonormal.rows()
              ? null
              : Matrices.unitVectors(matrix.arithmetic(), orthonormal.rows(), support);
      for (int j = 0; j < columns.size(); j++) {
        FieldMatrix q = columns.get(j);
        FieldMatrix moved = images.get(j);
        FieldMatrix outside =
            embedding == null
                ? moved.minus(q.times(blocks.computeIfAbsent(j, k -> q.adjointTimes(moved))))
                : embedding.minus(q.times(restricted(q, support).adjoint())).times(moved);
        residual = Math.hypot(residual, numerics.norm(outside));
      }
    }
    return new Deviation(residual, mismatch(block), blocks);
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

  private double belowDiagonal(FieldMatrix transformed) {
    int[] sizes = Ints.toArray(layout.sizes());
    double[][] norms = numerics.blockNorms(transformed, sizes, sizes);
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += norms[i][j] * norms[i][j];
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
