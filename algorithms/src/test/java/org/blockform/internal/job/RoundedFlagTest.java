package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.answer.FormAnswer;
import org.junit.jupiter.api.Test;

class RoundedFlagTest {
  private static final int SIZE = 36;

  /** A large shift makes all entries off the diagonal cancel. */
  @Test
  void doublesKeepTheZerosAndTheSmallEntriesOfAnExactFlag() {
    Random random = new Random(0);
    MatrixSet set = MatrixSet.of(hidden(random, 0), hidden(random, 1L << 55));
    BlockForm form = Blockform.of(set).backend("exact").triangularize();
    assertEquals(2, form.sizes().size());
    for (int k = 0; k < 2; k++) {
      Matrix exact = form.transformed(k);
      Matrix rounded = FormAnswer.inDoubles(form, k);
      for (int e = 0; e < SIZE * SIZE; e++) {
        double entry = exact.get(e / SIZE, e % SIZE).real();
        assertEquals(entry, rounded.get(e / SIZE, e % SIZE).real(), 1e-9 * Math.abs(entry));
      }
    }
    assertNotEquals(form.transformed(0), FormAnswer.inDoubles(form, 0));
  }

  /** Block triangular, until the first half of the coordinates is added to the second. */
  private static Matrix hidden(Random random, long shift) {
    int half = SIZE / 2;
    long[][] a = new long[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      for (int j = i < half ? 0 : half; j < SIZE; j++) {
        a[i][j] = random.nextInt(-3, 4) + (i == j ? shift : 0);
      }
    }
    for (int k = 0; k < half; k++) {
      for (int j = 0; j < SIZE; j++) {
        a[half + k][j] += a[k][j];
      }
      for (int i = 0; i < SIZE; i++) {
        a[i][k] -= a[i][half + k];
      }
    }
    return Matrix.of(SIZE, SIZE, (i, j) -> Value.of(a[i][j]));
  }
}
