package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.check.Fit;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Frame;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Triangular forms at sizes where one Schur form gives several cuts, and strips are measured. */
class LargeFlagTest {
  private final Random random = new Random(1);
  private final Arithmetic doubles =
      Backends.named("double").open(MatrixSet.of(new double[][] {{0.5}}));
  private final Numerics numerics = doubles.numerics().orElseThrow();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void allFactorsOfAHiddenChainOrSumAreFound(boolean coupled) {
    List<Integer> sizes = List.of(1, 39, 60, 100, 120);
    FieldMatrix basis = numerics.orthonormalize(gaussian(320));
    List<Matrix> matrices =
        Stream.generate(() -> basis.times(planted(sizes, coupled)).times(basis.adjoint()))
            .limit(3)
            .map(FieldMatrix::toMatrix)
            .toList();
    BlockForm form = Blockform.of(MatrixSet.of(matrices)).backend("double").triangularize();
    assertEquals(sizes, form.sizes());
    assertEquals(Finest.NUMERICAL, form.finest());
  }

  @Test
  void everyEntryBelowTheBlocksCountsAndNoOther() {
    List<Integer> sizes = List.of(1, 100, 40, 130, 3, 26);
    FieldMatrix below = planted(sizes, true).transpose();
    int[] starts = Matrices.starts(sizes);
    double expected = 0;
    for (int j = 0; j < sizes.size(); j++) {
      FieldMatrix strip = below.block(starts[j + 1], starts[j], 300 - starts[j + 1], sizes.get(j));
      expected = Math.hypot(expected, numerics.norm(strip));
    }
    FieldMatrix basis = numerics.orthonormalize(gaussian(300));
    FieldMatrix matrix = basis.times(planted(sizes, true).plus(below)).times(basis.adjoint());
    Fit fit =
        new Fit(Frame.of(Form.TRIANGULAR, Matrices.cut(basis, sizes), Certificate.UNEXAMINED));
    assertTrue(expected > 100);
    assertEquals(expected, fit.measure(matrix).residual(), 1e-9);
  }

  private FieldMatrix planted(List<Integer> sizes, boolean coupled) {
    int[] block =
        IntStream.range(0, sizes.size())
            .flatMap(j -> IntStream.generate(() -> j).limit(sizes.get(j)))
            .toArray();
    return doubles.matrix(
        Matrix.of(
            block.length,
            block.length,
            (i, j) ->
                Value.of(
                    block[i] == block[j] || (coupled && block[i] < block[j])
                        ? random.nextGaussian()
                        : 0,
                    0)));
  }

  private FieldMatrix gaussian(int size) {
    return planted(List.of(size), false);
  }
}
