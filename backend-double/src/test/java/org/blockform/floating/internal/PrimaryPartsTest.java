package org.blockform.floating.internal;

import static org.blockform.floating.internal.Samples.NUMERICS;
import static org.blockform.floating.internal.Samples.REAL;
import static org.blockform.floating.internal.Samples.assertClose;
import static org.blockform.floating.internal.Samples.assertOrthonormal;
import static org.blockform.floating.internal.Samples.assertSmall;
import static org.blockform.floating.internal.Samples.diagonal;
import static org.blockform.floating.internal.Samples.directSum;
import static org.blockform.floating.internal.Samples.jordan;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.Test;

class PrimaryPartsTest {
  private static final int SEEDS = 60;
  private static final FieldMatrix TURN = Samples.of(new double[] {1, -2}, new double[] {2, 1});

  @Test
  void conjugatePairsSplitOverTheComplexNumbersOnly() {
    FieldMatrix x = new Samples(0, false).hidden(directSum(TURN, TURN, diagonal(3)), 10);
    assertEquals("[1x1, 2x2]", shape(checked(x, Reach.OWN_FIELD, 1e-12)));
    assertEquals("[1x1, 2x2]", shape(checked(x, Reach.REAL, 1e-12)));
    List<PrimaryPart> parts = checked(x, Reach.COMPLEX, 1e-12);
    assertEquals("[1x1, 1x2, 1x2]", shape(parts));
    for (PrimaryPart part : parts) {
      assertEquals(part.multiplicity() == 1, part.space().basis().toMatrix().isReal());
    }
    Arithmetic complex = new DoubleBackend().open(MatrixSet.of(new String[][] {{"i"}}));
    FieldMatrix held = complex.matrix(x.toMatrix());
    assertEquals("[1x1, 1x2, 1x2]", shape(checked(held, Reach.OWN_FIELD, 1e-12)));
  }

  @Test
  void jordanBlocksStayWholeAndGiveAccurateVectors() {
    FieldMatrix planted =
        directSum(
            jordan(7, 0),
            jordan(3, 0),
            jordan(1, 0),
            jordan(4, 1),
            jordan(4, 1),
            jordan(2, -1),
            diagonal(2, 2, 2, 0.5));
    for (int seed = 0; seed < SEEDS; seed++) {
      FieldMatrix x = new Samples(seed, seed % 2 == 0).hidden(planted, seed % 3 == 0 ? 1 : 30);
      assertEquals("[1x1, 1x11, 1x2, 1x3, 1x8]", shape(checked(x, Reach.OWN_FIELD, 1e-10)));
    }
  }

  @Test
  void defectiveConjugatePairsHaveDegreeTwo() {
    FieldMatrix link = Samples.of(6, 6, (i, j) -> i + 2 == j ? 1 : 0);
    FieldMatrix planted = directSum(directSum(TURN, TURN, TURN).plus(link), TURN, jordan(2, 1));
    for (int seed = 0; seed < SEEDS; seed++) {
      FieldMatrix x = new Samples(seed, false).hidden(planted, 10);
      assertEquals("[1x2, 2x4]", shape(checked(x, Reach.REAL, 1e-11)));
      assertEquals("[1x2, 1x4, 1x4]", shape(checked(x, Reach.COMPLEX, 1e-11)));
    }
  }

  @Test
  void repeatedEigenvaluesSurviveABadBasis() {
    FieldMatrix planted = Samples.of(60, 60, (i, j) -> i.equals(j) ? i % 3 : 0);
    for (int seed = 0; seed < 6; seed++) {
      FieldMatrix x = new Samples(seed, seed % 2 == 0).hidden(planted, 1000);
      assertEquals("[1x20, 1x20, 1x20]", shape(checked(x, Reach.OWN_FIELD, 1e-11)));
    }
  }

  @Test
  void soundEigenvaluesStandApartFromAnIllConditionedMass() {
    Samples samples = new Samples(1, false);
    FieldMatrix mass = Samples.of(80, 80, (i, j) -> i > j ? 0 : samples.random.nextGaussian());
    FieldMatrix x = samples.hidden(directSum(mass, diagonal(9, -7)), 1);
    List<PrimaryPart> parts = checked(x, Reach.COMPLEX, Double.POSITIVE_INFINITY);
    assertEquals(-9, parts.get(0).factor().toMatrix().get(0, 0).real(), 1e-12);
    assertEquals(7, parts.get(1).factor().toMatrix().get(0, 0).real(), 1e-12);
    assertTrue(parts.stream().anyMatch(part -> part.multiplicity() > 20));
    assertTrue(parts.stream().filter(part -> part.multiplicity() == 1).count() > 2);
  }

  @Test
  void theResolutionDecidesWhatIsDistinct() {
    FieldMatrix close = Samples.of(new double[] {0, 1}, new double[] {0, 1e-3});
    assertEquals("[1x1, 1x1]", shape(close.primaryParts(Reach.REAL, new Resolution(1e-7, 2e3))));
    assertEquals("[1x2]", shape(close.primaryParts(Reach.REAL, new Resolution(1e-7, 500))));
    assertEquals("[1x2]", shape(close.primaryParts(Reach.REAL, new Resolution(1e-5, 2e3))));
    FieldMatrix nearlyReal = Samples.of(new double[] {1, -1e-6}, new double[] {1e-6, 1});
    assertEquals("[2x1]", shape(nearlyReal.primaryParts(Reach.REAL, new Resolution(1e-7, 10))));
    assertEquals("[1x2]", shape(nearlyReal.primaryParts(Reach.REAL, new Resolution(1e-5, 10))));
  }

  @Test
  void anyMatrixIsDecomposed() {
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
      Samples samples = new Samples(seed, seed % 2 == 0);
      int n = samples.random.nextInt(seed % 20 == 0 ? 70 : 14);
      Reach reach = seed % 4 < 2 ? Reach.OWN_FIELD : Reach.COMPLEX;
      checked(samples.gaussian(n, n).scaledBy(Math.pow(1e100, seed % 3 - 1)), reach, 1e-11);
      checked(samples.degenerate(n, n), reach, 1e-8);
      FieldMatrix cycle = Samples.of(n, n, (i, j) -> (i + 1) % n == j ? 1 : 0);
      assertEquals(n, checked(cycle.scaledBy(samples.gaussian(1, 1)), Reach.COMPLEX, 1e-12).size());
    }
  }

  /** The parts, after checking that they are a primary decomposition. */
  private static List<PrimaryPart> checked(FieldMatrix x, Reach reach, double vectorError) {
    double norm = NUMERICS.norm(x);
    List<PrimaryPart> parts = new ArrayList<>();
    x.primaryParts(reach, new Resolution(1e-14 * norm, 1e6)).forEach(parts::add);
    FieldMatrix all = REAL.zero(x.rows(), 0);
    for (PrimaryPart part : parts) {
      FieldMatrix basis = part.space().basis();
      assertOrthonormal(basis);
      assertEquals(part.degree() * part.multiplicity(), basis.columns());
      FieldMatrix image = x.times(basis);
      assertClose(image, basis.times(part.space().coordinates().times(image)), 1e-9 * norm);
      if (Double.isFinite(vectorError)) {
        double bound = vectorError * Math.pow(norm, part.degree());
        assertSmall(apply(part, x, part.vector()), bound);
        assertSmall(apply(part, x.transpose(), part.transposedVector()), bound);
      }
      all = Samples.beside(all, basis);
    }
    assertEquals(x.rows(), all.columns());
    assertEquals(0, all.kernel(1e-8).columns());
    return parts;
  }

  private static FieldMatrix apply(PrimaryPart part, FieldMatrix x, FieldMatrix vector) {
    assertOrthonormal(vector);
    FieldMatrix sum = vector;
    for (int k = part.degree() - 1; k >= 0; k--) {
      sum = x.times(sum).plus(vector.scaledBy(part.factor().block(k, 0, 1, 1)));
    }
    return sum;
  }

  /** Degree and multiplicity of each part, sorted as text. */
  private static String shape(Iterable<PrimaryPart> parts) {
    List<String> shapes = new ArrayList<>();
    parts.forEach(part -> shapes.add(part.degree() + "x" + part.multiplicity()));
    return shapes.stream().sorted().toList().toString();
  }
}
