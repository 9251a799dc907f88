package org.blockform.exact.internal.sparse;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;

/**
 * An LU decomposition modulo a prime that keeps rows short: the shortest row comes first, and its
 * rarest column is the pivot (after Markowitz, "The elimination form of the inverse").
 */
final class SparseElimination {
  /** Twelve bytes each, and as much again in spare room and indices. */
  private static final long MAX_ENTRIES = 60_000_000;

  private final Residues field;
  private final SparseRow[] rows;
  private final int unknowns;
  private final List<Pivot> pivots = new ArrayList<>();

  /** For each row, how much of each pivot row was subtracted from it. */
  private final SparseRow[] multipliers;

  private final BitSet used = new BitSet();
  private final SparseRow scratch = new SparseRow();

  /** For each column, the rows that have it or once had it, and how many have it now. */
  private final Indices[] holders;

  private final int[] counts;

  /** The rows by their length; one whose length has changed since is passed over. */
  private final List<Indices> byLength = new ArrayList<>();

  private int shortest;
  private long entries;

  private record Pivot(int row, int column, long inverse) {}

  /** Eliminates some equations, in place. */
  SparseElimination(SparseRow[] rows, int unknowns, Residues field, Pivoting pivoting) {
    this.rows = rows;
    this.unknowns = unknowns;
    this.field = field;
    multipliers = SparseRow.empty(rows.length);
    holders = Stream.generate(Indices::new).limit(unknowns).toArray(Indices[]::new);
    counts = new int[unknowns];
    for (int r = 0; r < rows.length; r++) {
      for (int t = 0; t < rows[r].length; t++) {
        hold(rows[r].indices[t], r);
      }
      enqueue(r);
    }
    for (int r = nextRow(); r >= 0; r = nextRow()) {
      int place = rarestPlace(rows[r], pivoting.penalties(r, rows[r], multipliers[r]));
      pivoting.chosen(place);
      pivot(r, place);
    }
  }

  int[] freeUnknowns() {
    BitSet free = new BitSet();
    free.set(0, unknowns);
    pivots.forEach(pivot -> free.clear(pivot.column));
    return free.stream().toArray();
  }

  SparseRow randomSolution(Random random) {
    SparseRow values = new SparseRow();
    Arrays.stream(freeUnknowns()).forEach(k -> values.add(k, random.nextLong(field.prime())));
    return SparseRow.transposed(homogeneous(new SparseRow[] {values}), 1)[0];
  }

  /** For each unknown, its value in the solutions with these values of the free unknowns. */
  SparseRow[] homogeneous(SparseRow[] free) {
    return backSubstituted(SparseRow.transposed(free, unknowns), free.length);
  }

  /**
   * The same for these right sides, with zero for the free unknowns. Redundant rows are ignored.
   */
  SparseRow[] solved(SparseRow[] rights) {
    SparseRow[] byEquation = SparseRow.transposed(rights, rows.length);
    SparseRow[] byUnknown = SparseRow.empty(unknowns);
    SparseRow[] byPivot = new SparseRow[pivots.size()];
    RowSum sum = new RowSum(rights.length, field);
    for (int k = 0; k < byPivot.length; k++) {
      Pivot pivot = pivots.get(k);
      sum.add(byEquation[pivot.row]);
      sum.subtract(multipliers[pivot.row], byPivot);
      byPivot[k] = sum.moveTo(byUnknown[pivot.column], pivot.inverse);
    }
    return backSubstituted(byUnknown, rights.length);
  }

  /** Each pivot's unknown starts as the right side of its row. */
  private SparseRow[] backSubstituted(SparseRow[] byUnknown, int count) {
    RowSum sum = new RowSum(count, field);
    long total = 0;
    for (Pivot pivot : Lists.reverse(pivots)) {
      SparseRow value = byUnknown[pivot.column];
      sum.add(value);
      value.length = 0;
      sum.subtract(rows[pivot.row], byUnknown);
      total += sum.moveTo(value, 1).length;
      checkSize(total);
    }
    return byUnknown;
  }

  private int nextRow() {
    for (; shortest < byLength.size(); shortest++) {
      Indices bucket = byLength.get(shortest);
      while (bucket.size > 0) {
        int r = bucket.values[--bucket.size];
        if (!used.get(r) && rows[r].length == shortest) {
          return r;
        }
      }
    }
    return -1;
  }

  private int rarestPlace(SparseRow row, IntToDoubleFunction penalties) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < row.length; t++) {
      double cost = penalties.applyAsDouble(t) * counts[row.indices[t]];
      if (cost < least) {
        least = cost;
        best = t;
      }
    }
    return best;
  }

  private void pivot(int r, int place) {
    checkSize(entries);
    SparseRow row = rows[r];
    int column = row.indices[place];
    long inverse = field.inverse(row.values[place]);
    for (int t = 0; t < row.length; t++) {
      row.values[t] = field.times(row.values[t], inverse);
      counts[row.indices[t]]--;
    }
    used.set(r);
    Indices others = holders[column];
    for (int k = 0; k < others.size; k++) {
      int other = others.values[k];
      long factor = used.get(other) ? 0 : rows[other].get(column);
      if (factor != 0) {
        add(other, field.prime() - factor, row);
        multipliers[other].add(pivots.size(), factor);
        entries++;
        enqueue(other);
      }
    }
    holders[column] = new Indices();
    pivots.add(new Pivot(r, column, inverse));
  }

  /** Adds a multiple of the pivot row to another. */
  private void add(int r, long factor, SparseRow pivot) {
    SparseRow row = rows[r];
    scratch.reserve(row.length + pivot.length - 1);
    int[] indices = scratch.indices;
    long[] values = scratch.values;
    int length = 0;
    int p = 0;
    for (int t = 0; t < pivot.length; t++) {
      int column = pivot.indices[t];
      for (; p < row.length && row.indices[p] < column; p++) {
        indices[length] = row.indices[p];
        values[length++] = row.values[p];
      }
      long value = field.times(factor, pivot.values[t]);
      if (p < row.length && row.indices[p] == column) {
        value = field.plus(value, row.values[p++]);
      } else {
        hold(column, r);
      }
      if (value == 0) {
        counts[column]--;
        entries--;
      } else {
        indices[length] = column;
        values[length++] = value;
      }
    }
    System.arraycopy(row.indices, p, indices, length, row.length - p);
    System.arraycopy(row.values, p, values, length, row.length - p);
    scratch.length = length + row.length - p;
    row.take(scratch);
  }

  private void hold(int column, int r) {
    holders[column].add(r);
    counts[column]++;
    entries++;
  }

  /** Files a row by its length; a redundant one is dropped. */
  private void enqueue(int r) {
    int length = rows[r].length;
    if (length == 0) {
      entries -= multipliers[r].length;
      rows[r] = new SparseRow();
      multipliers[r] = rows[r];
      return;
    }
    while (byLength.size() <= length) {
      byLength.add(new Indices());
    }
    byLength.get(length).add(r);
    shortest = Math.min(shortest, length);
  }

  private static void checkSize(long entries) {
    Interrupts.check();
    if (entries > MAX_ENTRIES) {
      throw new NoAnswerException(
          "the equations for the maps between two blocks fill up past the memory");
    }
  }

  /** A growing list of integers. */
  private static final class Indices {
    private static final int[] NONE = {};

    int[] values = NONE;
    int size;

    void add(int value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, Math.max(4, 2 * size));
      }
      values[size++] = value;
    }
  }
}
