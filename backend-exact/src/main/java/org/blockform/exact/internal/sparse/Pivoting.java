package org.blockform.exact.internal.sparse;

import java.util.function.IntToDoubleFunction;

/** Follows a {@link SparseElimination}, and has a say in its choice of pivots. */
interface Pivoting {
  /**
   * For each place in the next row, a factor by which a pivot there is worse than its fill says.
   *
   * @param multipliers by their number, the earlier pivot rows that were subtracted from it
   */
  IntToDoubleFunction penalties(int equation, SparseRow row, SparseRow multipliers);

  default void chosen(int place) {}

  /** A pivot of ±1 brings no denominator, which is worth a little fill. */
  static Pivoting preferringUnits(Residues field) {
    return (equation, row, multipliers) ->
        place -> Math.abs(field.balanced(row.values[place])) == 1 ? 2 : 3;
  }
}
