package org.blockform.exact.internal.modular;

import java.util.Arrays;
import java.util.Optional;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Shapes;
import org.blockform.spi.FieldMatrix;

/** The reduced column echelon form of a matrix. The rank and the pivots need only half the work. */
public final class PrimeEchelon {
  /** So many columns are eliminated together, while a part of the basis is in the cache. */
  private static final int TILE = 8;

  private static final int PANEL = 8;

  private final PrimeArithmetic arithmetic;
  private final int length;
  private final SemiEchelon semiEchelon;
  private final int[] sources;

  /** The pivot rows, ascending, and the index of each one's vector in the semi-echelon form. */
  private final int[] pivots;

  private final int[] order;
  private final int[] freeRows;

  PrimeEchelon(PrimeMatrix matrix) {
    arithmetic = matrix.arithmetic();
    length = matrix.rows();
    sources = new int[Math.min(length, matrix.columns())];
    semiEchelon = new SemiEchelon(arithmetic.field(), length, sources.length);
    eliminate(matrix);

    int[] vectorAt = new int[length];
    Arrays.fill(vectorAt, -1);
    for (int index = 0; index < rank(); index++) {
      vectorAt[semiEchelon.pivot(index)] = index;
    }
    pivots = new int[rank()];
    order = new int[rank()];
    freeRows = new int[length - rank()];
    int found = 0;
    for (int row = 0; row < length; row++) {
      if (vectorAt[row] < 0) {
        freeRows[row - found] = row;
      } else {
        pivots[found] = row;
        order[found++] = vectorAt[row];
      }
    }
  }

  public int rank() {
    return semiEchelon.rank();
  }

  /** The pivot rows, ascending. */
  public int[] pivots() {
    return pivots.clone();
  }

  /** The columns of the matrix that do not depend on those before them. */
  public int[] independentColumns() {
    return Arrays.copyOf(sources, rank());
  }

  /**
   * An independent column, less the combination of earlier ones that clears their pivots, and
   * scaled to start with 1. The array must not be written.
   */
  public int[] remainder(int index) {
    return semiEchelon.vector(index);
  }

  /** The columns of the form that are not zero. */
  public PrimeMatrix basis() {
    int[] free = freeEntries();
    int[] basis = new int[length * rank()];
    for (int k = 0; k < pivots.length; k++) {
      basis[k * length + pivots[k]] = 1;
      for (int f = 0; f < freeRows.length; f++) {
        basis[k * length + freeRows[f]] = free[k * freeRows.length + f];
      }
    }
    return arithmetic.wrap(length, rank(), basis);
  }

  /** The matrix that picks the pivot rows. */
  PrimeMatrix coordinates() {
    int[] selection = new int[rank() * length];
    for (int k = 0; k < pivots.length; k++) {
      selection[pivots[k] * pivots.length + k] = 1;
    }
    return arithmetic.wrap(rank(), length, selection);
  }

  /** The kernel of the transposed matrix, with one column for each free row. */
  PrimeMatrix annihilator() {
    ResidueField field = arithmetic.field();
    int[] free = freeEntries();
    int[] kernel = new int[Shapes.size(length, freeRows.length)];
    for (int f = 0; f < freeRows.length; f++) {
      kernel[f * length + freeRows[f]] = 1;
      for (int k = 0; k < pivots.length; k++) {
        kernel[f * length + pivots[k]] = field.difference(0, free[k * freeRows.length + f]);
      }
    }
    return arithmetic.wrap(length, freeRows.length, kernel);
  }

  /** Solves the equations that the columns are: the factors of the unknowns, then right sides. */
  Optional<FieldMatrix> solution(int unknowns) {
    if (pivots.length > 0 && pivots[pivots.length - 1] >= unknowns) {
      return Optional.empty();
    }
    int sides = length - unknowns;
    int[] free = freeEntries();
    int[] solution = new int[Shapes.size(unknowns, sides)];
    for (int k = 0; k < pivots.length; k++) {
      int firstSide = (k + 1) * freeRows.length - sides;
      for (int side = 0; side < sides; side++) {
        solution[side * unknowns + pivots[k]] = free[firstSide + side];
      }
    }
    return Optional.of(arithmetic.wrap(unknowns, sides, solution));
  }

  private void eliminate(PrimeMatrix matrix) {
    Combination[] sums = new Combination[Math.min(TILE, matrix.columns())];
    for (int j = 0; j < sums.length; j++) {
      sums[j] = semiEchelon.combination();
    }
    int[] remainder = new int[length];
    for (int first = 0; first < matrix.columns() && rank() < length; first += TILE) {
      Interrupts.check();
      int width = Math.min(TILE, matrix.columns() - first);
      int known = rank();
      for (int j = 0; j < width; j++) {
        sums[j].load(matrix.residues(), (first + j) * length);
      }
      for (int start = 0; start < known; start += PANEL) {
        for (int j = 0; j < width; j++) {
          clear(sums[j], start, Math.min(known, start + PANEL));
        }
      }
      for (int j = 0; j < width; j++) {
        clear(sums[j], known, rank());
        sums[j].drainTo(remainder, 0);
        if (semiEchelon.append(remainder) != 0) {
          sources[rank() - 1] = first + j;
        }
      }
    }
  }

  private void clear(Combination sum, int start, int end) {
    for (int index = start; index < end; index++) {
      semiEchelon.clear(sum, index);
    }
  }

  /** Back substitution. Only the free rows need computing; they come column after column. */
  private int[] freeEntries() {
    ResidueField field = arithmetic.field();
    int height = freeRows.length;
    int last = pivots.length - 1;
    int[] entries = new int[height * pivots.length];
    Vectors reduced = Vectors.of(field, height, pivots.length);
    Combination sum = reduced.combination();
    for (int k = last; k >= 0 && height > 0; k--) {
      Interrupts.check();
      int[] vector = semiEchelon.vector(order[k]);
      for (int f = 0; f < height; f++) {
        entries[k * height + f] = vector[freeRows[f]];
      }
      sum.load(entries, k * height);
      for (int later = last; later > k; later--) {
        sum.add(field.difference(0, vector[pivots[later]]), last - later);
      }
      sum.drainTo(entries, k * height);
      reduced.append(entries, k * height);
    }
    return entries;
  }
}
