package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.core.internal.Shapes;

/** The matrix product: each column of A·B is a combination of the columns of A. */
final class Product {
  /** Up to this many multiplications, setting up lanes costs more than it saves. */
  private static final int TINY = 1000;

  /** So many columns of the result are built together, while a part of A is in the cache. */
  private static final int TILE = 8;

  /** So many columns of the result go to one thread. */
  private static final int TASK = 4 * TILE;

  /** So many columns of A make such a part. */
  private static final int PANEL = 8;

  /** The costs of starting one term and of moving one entry, in multiplications within lanes. */
  private static final int TERM_COST = 48;

  private static final int MOVE_COST = 16;

  private Product() {}

  static PrimeMatrix of(PrimeMatrix left, PrimeMatrix right) {
    if ((long) left.residues().length * right.columns() <= TINY
        && left.arithmetic().field() instanceof PrimeField field) {
      return byDotProducts(field, left, right);
    }
    if (right.columns() > TILE && left.nonZeros() <= left.rows()) {
      return byEntries(left, right);
    }
    // Zeros are skipped on the right only, so a sparse or flat left factor changes sides.
    long direct = (long) right.nonZeros() * (left.rows() + TERM_COST);
    long moves =
        MOVE_COST
            * (left.residues().length + (long) (left.rows() + right.rows()) * right.columns());
    if (direct > moves && direct > moves + (long) left.nonZeros() * (right.columns() + TERM_COST)) {
      return byCombinations(right.transpose(), left.transpose()).transpose();
    }
    return byCombinations(left, right);
  }

  private static PrimeMatrix byDotProducts(PrimeField field, PrimeMatrix left, PrimeMatrix right) {
    int rows = left.rows();
    int inner = left.columns();
    int[] a = left.residues();
    int[] b = right.residues();
    boolean fits = inner <= field.productsPerLong();
    int[] product = new int[Shapes.size(rows, right.columns())];
    for (int column = 0; column < right.columns(); column++) {
      for (int row = 0; row < rows; row++) {
        long sum = 0;
        for (int k = 0; k < inner; k++) {
          long term = (long) a[k * rows + row] * b[column * inner + k];
          sum += fits ? term : field.reduce(term);
        }
        product[column * rows + row] = field.reduce(sum);
      }
    }
    return left.arithmetic().wrap(rows, right.columns(), product);
  }

  /** For a left factor with about one entry a row, such as a selection or a permutation. */
  private static PrimeMatrix byEntries(PrimeMatrix left, PrimeMatrix right) {
    ResidueField field = left.arithmetic().field();
    int rows = left.rows();
    int[] a = left.residues();
    int[] b = right.residues();
    int[] targets = new int[left.nonZeros()];
    int[] sources = new int[targets.length];
    int[] factors = new int[targets.length];
    int found = 0;
    for (int position = 0; found < targets.length; position++) {
      if (a[position] != 0) {
        targets[found] = position % rows;
        sources[found] = position / rows;
        factors[found++] = a[position];
      }
    }
    int[] product = new int[Shapes.size(rows, right.columns())];
    for (int column = 0; column < right.columns(); column++) {
      Interrupts.check();
      for (int k = 0; k < targets.length; k++) {
        int entry = b[column * right.rows() + sources[k]];
        int term = factors[k] == 1 ? entry : field.product(factors[k], entry);
        int position = column * rows + targets[k];
        product[position] = field.sum(product[position], term);
      }
    }
    return left.arithmetic().wrap(rows, right.columns(), product);
  }

  private static PrimeMatrix byCombinations(PrimeMatrix left, PrimeMatrix right) {
    int rows = left.rows();
    int columns = right.columns();
    // Copying A costs as much as a few columns, and a thin right factor is seldom the last.
    Vectors vectors = left.columnVectors(/* keep= */ columns <= 2 * TILE);
    int[] product = new int[Shapes.size(rows, columns)];
    Parallel.run(
        (columns + TASK - 1) / TASK,
        (double) rows * right.nonZeros(),
        task -> fill(product, vectors, right, task * TASK, Math.min(columns, (task + 1) * TASK)));
    return left.arithmetic().wrap(rows, columns, product);
  }

  /** Computes a range of the product's columns. */
  private static void fill(int[] product, Vectors left, PrimeMatrix right, int from, int to) {
    int inner = right.rows();
    Combination[] sums = new Combination[Math.min(TILE, to - from)];
    Arrays.setAll(sums, j -> left.combination());
    for (int first = from; first < to; first += TILE) {
      int width = Math.min(TILE, to - first);
      for (int start = 0; start < inner; start += PANEL) {
        int end = Math.min(inner, start + PANEL);
        for (int j = 0; j < width; j++) {
          addTerms(sums[j], right.residues(), (first + j) * inner, start, end);
        }
      }
      for (int j = 0; j < width; j++) {
        sums[j].drainTo(product, (first + j) * left.length);
      }
    }
  }

  private static void addTerms(Combination sum, int[] factors, int offset, int start, int end) {
    for (int k = start; k < end; k++) {
      sum.add(factors[offset + k], k);
    }
  }
}
