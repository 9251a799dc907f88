package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.internal.form.Decomposer;
import org.blockform.internal.form.Inputs;
import org.blockform.internal.form.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.numeric.Fit;
import org.blockform.internal.structure.Isomorphisms;
import org.blockform.spi.FieldMatrix;

/**
 * Matches two sets by decomposing their direct sum: they are similar exactly when each class of
 * blocks occurs equally often on both sides (Krull–Schmidt). That holds over any extension if it
 * holds over the input's field, so no root is adjoined.
 *
 * @param basis an S with AₖS = SBₖ, not yet verified
 * @param obstacle why there is none
 */
record Matching(Optional<FieldMatrix> basis, String obstacle) {
  /**
   * Up to this size, floating sets are also compared whole, which does not rest on their blocks.
   */
  private static final int SMALL = 30;

  private static final double SKEWED = 1e4;

  static Matching of(Inputs sum, By by, Context context) {
    int n = sum.dimension() / 2;
    Matching matching = byBlocks(sum, by, context);
    if (!context.isFloating()
        || n > SMALL
        || matching.basis.filter(s -> Matrices.condition(s) < SKEWED).isPresent()) {
      return matching;
    }
    Action both = sum.sample(4, List.of(), context).withStar(by == By.UNITARY);
    Action first = both.onCoordinates(Matrices.range(n));
    Action second = both.onCoordinates(IntStream.range(n, 2 * n).toArray());
    return Isomorphisms.confirm(second, first, context)
        .filter(s -> intertwines(s, sum, context))
        .map(s -> new Matching(Optional.of(s), ""))
        .orElse(matching);
  }

  /** The combinations that stand in for many matrices may have missed a difference. */
  private static boolean intertwines(FieldMatrix s, Inputs sum, Context context) {
    int n = s.rows();
    Context allowed = context.at(Fit.COPY_SLACK * context.budget(), 0);
    return sum.action().generators().stream()
        .map(both -> both.block(0, 0, n, n).times(s).minus(s.times(both.block(n, n, n, n))))
        .allMatch(error -> allowed.isNegligible(error, context.numerics().norm(s) / Math.sqrt(n)));
  }

  private static Matching byBlocks(Inputs sum, By by, Context context) {
    int n = sum.dimension() / 2;
    Verified form =
        Decomposer.decompose(by == By.UNITARY ? Form.UNITARY : Form.INVERTIBLE, sum, context);
    List<FieldMatrix> left = new ArrayList<>();
    List<FieldMatrix> right = new ArrayList<>();
    for (List<Integer> members : form.frame().classes()) {
      int before = left.size();
      for (int block : members) {
        FieldMatrix top = Matrices.rows(form.columns(block), 0, n);
        FieldMatrix bottom = Matrices.rows(form.columns(block), n, n);
        boolean inSecond =
            context.isFloating()
                ? context.numerics().norm(top) < context.numerics().norm(bottom)
                : top.isZero();
        (inSecond ? right : left).add(inSecond ? bottom : top);
      }
      if (left.size() != right.size()) {
        return new Matching(
            Optional.empty(),
            "an indecomposable block of size "
                + form.frame().sizes().get(members.get(0))
                + " occurs "
                + times(left.size() - before)
                + " in the first set and "
                + times(right.size() - before)
                + " in the second, up to "
                + (by == By.UNITARY ? "unitary equivalence" : "similarity"));
      }
    }
    return new Matching(
        Optional.of(Matrices.beside(left).times(Matrices.inverse(Matrices.beside(right)))), "");
  }

  private static String times(int count) {
    return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
  }
}
