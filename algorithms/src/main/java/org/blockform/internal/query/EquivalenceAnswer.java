package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Equivalence;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.form.Input;
import org.blockform.internal.form.Inputs;
import org.blockform.internal.form.Tables;
import org.blockform.internal.job.Session;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Fit;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/** Whether two sets are similar, with an S that is verified on every pair of matrices. */
public final class EquivalenceAnswer extends Answer implements Equivalence {
  private final By by;
  private final Optional<Matrix> basis;
  private final String reason;
  private final double residual;

  private EquivalenceAnswer(
      Facts facts, By by, Optional<Matrix> basis, String reason, double residual) {
    super(facts);
    this.by = by;
    this.basis = basis;
    this.reason = reason;
    this.residual = residual;
  }

  /** The matrices Aₖ ⊕ Bₖ; empty if the sets differ in shape. */
  public static Optional<MatrixSet> directSum(MatrixSet first, MatrixSet second) {
    if (first.count() != second.count() || first.dimension() != second.dimension()) {
      return Optional.empty();
    }
    MatrixSet sum =
        MatrixSet.of(
            IntStream.range(0, first.count())
                .mapToObj(
                    k ->
                        Tables.blockDiagonal(
                            List.of(first.matrices().get(k), second.matrices().get(k))))
                .toList(),
            first.names());
    return Optional.of(first.modulus().isPresent() ? sum.modulo(first.modulus().getAsLong()) : sum);
  }

  public static Equivalence of(Session session, MatrixSet second, Optional<MatrixSet> sum, By by) {
    int n = session.inputs().dimension();
    if (sum.isEmpty()) {
      String shapes =
          "the first set has "
              + session.inputs().all().size()
              + " matrices of size "
              + n
              + ", the second "
              + second.count()
              + " of size "
              + second.dimension();
      return new EquivalenceAnswer(session.facts(List.of()), by, Optional.empty(), shapes, 0);
    }
    Inputs seconds = new Inputs(second, session.arithmetic());
    Context context = session.context(session.context().tolerance(), 2 * n).withOver(null);
    Matching matching = Matching.of(new Inputs(sum.get(), session.arithmetic()), by, context);
    if (matching.basis().isEmpty()) {
      return new EquivalenceAnswer(
          session.facts(context), by, Optional.empty(), matching.obstacle(), 0);
    }
    FieldMatrix s = matching.basis().get();
    s = by == By.UNITARY && context.isFloating() ? context.numerics().polarFactor(s) : s;
    s = context.isFloating() ? s : Spans.primitive(s);
    double residual = verify(s, session.inputs(), seconds, by, context);
    Matrix values =
        by == By.UNITARY && !context.isFloating() ? unitaryFactor(s, context) : s.toMatrix();
    return new EquivalenceAnswer(
        session.facts(List.of()),
        by,
        Optional.of(session.decimals().shown(values)),
        "S takes each matrix of the first set to its partner",
        residual);
  }

  private static double verify(
      FieldMatrix s, Inputs firsts, Inputs seconds, By by, Context context) {
    double worst = 0;
    boolean holds =
        context.isFloating()
            ? Matrices.condition(s) < 100 * context.maxCondition()
            : s.kernel(0).columns() == 0;
    double scale = context.isFloating() ? context.numerics().singularValues(s)[0] : 1;
    for (int k = 0; k < firsts.all().size() && holds; k++) {
      Input first = firsts.all().get(k);
      Input second = seconds.all().get(k);
      FieldMatrix a = first.original();
      FieldMatrix b = second.original();
      FieldMatrix error = a.times(s).minus(s.times(b));
      if (context.isFloating()) {
        double rounding =
            100 * s.rows() * context.numerics().epsilon() * Math.max(first.norm(), second.norm());
        double size = context.numerics().norm(error) / scale;
        double spread = Math.max(first.spread(), second.spread());
        worst = Math.max(worst, spread > rounding ? size / spread : 0);
        holds = size <= 2 * Fit.COPY_SLACK * context.tolerance() * spread + rounding;
      } else {
        holds =
            error.isZero()
                && (by != By.UNITARY || a.adjointTimes(s).minus(s.times(b.adjoint())).isZero());
      }
    }
    if (!holds) {
      throw new NoAnswerException(
          "the sets seem equivalent, but no S could be verified; try another --seed or --tolerance");
    }
    return worst;
  }

  /**
   * T intertwines the adjoints too, so Σ T·P/√λ over the eigenspaces of T*T does, and is unitary.
   */
  private static Matrix unitaryFactor(FieldMatrix t, Context context) {
    int n = t.rows();
    long[] ones = new long[n];
    Arrays.fill(ones, 1);
    FieldMatrix column = context.arithmetic().integers(n, 1, ones);
    List<Matrix> terms = new ArrayList<>();
    for (PrimaryPart part : t.adjointTimes(t).primaryParts(Reach.COMPLEX, context.resolution())) {
      FieldMatrix space = part.space().basis();
      FieldMatrix projected =
          t.times(space).times(Matrices.solve(space.adjointTimes(space), space.adjoint()));
      FieldMatrix eigenvalue = part.factor().block(0, 0, 1, 1).scaledBy(-1);
      terms.add(
          context
              .arithmetic()
              .embedding()
              .orElseThrow()
              .scaledByRoots(projected, column, column.scaledBy(eigenvalue)));
    }
    return terms.size() == 1
        ? terms.get(0)
        : Matrix.of(n, n, (i, j) -> Value.sum(terms.stream().map(term -> term.get(i, j)).toList()));
  }

  @Override
  public By by() {
    return by;
  }

  @Override
  public Optional<Matrix> basis() {
    return basis;
  }

  @Override
  public String reason() {
    return reason;
  }

  @Override
  public double residual() {
    return residual;
  }
}
