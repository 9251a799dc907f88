package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Covariance matrices with noise of percents: their blocks, the advice, and given sizes. */
class NoisySetsTest {
  private static final List<Integer> SIZES = List.of(1, 1, 8, 8, 14);
  private static final int N = 32;

  private final Random random = new Random(1);
  private final Arithmetic doubles =
      Backends.named("double").open(MatrixSet.of(new long[][] {{1}}));
  private final Numerics numerics = doubles.numerics().orElseThrow();
  private final FieldMatrix mixing = numerics.orthonormalize(gaussian(N));

  @Test
  void everyLooserToleranceFindsTheBlocks() {
    Blockform set = covariances(0.01);
    for (double tolerance : new double[] {0.012, 0.02, 0.05, 0.1}) {
      BlockForm form = set.tolerance(tolerance).diagonalize();
      assertEquals(SIZES, form.sizes());
      assertEquals(Finest.NUMERICAL, form.finest());
      assertTrue(
          form.residual() < 0.01 && crosstalk(form) < 2e-5,
          form.residual() + " " + crosstalk(form));
    }
  }

  @Test
  void aSplitThatMissesByLittleIsNotDenied() {
    Blockform set = covariances(0.01);
    double residual = set.fit(SIZES).residual();
    BlockForm form = set.tolerance(0.99 * residual).diagonalize();
    assertTrue(form.sizes().size() < SIZES.size());
    assertEquals(Finest.UNKNOWN, form.finest());
  }

  @ParameterizedTest
  @CsvSource({"3e-8", "1e-5", "0.01"})
  void oneBlockComesWithPartitionsAndAHint(double noise) {
    Blockform set = covariances(noise);
    BlockForm form = set.diagonalize();
    assertEquals(List.of(N), form.sizes());
    assertFalse(form.notes().toString().contains("exact"), form.notes()::toString);
    BlockForm.Hint hint = form.hint().orElseThrow();
    assertEquals(SIZES, hint.sizes());
    assertEquals(SIZES, set.tolerance(hint.tolerance()).diagonalize().sizes());
    List<BlockForm.Partition> rows = form.partitions();
    int planted = rows.stream().map(BlockForm.Partition::sizes).toList().indexOf(SIZES);
    assertTrue(rows.get(planted).residual() < noise && rows.get(planted + 1).residual() > 0.1);
  }

  @Test
  void givenSizesAreFittedAtAnyNoise() {
    Blockform set = covariances(0.3);
    BlockForm form = set.fit(List.of(8, 1, 14, 1, 8));
    assertEquals(SIZES, form.sizes());
    assertEquals(Finest.UNKNOWN, form.finest());
    assertTrue(
        form.residual() > 0.1 && form.residual() <= form.tolerance() && crosstalk(form) < 0.02);
    assertTrue(set.verify(form.claim()).holds());
  }

  @Test
  void aFitIsComplexOnlyWhereThatIsBetter() {
    Blockform rotation = Blockform.of(MatrixSet.of(new long[][] {{1, -3}, {3, 1}}));
    assertTrue(rotation.fit(List.of(1, 1)).residual() < 1e-14);
    assertThrows(NoAnswerException.class, () -> rotation.over(Over.REAL).fit(List.of(1, 1)));
    Blockform shear = Blockform.of(MatrixSet.of(new long[][] {{1, 1}, {0, 9}}));
    assertTrue(shear.fit(List.of(1, 1)).basis().isReal());
  }

  @Test
  void sizesThatDoNotFitAreBadInput() {
    Blockform set = Blockform.of(MatrixSet.of(new long[][] {{1, 2}, {2, 1}}));
    for (List<Integer> sizes : List.of(List.of(1), List.of(1, 2), List.of(2, 0), List.of(3, -1))) {
      assertThrows(InvalidInputException.class, () -> set.fit(sizes));
    }
    assertThrows(InvalidInputException.class, () -> set.backend("exact").fit(List.of(1, 1)));
  }

  /** The share of the largest block that lies outside its true subspace. */
  private double crosstalk(BlockForm form) {
    FieldMatrix found = doubles.matrix(form.columns(SIZES.size() - 1));
    double outside =
        numerics.norm(Matrices.columns(mixing, 0, N - found.columns()).adjointTimes(found));
    return outside * outside / found.columns();
  }

  private Blockform covariances(double noise) {
    List<Matrix> set = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      List<FieldMatrix> blocks =
          SIZES.stream()
              .map(this::gaussian)
              .map(g -> g.adjointTimes(g).scaledBy(1.0 / g.rows()))
              .toList();
      FieldMatrix clean = mixing.times(Matrices.blockDiagonal(blocks)).times(mixing.adjoint());
      FieldMatrix half = gaussian(N);
      FieldMatrix error = half.plus(half.adjoint());
      double weight = noise * numerics.norm(Matrices.centred(clean)) / numerics.norm(error);
      set.add(clean.plus(error.scaledBy(weight)).toMatrix());
    }
    return Blockform.of(MatrixSet.of(set));
  }

  private FieldMatrix gaussian(int size) {
    double[] entries =
        Stream.generate(random::nextGaussian)
            .limit((long) size * size)
            .mapToDouble(x -> x)
            .toArray();
    return doubles.matrix(Matrix.ofColumnMajor(size, size, entries, null));
  }
}
