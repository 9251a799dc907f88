package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;

/**
 * The Jordan blocks of one matrix X with a single irreducible factor f; its commutant can have n²
 * dimensions. With N = f(X), vectors that generate the space have chains v, Nv, N²v, …. Where the
 * ends of some chains are dependent, the shortest is shortened by the others, so that at last the
 * ends are independent (Gohberg and Goldberg, "A simple proof of the Jordan decomposition").
 */
final class JordanChains {
  private final Action action;
  private final FieldMatrix x;
  private final int degree;
  private final int n;

  private JordanChains(Action action, int degree) {
    this.action = action;
    this.degree = degree;
    x = action.generators().get(0);
    n = x.rows();
  }

  static Outcome<Summand> of(Action action, FieldMatrix f) {
    JordanChains chains = new JordanChains(action, f.rows() - 1);
    List<Summand> classes = chains.classes(MatrixPolynomial.evaluate(f, chains.x));
    return classes.get(0).isWhole()
        ? Outcome.unsplit(classes.get(0).certificate())
        : Outcome.split(classes);
  }

  /** Each column below is a whole chain, its vectors one above the other. */
  private List<Summand> classes(FieldMatrix nilpotent) {
    List<FieldMatrix> levels = new ArrayList<>();
    FieldMatrix tops = Spans.complement(nilpotent.span(0)).basis();
    for (FieldMatrix level = tops; !level.isZero(); level = nilpotent.times(level)) {
      Interrupts.check();
      levels.add(level);
    }
    FieldMatrix open = Matrices.above(levels);
    FieldMatrix tails = Matrices.columns(open, 0, 0);
    List<Summand> classes = new ArrayList<>();
    for (int length = levels.size(); length > 0 && open.columns() > 0; length--) {
      Interrupts.check();
      FieldMatrix all = Matrices.beside(tails, open);
      FieldMatrix ends = Matrices.rows(all, (length - 1) * n, n);
      int[] pivots = Matrices.pivotColumns(ends);
      if (pivots.length > tails.columns()) {
        classes.add(summand(Matrices.columns(all, pivots), tails.columns(), length));
      }
      open = Matrices.rows(all, 0, (length - 1) * n).times(ends.kernel(0));
      tails = Matrices.rows(Matrices.columns(all, pivots), n, (length - 1) * n);
    }
    return classes;
  }

  /** The blocks of one length, from chains with independent ends, after those of longer blocks. */
  private Summand summand(FieldMatrix chains, int longer, int length) {
    FieldMatrix ends = Matrices.rows(chains, (length - 1) * n, n);
    FieldMatrix covered = Matrices.columns(ends, 0, longer);
    List<FieldMatrix> copies = new ArrayList<>();
    for (int j = longer; j < chains.columns(); j++) {
      FieldMatrix end = Matrices.columns(ends, j, 1);
      if (degree == 1 || covered.solve(end).isEmpty()) {
        covered = degree == 1 ? covered : Matrices.beside(covered, orbit(end));
        FieldMatrix chain = Matrices.columns(chains, j, 1).reducedBasis().reshape(n, length);
        copies.add(
            orbit(
                Matrices.columns(
                    chain, IntStream.range(0, length).map(k -> length - 1 - k).toArray())));
      }
    }
    return new Summand(
        action.on(Spans.withBasis(copies.get(0))), copies, Certificate.ofDegree(action, degree));
  }

  /** V, XV, … up to the degree of f. */
  private FieldMatrix orbit(FieldMatrix vectors) {
    return Matrices.beside(Stream.iterate(vectors, x::times).limit(degree).toList());
  }
}
