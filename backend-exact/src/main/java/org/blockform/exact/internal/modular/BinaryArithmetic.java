package org.blockform.exact.internal.modular;

import com.google.common.base.Preconditions;
import java.util.List;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.EntryValues;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.sparse.EliminatedMaps;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Intertwiners;

/** Makes the matrices over GF(2), which hold 64 entries a word. */
final class BinaryArithmetic implements Arithmetic {
  static final BinaryArithmetic INSTANCE = new BinaryArithmetic();
  static final PrimeField FIELD = new PrimeField(2);

  private BinaryArithmetic() {}

  @Override
  public PrimeField field() {
    return FIELD;
  }

  @Override
  public BinaryMatrix matrix(Matrix matrix) {
    long[][] columns = new long[matrix.columns()][Bits.words(matrix.rows())];
    matrix.forEachNonZero(
        (row, column) -> {
          Value entry = matrix.get(row, column);
          int bit = entry.equals(Value.ONE) ? 1 : EntryValues.evaluate(entry, FIELD, row, column);
          Bits.add(columns[column], row, bit);
        });
    return new BinaryMatrix(matrix.rows(), columns);
  }

  @Override
  public Intertwiners intertwiners(List<Matrix> sources, List<Matrix> targets, Random random) {
    return EliminatedMaps.of(sources, targets, 2, random)
        .orElseGet(() -> Arithmetic.super.intertwiners(sources, targets, random));
  }

  @Override
  public BinaryMatrix integers(int rows, int columns, long[] entries) {
    Preconditions.checkArgument(
        entries.length == Shapes.size(rows, columns), "the entries do not fill the shape");
    long[][] packed = new long[columns][Bits.words(rows)];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        Bits.add(packed[column], row, entries[column * rows + row] & 1);
      }
    }
    return new BinaryMatrix(rows, packed);
  }
}
