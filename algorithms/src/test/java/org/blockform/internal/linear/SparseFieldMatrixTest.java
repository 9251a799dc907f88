package org.blockform.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that fill are multiplied in bulk, and must give what dense ones do. */
class SparseFieldMatrixTest {
  private static final int SIZE = 90;

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.7, 1})
  void anyFillGivesTheDenseResult(double fill) {
    Random random = new Random(0);
    Matrix first = filled(fill, random);
    Matrix second = filled(fill, random);
    Arithmetic dense = Backends.named("double").open(MatrixSet.of(first, second));
    Arithmetic sparse = SparseArithmetic.over(dense);
    FieldMatrix a = sparse.matrix(first);
    FieldMatrix b = sparse.matrix(second);
    FieldMatrix denseA = dense.matrix(first);
    FieldMatrix denseB = dense.matrix(second);
    same(denseA.times(denseB), a.times(b));
    same(denseA.times(denseB), a.times(denseB));
    same(denseA.adjointTimes(denseB), a.adjointTimes(b));
    same(denseA.adjointTimes(denseB), a.adjointTimes(denseB));
    same(
        Matrices.columns(denseA, 3, 20).minus(Matrices.columns(denseB, 40, 20)),
        Matrices.columns(a, 3, 20).minus(Matrices.columns(b, 40, 20)));
  }

  private static Matrix filled(double fill, Random random) {
    Value[] entries = new Value[SIZE * SIZE];
    for (int e = 0; e < entries.length; e++) {
      entries[e] =
          random.nextDouble() < fill
              ? Value.of(random.nextGaussian(), random.nextGaussian())
              : Value.of(0);
    }
    return Matrix.of(SIZE, SIZE, (i, j) -> entries[i * SIZE + j]);
  }

  private static void same(FieldMatrix expected, FieldMatrix found) {
    Arithmetic dense = expected.arithmetic();
    FieldMatrix error = expected.minus(dense.matrix(found.toMatrix()));
    assertEquals(0, dense.numerics().orElseThrow().norm(error), 1e-11);
  }
}
