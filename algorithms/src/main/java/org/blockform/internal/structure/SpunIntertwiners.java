package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/**
 * Intertwiners by spinning. X is fixed by its images of a few generating vectors, and it maps a
 * vector in a primary part of a random element into the matching part. So the unknowns are a few
 * short vectors, and the spin is repeated on each candidate image.
 */
final class SpunIntertwiners implements Spin.Shadow {
  private static final long MAX_ENTRIES = 150_000_000;

  /** A wrong solution survives the random probes with probability below 2 to minus this. */
  private static final int CERTAINTY_BITS = 40;

  /** Each floating step divides by its leak; past this growth, true solutions drown in errors. */
  private static final double MAX_GROWTH = 1e7;

  private final List<FieldMatrix> sources;
  private final List<FieldMatrix> targets;
  private final Context context;
  private final int height;
  private final int width;
  private final int maxUnknowns;

  /** The images of the spin's vectors under each candidate, stacked. */
  private FieldMatrix basis;

  private FieldMatrix pending;

  private SpunIntertwiners(
      List<FieldMatrix> sources, List<FieldMatrix> targets, int maxUnknowns, Context context) {
    this.maxUnknowns = maxUnknowns;
    this.sources = sources;
    this.targets = targets;
    this.context = context;
    height = targets.get(0).rows();
    width = sources.get(0).rows();
    basis = context.arithmetic().zero(0, 0);
    pending = basis;
  }

  /** The solutions, each as one column. */
  static FieldMatrix solve(
      List<FieldMatrix> sources, List<FieldMatrix> targets, boolean same, Context context) {
    SpunIntertwiners solver = new SpunIntertwiners(sources, targets, Integer.MAX_VALUE, context);
    return solver.solutions(solver.candidates(same));
  }

  /** The commutant, unless that takes more unknowns than given, or the spin is unstable. */
  static Optional<FieldMatrix> commutant(
      List<FieldMatrix> matrices, int maxUnknowns, Context context) {
    long affordable = MAX_ENTRIES / matrices.get(0).rows() / matrices.get(0).rows();
    SpunIntertwiners solver =
        new SpunIntertwiners(matrices, matrices, (int) Math.min(maxUnknowns, affordable), context);
    try {
      return Optional.of(solver.solutions(solver.candidates(true)));
    } catch (Setback unsuitable) {
      return Optional.empty();
    }
  }

  private FieldMatrix candidates(boolean same) {
    Spin spin = new Spin(sources, context, this);
    try {
      seedByParts(spin, same);
    } catch (FieldTooLargeException cannotFactor) {
      // The parts only save unknowns; without them a vector may go anywhere.
    }
    while (!spin.isFull()) {
      seed(spin, Spans.complement(spin.span()).basis(), context.arithmetic().identity(height));
    }
    FieldMatrix stacked = basis.times(spin.span().coordinates());
    List<FieldMatrix> vectors =
        new ArrayList<>(List.of(context.arithmetic().zero(height * width, 0)));
    for (int row = 0; row < stacked.rows(); row += height) {
      vectors.add(Matrices.vec(Matrices.rows(stacked, row, height)));
    }
    return Matrices.beside(vectors);
  }

  private void seedByParts(Spin spin, boolean same) {
    Action action = same ? Action.of(sources) : Action.of(sources).plus(Action.of(targets));
    int level = context.isFloating() ? 0 : context.isFinite() ? 2 : sources.size() + 1;
    for (PrimaryPart part :
        Words.random(action, level, context).primaryParts(Reach.OWN_FIELD, context.resolution())) {
      FieldMatrix space = part.space().basis();
      FieldMatrix source = Matrices.rows(space, 0, width).span(0.1).basis();
      seed(spin, source, same ? source : Matrices.rows(space, width, height).span(0.1).basis());
      if (spin.isFull()) {
        break;
      }
    }
  }

  /**
   * Spins vectors of the source until it is inside the subspace; each may go anywhere in the
   * target.
   */
  private void seed(Spin spin, FieldMatrix source, FieldMatrix target) {
    for (int k = -1; k < source.columns() && !spin.isFull() && source.columns() > 0; k++) {
      FieldMatrix vector =
          k < 0 || (context.isFloating() && k < source.columns() / 2)
              ? source.times(context.randomMatrix(source.columns(), 1, 2))
              : Matrices.columns(source, k, 1);
      FieldMatrix outside = spin.outside(vector);
      boolean inside =
          context.isFloating()
              ? context.numerics().norm(outside) < 0.05 * context.numerics().norm(vector)
              : outside.isZero();
      if (inside) {
        continue;
      }
      int rows = basis.rows() + height * target.columns();
      if (rows / height > maxUnknowns) {
        throw new Setback("a spin has too many unknowns");
      } else if ((long) rows * width > MAX_ENTRIES) {
        throw new NoAnswerException(
            "a block of size "
                + width
                + " has too many commuting matrices for the memory;"
                + " the triangular and unitary forms do not need them");
      }
      FieldMatrix images = Matrices.padded(Matrices.vec(target), basis.rows(), rows);
      basis = Matrices.padded(basis, 0, rows);
      pending = Matrices.beside(Matrices.padded(pending, 0, rows), images);
      spin.add(vector);
      spin.close();
    }
  }

  /** The combinations of the candidates that do intertwine. */
  private FieldMatrix solutions(FieldMatrix candidates) {
    if (candidates.columns() == 0) {
      return candidates;
    } else if (context.isFloating()) {
      FieldMatrix orthonormal =
          candidates.span(context.numerics().norm(candidates) / MAX_GROWTH).basis();
      if (orthonormal.columns() < candidates.columns()) {
        throw new Setback("rounding errors swamped a spin");
      }
      return orthonormal.times(
          defects(orthonormal, context.arithmetic().identity(width))
              .kernel(2 * context.threshold()));
    }
    long order = context.arithmetic().field().characteristic();
    int probes =
        order == 0
            ? width
            : (int) Math.ceil(CERTAINTY_BITS * Math.log(2) / Math.log((double) order));
    FieldMatrix remaining = candidates;
    for (int before = -1; remaining.columns() != before && remaining.columns() > 0; ) {
      before = remaining.columns();
      FieldMatrix probe =
          probes >= width
              ? context.arithmetic().identity(width)
              : context.randomMatrix(width, probes, 0);
      FieldMatrix kernel = defects(remaining, probe).kernel(0);
      remaining = kernel.columns() == before ? remaining : remaining.times(kernel);
    }
    return remaining.span(0).basis();
  }

  private FieldMatrix defects(FieldMatrix vectors, FieldMatrix probe) {
    return defects(Matrices.unvec(vectors, height, width), sources, targets, probe);
  }

  /** (BₖX − XAₖ)·probe for all k, as one column for each X. */
  static FieldMatrix defects(
      List<FieldMatrix> maps,
      List<FieldMatrix> sources,
      List<FieldMatrix> targets,
      FieldMatrix probe) {
    List<FieldMatrix> moved = Spin.times(sources, probe);
    List<FieldMatrix> columns = new ArrayList<>();
    for (FieldMatrix x : maps) {
      Interrupts.check();
      FieldMatrix image = x.times(probe);
      columns.add(
          Matrices.vec(
              Matrices.beside(
                  IntStream.range(0, sources.size())
                      .mapToObj(k -> targets.get(k).times(image).minus(x.times(moved.get(k))))
                      .toList())));
    }
    return Matrices.beside(columns);
  }

  @Override
  public void reduce(FieldMatrix coefficients) {
    pending = pending.minus(basis.times(coefficients));
  }

  @Override
  public void extend(FieldMatrix combination) {
    FieldMatrix fresh = pending.times(combination);
    basis = Matrices.beside(basis, fresh);
    if (basis.columns() < width) {
      FieldMatrix sideBySide = fresh.reshape(height, fresh.rows() / height * fresh.columns());
      pending =
          pending.beside(
              Spin.times(targets, sideBySide).stream()
                  .map(image -> image.reshape(fresh.rows(), fresh.columns()))
                  .toList());
    }
  }

  @Override
  public void keep(int[] columns) {
    pending = pending.select(Matrices.range(pending.rows()), columns);
  }
}
