package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/**
 * Matches two sets by decomposing their direct sum: they are similar exactly when each class of
 * blocks occurs equally often on both sides (Krull–Schmidt). That holds over any extension if it
 * holds over the input's field (Noether–Deuring), so no root is adjoined.
 *
 * @param basis an S with AₖS = SBₖ, not yet verified
 * @param obstacle why there is none
 */
record Matching(Optional<FieldMatrix> basis, String obstacle) {
  /**
   * Matches the halves of a direct sum.
   *
   * @throws NoAnswerException if there is neither an S nor a reason against one
   */
  static Matching of(Problem sum, By by) {
    Frame frame = sum.decompose(by == By.UNITARY ? Form.UNITARY : Form.INVERTIBLE).frame();
    Matching matching = byBlocks(frame, sum, by);
    if (matching.basis.isPresent() || sum.isConclusive(frame)) {
      return matching;
    }
    // Blocks that may split further, or that chance has shaped, prove nothing against the sets.
    int n = sum.inputs().dimension() / 2;
    Action both = sum.inputs().action().withStar(by == By.UNITARY);
    Action left = both.onCoordinates(Matrices.range(n));
    Action right = both.onCoordinates(IntStream.range(n, 2 * n).toArray());
    Splitter splitter = sum.splitter();
    Comparison whole =
        splitter.fingerprint(left).mayEqual(splitter.fingerprint(right))
            ? splitter.compare(right, left)
            : new Comparison.Different(Comparison.Witness.TRACES);
    if (whole.basis().isPresent()) {
      return new Matching(whole.basis(), "");
    } else if (whole instanceof Comparison.Undecided undecided) {
      throw new NoAnswerException(
          "neither an S nor a reason against one was found ("
              + undecided.reason()
              + "); try another --tolerance, or --backend exact");
    }
    return sum.finest(frame) == Finest.UNKNOWN
        ? new Matching(Optional.empty(), ((Comparison.Different) whole).witness().clause())
        : matching;
  }

  private static Matching byBlocks(Frame frame, Problem sum, By by) {
    int n = sum.inputs().dimension() / 2;
    Splitter splitter = sum.splitter();
    List<FieldMatrix> left = new ArrayList<>();
    List<FieldMatrix> right = new ArrayList<>();
    for (List<Integer> members : frame.classes()) {
      int before = left.size();
      for (int block : members) {
        FieldMatrix columns = frame.columns(block);
        boolean inFirst =
            splitter.support(columns, new int[] {n, n}, new int[] {columns.columns()})[0].get(0);
        (inFirst ? left : right).add(Matrices.rows(columns, inFirst ? 0 : n, n));
      }
      if (left.size() != right.size()) {
        return new Matching(
            Optional.empty(),
            "an indecomposable block of size "
                + frame.sizes().get(members.get(0))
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
