package org.blockform.internal.model;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.spi.FieldMatrix;

/**
 * What the paper's algorithms ask of an arithmetic. Exact answers are proven; floating ones hold at
 * the tolerance. A splitter keeps its random state, so it serves one thread.
 *
 * <p>The parts of a split that are already known to be whole carry their certificates; the others
 * are {@link Certificate#UNEXAMINED}.
 */
public interface Splitter {
  /** Is there an invariant subspace? The parts are the factors of a chain through it. */
  Outcome<Flag.Factor> invariantSubspace(Action action);

  /** Is it a direct sum? Those of a star action are orthogonal. */
  Outcome<Summand> summands(Action action);

  /** The same summand in bases that are better for further work, as seen from the whole space. */
  default Summand rebased(Summand summand) {
    return summand;
  }

  /** Has an undecided action a summand in common with another that is no larger? */
  List<Summand> splitThrough(Action action, Action other);

  /** What does a block that is whole over its own field become over the field asked for? */
  List<Piece> extend(Action block, Certificate certificate);

  /** What would the smallest of those pieces be, over the field in which the answer is given? */
  default int smallestBlock(List<Piece> pieces) {
    return pieces.stream().mapToInt(piece -> piece.summand().dimension()).min().orElseThrow();
  }

  /** Which maps X have BₖX = XAₖ? A whole basis, whose matrices may be made when they are read. */
  List<FieldMatrix> maps(Action from, Action to);

  /** Are two actions of one dimension equivalent? */
  Comparison compare(Action first, Action second);

  Fingerprint fingerprint(Action action);

  /** Do independent columns span an invariant subspace? If so, a basis that is as good as known. */
  Optional<FieldMatrix> invariant(Action action, FieldMatrix columns);

  /** For each group of columns of a matrix, the groups of rows in which it is not zero. */
  BitSet[] support(FieldMatrix matrix, int[] heights, int[] widths);

  /** The flag with the errors of its single cuts removed, so that its factors can be compared. */
  Flag settled(Action action, Flag flag);

  /** The classes of a finest form in their best bases, of those that it leaves open. */
  default List<Summand> settled(List<Summand> classes, Form form, Progress progress) {
    return classes;
  }

  /**
   * The same factors, each a smallest invariant subspace of what remains; empty if this arithmetic
   * has no better way than to ask for {@link #maps} at each step.
   */
  default Optional<Flag> smallestFirst(Action action, Flag flag) {
    return Optional.empty();
  }

  /** Does each generator commute with its adjoint, which is then a polynomial in it? */
  boolean isNormal(Action action);

  /** Does it pay to split off orthogonal summands before the others? */
  boolean favoursOrthogonal(Action action);
}
