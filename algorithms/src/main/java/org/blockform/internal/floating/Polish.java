package org.blockform.internal.floating;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.internal.linear.LeastSquares;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Gauss–Newton on what should vanish. With Tₖ = S⁻¹AₖS and Π the projection on the layout's shape,
 * a step S ← S(I + Z) minimises Σ‖(1 − Π)(Tₖ + [ΠTₖ, Z])‖², by conjugate gradients with matrix
 * products only.
 */
public final class Polish {
  private static final int MAX_STEPS = 8;

  private final Layout layout;
  private final Trial trial;
  private final int[] starts;

  /** A layout, and the smallest budget that the generators keep in it. */
  public record Result(Layout layout, double deviation) {
    /** Whether it is within the budget; a miss is recorded. */
    public boolean isAccepted(Trial trial) {
      if (deviation > trial.budget()) {
        trial.missed(deviation);
      }
      return deviation <= trial.budget();
    }
  }

  private Polish(Layout layout, Trial trial) {
    this.layout = layout;
    this.trial = trial;
    starts = Matrices.starts(layout.sizes());
  }

  /** Polishes a nearly invariant subspace, and keeps it if it is then within the budget. */
  static Optional<Span> subspace(List<FieldMatrix> generators, Span span, Trial trial) {
    int dimension = span.dimension();
    FieldMatrix basis = Matrices.beside(span.basis(), Spans.complement(span).basis());
    Layout layout =
        Layout.unlabelled(Form.TRIANGULAR, basis, List.of(dimension, basis.rows() - dimension));
    Result outcome = of(layout, generators, trial);
    return outcome.isAccepted(trial)
        ? Optional.of(Spans.of(Matrices.columns(outcome.layout().basis(), 0, dimension)))
        : Optional.empty();
  }

  /** The deviation up to which matrices of a size are not polished. */
  static double floor(int size, Trial trial) {
    return Math.min(trial.budget() / 4, trial.limits().rounding(size) * Math.sqrt(size));
  }

  /** Polishes until rounding is reached or a step no longer pays. */
  public static Result of(Layout layout, List<FieldMatrix> generators, Trial trial) {
    double floor = floor(layout.basis().rows(), trial);
    Result best = new Result(layout, layout.fit().worst(generators));
    for (int step = 0; step < MAX_STEPS && best.deviation() > floor; step++) {
      Layout next = new Polish(best.layout(), trial).step(generators, floor / best.deviation());
      double deviation = next.fit().worst(generators);
      boolean stalled = !(deviation < 0.7 * best.deviation());
      if (deviation < best.deviation()) {
        best = new Result(next, deviation);
      }
      if (stalled) {
        break;
      }
    }
    return best;
  }

  /** The nearest X with BₖX = XAₖ to one of norm 1, unless that is well within the budget. */
  public static FieldMatrix intertwiner(
      FieldMatrix x, List<FieldMatrix> sources, List<FieldMatrix> targets, Trial trial) {
    List<FieldMatrix> defects = Matrices.commutators(targets, x, sources);
    double reduction = trial.budget() / 10 / trial.numerics().norm(Matrices.beside(defects));
    return reduction >= 1
        ? x
        : x.minus(
            LeastSquares.sylvester(targets, sources)
                .solve(defects, Math.max(x.rows(), x.columns()), reduction));
  }

  /** Each matrix in the layout's basis. */
  public static List<FieldMatrix> transformed(Layout layout, List<FieldMatrix> matrices) {
    FieldMatrix basis = layout.basis();
    FieldMatrix inverse = layout.isSkewed() ? Matrices.inverse(basis) : basis.adjoint();
    return matrices.stream().map(matrix -> inverse.times(matrix.times(basis))).toList();
  }

  private Layout step(List<FieldMatrix> generators, double reduction) {
    List<FieldMatrix> transformed = transformed(layout, generators);
    boolean oneCut =
        layout.form() == Form.TRIANGULAR && layout.sizes().size() == 2 && !layout.isSkewed();
    FieldMatrix correction =
        oneCut
            ? cornerCorrection(transformed, reduction / 4)
            : correction(transformed, reduction / 4);
    return layout.withBasis(layout.basis().plus(layout.basis().times(correction)));
  }

  private FieldMatrix correction(List<FieldMatrix> transformed, double reduction) {
    List<FieldMatrix> kept = transformed.stream().map(this::kept).toList();
    LeastSquares problem =
        new LeastSquares(
            z -> Matrices.commutators(kept, z, kept).stream().map(c -> c.minus(kept(c))).toList(),
            residual -> allowed(LeastSquares.adjointOfCommutators(kept, residual, kept)));
    List<FieldMatrix> right =
        IntStream.range(0, kept.size())
            .mapToObj(k -> kept.get(k).minus(transformed.get(k)))
            .toList();
    return problem.solve(right, layout.basis().rows(), reduction);
  }

  /** For a single cut, Z has one corner, and the problem is T₂₂Z − ZT₁₁ = −T₂₁. */
  private FieldMatrix cornerCorrection(List<FieldMatrix> transformed, double reduction) {
    int n = starts[2];
    int d = starts[1];
    List<FieldMatrix> upper = transformed.stream().map(t -> t.block(0, 0, d, d)).toList();
    List<FieldMatrix> lower = transformed.stream().map(t -> t.block(d, d, n - d, n - d)).toList();
    FieldMatrix corner =
        LeastSquares.sylvester(lower, upper)
            .solve(
                transformed.stream().map(t -> t.block(d, 0, n - d, d).scaledBy(-1)).toList(),
                n,
                reduction);
    // With −Z* in the other corner, the basis stays orthonormal to first order.
    return Matrices.beside(
        Matrices.padded(corner, d, n), Matrices.padded(corner.adjoint().scaledBy(-1), 0, n));
  }

  /** The projection on the Z that the form allows. */
  private FieldMatrix allowed(FieldMatrix z) {
    if (layout.isSkewed()) {
      return z;
    }
    return layout.form() == Form.UNITARY ? z.minus(z.adjoint()).scaledBy(0.5) : z.minus(kept(z));
  }

  /** Π: the diagonal blocks averaged over each class, and in a triangular form all above them. */
  private FieldMatrix kept(FieldMatrix matrix) {
    FieldMatrix[] columns = new FieldMatrix[layout.sizes().size()];
    for (List<Integer> members : layout.classes()) {
      int size = layout.sizes().get(members.get(0));
      double[] weights = new double[members.size()];
      Arrays.fill(weights, 1.0 / members.size());
      List<FieldMatrix> copies =
          members.stream().map(j -> matrix.block(starts[j], starts[j], size, size)).toList();
      FieldMatrix mean = trial.arithmetic().combine(copies, weights);
      for (int j : members) {
        columns[j] =
            layout.form() == Form.TRIANGULAR
                ? Matrices.padded(
                    matrix.block(0, starts[j], starts[j], size).above(List.of(mean)),
                    0,
                    matrix.rows())
                : Matrices.padded(mean, starts[j], matrix.rows());
      }
    }
    return Matrices.beside(List.of(columns));
  }
}
