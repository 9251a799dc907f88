package org.blockform.exact.internal;

import static org.blockform.exact.internal.Fixtures.apply;
import static org.blockform.exact.internal.Fixtures.assertEqual;
import static org.blockform.exact.internal.Fixtures.companion;
import static org.blockform.exact.internal.Fixtures.matrix;
import static org.blockform.exact.internal.Fixtures.over;
import static org.blockform.exact.internal.Fixtures.parts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
  /** The base field, the lower coefficients of a polynomial, the reach, and degree^multiplicity. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1       | -2 0 0                    | OWN_FIELD | 3^1
          1       | -2 0 0                    | REAL      | 1^1 2^1
          1       | -2 0 0                    | COMPLEX   | 1^1 1^1 1^1
          1       | 4 0 0 -4 0 0              | COMPLEX   | 1^2 1^2 1^2
          1       | 4 0 0 -4 0 0              | REAL      | 1^2 2^2
          1       | 1 0 2 0                   | COMPLEX   | 1^2 1^2
          1       | 1 1 0 0                   | REAL      | 2^1 2^1
          1       | -1/3 -1 0 0 0             | REAL      | 1^1 1^1 1^1 2^1
          1       | -1 -1 0 0 0 0 0 0         | REAL      | 1^1 1^1 2^1 2^1 2^1
          1       | -1 0 0 0 0 0 0            | REAL      | 1^1 2^1 2^1 2^1
          1       | 11 -2 4 -3                | REAL      | 2^1 2^1
          1       | 0 0 -1/4 0 0              | OWN_FIELD | 1^2 3^1
          i       | 1 0 0 0                   | OWN_FIELD | 2^1 2^1
          i       | -i 0 0 0 0 0              | OWN_FIELD | 2^1 4^1
          i       | -1 0 0 -2*i 0 0           | OWN_FIELD | 1^2 2^2
          i       | 1+i 1 0                   | COMPLEX   | 1^1 1^1 1^1
          sqrt(2) | 1 0 -10 0                 | OWN_FIELD | 2^1 2^1
          sqrt(2) | -sqrt(2) 1 0              | REAL      | 1^1 2^1
          sqrt(2) | 1 1 1 1                   | REAL      | 2^1 2^1
          E(5)    | -1 0 0 0 0                | OWN_FIELD | 1^1 1^1 1^1 1^1 1^1
          root(-1,-1,0,0,0,1;1.2,0) | 1 2 1 0 0 -2 -2 0 0 0 | OWN_FIELD | 1^2 4^2
          """)
  void splitsIntoPrimaryParts(String base, String lower, Reach reach, String expected) {
    Arithmetic arithmetic = over(base);
    FieldMatrix matrix = companion(arithmetic, lower);
    List<PrimaryPart> parts = parts(matrix, reach);
    assertEquals(
        expected,
        parts.stream()
            .map(part -> part.degree() + "^" + part.multiplicity())
            .collect(Collectors.joining(" ")));
    for (PrimaryPart part : parts) {
      assertFalse(part.vector().isZero() || part.transposedVector().isZero());
      assertTrue(apply(part.factor(), matrix, part.vector()).isZero());
      assertTrue(apply(part.factor(), matrix.transpose(), part.transposedVector()).isZero());
      FieldMatrix image = part.space().basis();
      assertEqual(
          arithmetic.identity(part.degree() * part.multiplicity()),
          part.space().coordinates().times(image));
      for (int k = 0; k < part.multiplicity(); k++) {
        image = apply(part.factor(), matrix, image);
      }
      assertTrue(image.isZero());
      assertTrue(reach != Reach.REAL || part.space().basis().toMatrix().isReal());
    }
    List<FieldMatrix> spaces = parts.stream().map(part -> part.space().basis()).toList();
    assertTrue(arithmetic.embedding().orElseThrow().areIndependent(spaces));
  }

  @ParameterizedTest
  @CsvSource({"1", "sqrt(2)"})
  void findsShortFactorsInASkewBasis(String base) {
    Arithmetic arithmetic = over(base);
    FieldMatrix block =
        companion(arithmetic, "4 0 0 -4 0 0").scaledBy(matrix(arithmetic, base + "/3"));
    FieldMatrix zero = arithmetic.zero(6, 6);
    FieldMatrix twice = block.beside(List.of(zero)).above(List.of(zero.beside(List.of(block))));
    FieldMatrix basis = Fixtures.random(arithmetic, new Random(4), 12, 12, 60);
    List<PrimaryPart> parts = parts(basis.solve(twice.times(basis)).orElseThrow(), Reach.OWN_FIELD);
    assertEquals(List.of(4), parts.stream().map(PrimaryPart::multiplicity).toList());
    assertEqual(parts(block, Reach.OWN_FIELD).get(0).factor(), parts.get(0).factor());
  }

  @Test
  void givesAllEigenvectorsOfALongCycleTheirLengths() {
    Arithmetic rationals = over("1");
    FieldMatrix cycle = Fixtures.cycle(rationals, 60);
    List<PrimaryPart> parts = parts(cycle, Reach.COMPLEX);
    assertEquals(60, parts.size());
    for (PrimaryPart part : parts) {
      assertEqual(matrix(rationals, "60"), part.vector().adjointTimes(part.vector()));
    }
    assertEquals(31, parts(cycle, Reach.REAL).size());
  }

  @Test
  void conjugatesWithinTheFieldOfANormalMatrix() {
    Arithmetic rationals = over("1");
    FieldMatrix cycle = Fixtures.cycle(rationals, 17);
    FieldMatrix normal = cycle.plus(cycle.times(cycle).times(cycle).scaledBy(2));
    FieldMatrix vector = parts(normal, Reach.COMPLEX).get(5).vector();
    assertEquals(1, rationals.embedding().orElseThrow().signum(vector.adjointTimes(vector)));
  }

  @Test
  void joinsConjugateFieldsUpToTheLimit() {
    Arithmetic rationals = over("1");
    FieldMatrix sum = rationals.zero(1, 1);
    for (PrimaryPart part : parts(companion(rationals, "1 1 0 3"), Reach.COMPLEX)) {
      sum = sum.plus(part.factor().block(0, 0, 1, 1));
    }
    assertEqual(matrix(rationals, "3"), sum);
    List<PrimaryPart> eight = parts(companion(rationals, "-1 -1 0 0 0 0 0 0"), Reach.COMPLEX);
    assertThrows(
        FieldTooLargeException.class, () -> eight.get(0).vector().plus(eight.get(1).vector()));
  }

  @Test
  void extendsAnExtension() {
    Arithmetic rationals = over("1");
    FieldMatrix root =
        parts(companion(rationals, "-2 0 0"), Reach.COMPLEX).get(1).factor().block(0, 0, 1, 1);
    FieldMatrix matrix =
        matrix(rationals, "0 0; 1 1").plus(matrix(rationals, "0 1; 0 0").scaledBy(root));
    List<PrimaryPart> parts = parts(matrix, Reach.COMPLEX);
    assertEquals(2, parts.size());
    assertEqual(
        root.scaledBy(-1),
        parts.get(0).factor().block(0, 0, 1, 1).times(parts.get(1).factor().block(0, 0, 1, 1)));
  }

  @Test
  void reachesAHugeFieldOnlyWhenAsked() {
    Iterator<PrimaryPart> parts =
        Fixtures.cycle(over("1"), 131).primaryParts(Reach.COMPLEX, Fixtures.ANY).iterator();
    assertEquals(1, parts.next().degree());
    assertThrows(FieldTooLargeException.class, parts::next);
  }
}
