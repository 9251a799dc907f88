package org.blockform.internal.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Gauss–Newton on what should vanish. With Tₖ = S⁻¹AₖS and Π the projection on the layout's shape,
 * a step S ← S(I + Z) minimises Σ‖(1 − Π)(Tₖ + [ΠTₖ, Z])‖², by conjugate gradients with matrix
 * products only.
 */
public final class Polish {
  private static final int MAX_STEPS = 8;
  private static final int MAX_ITERATIONS = 120;

  private final Layout layout;
  private final Context context;
  private final Numerics numerics;
  private final int[] starts;

  /** A layout, and the smallest budget that the generators keep in it. */
  public record Outcome(Layout layout, double deviation) {
    /** Whether it is within the budget; a miss is recorded. */
    public boolean isAccepted(Context context) {
      if (deviation > context.budget()) {
        context.observer().missed(deviation / context.budget() * context.tolerance());
      }
      return deviation <= context.budget();
    }
  }

  private Polish(Layout layout, Context context) {
    this.layout = layout;
    this.context = context;
    numerics = context.numerics();
    starts = Matrices.starts(layout.sizes());
  }

  /** Polishes until rounding is reached or a step no longer pays. */
  public static Outcome of(Layout layout, List<FieldMatrix> generators, Context context) {
    int n = layout.basis().rows();
    double floor =
        Math.min(context.budget() / 4, 4 * n * Math.sqrt(n) * context.numerics().epsilon());
    Outcome best = new Outcome(layout, new Fit(layout).worst(generators));
    for (int step = 0; step < MAX_STEPS && best.deviation() > floor; step++) {
      Layout next = new Polish(best.layout(), context).step(generators, floor / best.deviation());
      double deviation = new Fit(next).worst(generators);
      boolean stalled = !(deviation < 0.7 * best.deviation());
      if (deviation < best.deviation()) {
        best = new Outcome(next, deviation);
      }
      if (stalled) {
        break;
      }
    }
    return best;
  }

  /** Each matrix in the layout's basis. */
  public static List<FieldMatrix> transformed(Layout layout, List<FieldMatrix> matrices) {
    FieldMatrix basis = layout.basis();
    FieldMatrix inverse =
        layout.form() == Form.INVERTIBLE ? Matrices.inverse(basis) : basis.adjoint();
    return matrices.stream().map(matrix -> inverse.times(matrix.times(basis))).toList();
  }

  private Layout step(List<FieldMatrix> generators, double reduction) {
    List<FieldMatrix> transformed = transformed(layout, generators);
    List<FieldMatrix> kept = transformed.stream().map(this::kept).toList();
    List<FieldMatrix> residual = sum(kept, -1, transformed);
    double size = squaredNorm(residual);
    double target = size * reduction * reduction / 16;
    FieldMatrix direction = gradient(kept, residual);
    FieldMatrix correction = direction.scaledBy(0);
    double slope = numerics.dot(direction, direction);
    double earlier = size;
    for (int iteration = 1;
        iteration <= MAX_ITERATIONS && size > target && slope > 0;
        iteration++) {
      Interrupts.check();
      List<FieldMatrix> change = jacobian(kept, direction);
      double length = slope / squaredNorm(change);
      if (!Double.isFinite(length)) {
        break;
      }
      correction = correction.plus(direction.scaledBy(length));
      residual = sum(residual, -length, change);
      size = squaredNorm(residual);
      if (iteration % 6 == 0) {
        if (size > 0.97 * earlier) {
          break;
        }
        earlier = size;
      }
      FieldMatrix gradient = gradient(kept, residual);
      double nextSlope = numerics.dot(gradient, gradient);
      direction = gradient.plus(direction.scaledBy(nextSlope / slope));
      slope = nextSlope;
    }
    return layout.withBasis(layout.basis().plus(layout.basis().times(correction)));
  }

  private List<FieldMatrix> jacobian(List<FieldMatrix> kept, FieldMatrix z) {
    return kept.stream().map(t -> t.times(z).minus(z.times(t))).map(c -> c.minus(kept(c))).toList();
  }

  /** The adjoint of the Jacobian, projected on the Z that the form allows. */
  private FieldMatrix gradient(List<FieldMatrix> kept, List<FieldMatrix> residual) {
    FieldMatrix sum =
        context.arithmetic().zero(starts[starts.length - 1], starts[starts.length - 1]);
    for (int k = 0; k < kept.size(); k++) {
      FieldMatrix t = kept.get(k);
      sum = sum.plus(t.adjointTimes(residual.get(k))).minus(residual.get(k).times(t.adjoint()));
    }
    return switch (layout.form()) {
      case UNITARY -> sum.minus(sum.adjoint()).scaledBy(0.5);
      case TRIANGULAR -> sum.minus(kept(sum));
      case INVERTIBLE -> sum;
    };
  }

  /** Π: the upper block triangle, or the diagonal blocks averaged over each class. */
  private FieldMatrix kept(FieldMatrix matrix) {
    List<Integer> sizes = layout.sizes();
    FieldMatrix[] columns = new FieldMatrix[sizes.size()];
    for (List<Integer> members : layout.classes()) {
      int size = sizes.get(members.get(0));
      if (layout.form() == Form.TRIANGULAR) {
        members.forEach(
            j ->
                columns[j] =
                    Matrices.padded(
                        matrix.block(0, starts[j], starts[j + 1], size), 0, matrix.rows()));
      } else {
        double[] weights = new double[members.size()];
        Arrays.fill(weights, 1.0 / members.size());
        List<FieldMatrix> copies =
            members.stream().map(j -> matrix.block(starts[j], starts[j], size, size)).toList();
        FieldMatrix mean = context.arithmetic().combine(copies, weights);
        members.forEach(j -> columns[j] = Matrices.padded(mean, starts[j], matrix.rows()));
      }
    }
    return Matrices.beside(List.of(columns));
  }

  private List<FieldMatrix> sum(List<FieldMatrix> a, double factor, List<FieldMatrix> b) {
    return IntStream.range(0, a.size())
        .mapToObj(
            k ->
                context.arithmetic().combine(List.of(a.get(k), b.get(k)), new double[] {1, factor}))
        .toList();
  }

  private double squaredNorm(List<FieldMatrix> matrices) {
    return matrices.stream().mapToDouble(matrix -> numerics.dot(matrix, matrix)).sum();
  }
}
