package org.blockform.internal.presentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.GramSchmidt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;

/**
 * Step 8 of Algorithm A within one section: Gram–Schmidt without square roots, which are taken only
 * when the columns are written. Copies have proportional inner products, so they stay identical.
 */
final class OrthogonalSection {
  /** The splitting field of more conjugate blocks than this can pass degree 24. */
  static final int MAX_EXACT_CLASSES = 4;

  final Decimals.Numbers numbers;

  /** For each block: orthogonal columns in the section's coordinates, and their squared lengths. */
  final List<FieldMatrix> bases = new ArrayList<>();

  final List<FieldMatrix> squares = new ArrayList<>();
  private final FieldMatrix columns;
  private final FieldMatrix gram;

  /**
   * Orthogonalises.
   *
   * @param orthogonalClasses whether blocks of different classes are known to be orthogonal
   */
  OrthogonalSection(
      FieldMatrix columns,
      FieldMatrix gram,
      List<Frame.Block> blocks,
      boolean orthogonalClasses,
      Decimals.Numbers numbers) {
    this.numbers = numbers;
    this.columns = numbers.of(columns);
    this.gram = numbers.of(gram);
    GramSchmidt gramSchmidt = new GramSchmidt(this.gram, numbers.areExact());
    for (Frame.Block block : blocks) {
      Interrupts.check();
      FieldMatrix rest = numbers.of(block.coordinates());
      for (int earlier = 0; earlier < bases.size(); earlier++) {
        if (!orthogonalClasses || blocks.get(earlier).label() == block.label()) {
          rest = gramSchmidt.without(bases.get(earlier), rest);
        }
      }
      FieldMatrix basis =
          rest.columns() == 1 ? rest : Matrices.beside(gramSchmidt.orthogonal(rest));
      FieldMatrix products = basis.adjointTimes(this.gram.times(basis));
      List<FieldMatrix> lengths =
          IntStream.range(0, basis.columns()).mapToObj(j -> products.block(j, j, 1, 1)).toList();
      if (numbers.areExact() && !products.minus(Matrices.blockDiagonal(lengths)).isZero()) {
        throw new FailedAttempt("the columns of a block are not orthogonal");
      }
      bases.add(basis);
      squares.add(Matrices.above(lengths));
    }
  }

  /** The unit columns of S for each block. */
  List<Matrix> values() {
    long[] ones = new long[columns.rows()];
    Arrays.fill(ones, 1);
    FieldMatrix unscaled = columns.arithmetic().integers(ones.length, 1, ones);
    return IntStream.range(0, bases.size())
        .mapToObj(j -> numbers.values(columns.times(bases.get(j)), unscaled, squares.get(j)))
        .toList();
  }

  /** The diagonal block of a matrix that acts on the section. */
  Matrix block(int j, FieldMatrix matrix) {
    FieldMatrix basis = bases.get(j);
    FieldMatrix paired = gram.times(basis);
    FieldMatrix block =
        Matrices.solve(
            paired.adjointTimes(basis), paired.adjointTimes(numbers.of(matrix).times(basis)));
    return numbers.values(block, squares.get(j), squares.get(j));
  }
}
