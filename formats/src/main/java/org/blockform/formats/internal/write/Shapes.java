package org.blockform.formats.internal.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Commutant;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NonZeros;
import org.blockform.internal.linear.Tables;

/** Decisions on size that the writers share. */
final class Shapes {
  private static final long DENSE_ENTRIES = 1L << 23;
  private static final long BASIS_ENTRIES = 1L << 28;

  private Shapes() {}

  /** Whether the set is given sparse, and its transformed matrices would pass 64 MB if dense. */
  static boolean isLargeAndSparse(MatrixSet input) {
    long n = input.dimension();
    return input.count() * n * n > DENSE_ENTRIES
        && input.matrices().stream().allMatch(Matrix::isSparse);
  }

  /** Whether at most one entry in eight is not zero. */
  static boolean isMostlyZero(Matrix matrix) {
    return 8 * Tables.nonZeros(matrix) <= (long) matrix.rows() * matrix.columns();
  }

  /** A bound on the entries of a product of sparse matrices, from the lengths of their columns. */
  static double entriesOfProduct(List<Matrix> factors) {
    int n = factors.get(0).rows();
    double[] lengths = new double[n];
    Arrays.fill(lengths, 1);
    for (Matrix factor : factors) {
      NonZeros entries = factor.nonZeros();
      double[] before = lengths.clone();
      for (int column = 0; column < n; column++) {
        double sum = 0;
        for (int e = entries.start(column); e < entries.start(column + 1); e++) {
          sum += before[entries.row(e)];
        }
        lengths[column] = Math.min(n, sum);
      }
    }
    return Arrays.stream(lengths).sum();
  }

  /** The positions that are not zero, as {row, column}, column after column. */
  static List<int[]> positions(Matrix matrix) {
    List<int[]> positions = new ArrayList<>();
    matrix.forEachNonZero((row, column) -> positions.add(new int[] {row, column}));
    return positions;
  }

  static List<Matrix> savedBasis(Commutant commutant) {
    double n = commutant.input().dimension();
    if ((double) commutant.dimension() * n * n > BASIS_ENTRIES) {
      throw new InvalidInputException(
          "a basis of "
              + commutant.dimension()
              + " such matrices is past the limit of "
              + BASIS_ENTRIES
              + " entries; save the block form, which describes the commutant");
    }
    return commutant.basis();
  }

  /** The block forms that a result holds; those of an analysis in the paper's order. */
  static List<BlockForm> forms(Result result) {
    if (!(result instanceof Analysis analysis)) {
      return result instanceof BlockForm form ? List.of(form) : List.of();
    }
    List<BlockForm> forms = new ArrayList<>(List.of(analysis.triangular()));
    analysis.unitary().ifPresent(forms::add);
    forms.add(analysis.invertible());
    return forms;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
