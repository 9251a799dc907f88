package org.blockform.exact.internal;

import static org.blockform.exact.internal.Fixtures.assertEqual;
import static org.blockform.exact.internal.Fixtures.matrix;
import static org.blockform.exact.internal.Fixtures.over;
import static org.blockform.exact.internal.Fixtures.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.blockform.exact.internal.modular.Primes;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.Reach;
import org.blockform.spi.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactMatrixTest {
  private final Arithmetic rationals = over("1");
  private final Random random = new Random(1);

  private FieldMatrix mixed(
      Arithmetic arithmetic, String generator, int rows, int columns, int bits) {
    return random(arithmetic, random, rows, columns, bits)
        .plus(
            random(arithmetic, random, rows, columns, bits)
                .scaledBy(matrix(arithmetic, generator)));
  }

  @ParameterizedTest
  @CsvSource({"1/3, 30, 4", "1/3, 20, 150", "i, 12, 40", "E(5), 6, 3", "sqrt(1+sqrt(2))/2, 5, 3"})
  void eliminatesExactly(String generator, int rank, int bits) {
    Arithmetic arithmetic = over(generator);
    FieldMatrix tall = mixed(arithmetic, generator, rank + 3, rank, bits);
    FieldMatrix product = tall.times(mixed(arithmetic, generator, rank, rank + 2, bits));
    FieldMatrix kernel = product.kernel(0);
    assertEqual(arithmetic.identity(2), kernel.block(rank, 0, 2, 2));
    assertTrue(product.times(kernel).isZero());
    Span span = product.span(0);
    assertEqual(arithmetic.identity(rank), span.coordinates().times(span.basis()));
    assertEqual(tall, span.basis().times(span.coordinates().times(tall)));
    FieldMatrix side = tall.block(0, 0, rank + 3, 1);
    assertEqual(side, product.times(product.solve(side).orElseThrow()));
    assertTrue(product.solve(random(arithmetic, random, rank + 3, 1, 9)).isEmpty());
  }

  @Test
  void seesThroughUnluckyPrimes() {
    String multiple = Primes.get(0) + "*" + Primes.get(1);
    assertEquals(0, matrix(rationals, "1 1; 1 1+" + multiple).kernel(0).columns());
    FieldMatrix row = matrix(rationals, multiple + " 1");
    assertEqual(matrix(rationals, "-1/(" + multiple + "); 1"), row.kernel(0));
    assertEqual(
        matrix(rationals, "1/(" + multiple + "); 0"),
        row.solve(matrix(rationals, "1")).orElseThrow());
    FieldMatrix regular = matrix(rationals, "1 1; 1 1+" + multiple);
    assertEqual(
        rationals.identity(2), regular.times(regular.solve(rationals.identity(2)).orElseThrow()));
  }

  @Test
  void combinesWithDecimalWeightsAcrossFields() {
    List<FieldMatrix> terms = List.of(matrix(rationals, "1/3 i"), matrix(rationals, "sqrt(2) 10"));
    assertEqual(
        matrix(rationals, "-1+sqrt(2)/10 1-3*i"), rationals.combine(terms, new double[] {-3, 0.1}));
  }

  @Test
  void findsAShortBasisOfAllIntegerVectorsInASpan() {
    FieldMatrix hidden = random(rationals, random, 40, 15, 2);
    FieldMatrix reduced = hidden.times(random(rationals, random, 15, 15, 60)).reducedBasis();
    assertTrue(
        Arrays.stream(reduced.toMatrix().realParts()).allMatch(x -> Math.abs(x) <= 9),
        reduced::toString);
    double[] coordinates = reduced.solve(hidden).orElseThrow().toMatrix().realParts();
    assertTrue(Arrays.stream(coordinates).allMatch(x -> x == Math.rint(x)));
  }

  @Test
  void shortensVectorsOfVeryDifferentLengths() {
    FieldMatrix small = random(rationals, random, 12, 4, 2);
    FieldMatrix huge =
        random(rationals, random, 12, 1, 90)
            .plus(small.times(random(rationals, random, 4, 1, 300)));
    double[] entries = huge.beside(List.of(small)).reducedBasis().toMatrix().realParts();
    assertTrue(Arrays.stream(entries).allMatch(x -> Math.abs(x) < 0x1p93));
  }

  @Test
  void keepsAPlainBasis() {
    assertEqual(
        matrix(rationals, "0 1; 1 0; 0 -1"),
        matrix(rationals, "0 -1/2; 3 0; 0 1/2").reducedBasis());
    assertEqual(matrix(rationals, "3; -2*i"), matrix(rationals, "-1/2; i/3").reducedBasis());
  }

  @ParameterizedTest
  @CsvSource({"1/7", "sqrt(5)/3", "E(5)", "sqrt(2)+i"})
  void liftsAnInverseFromItsImages(String generator) {
    Arithmetic arithmetic = over(generator);
    FieldMatrix square = mixed(arithmetic, generator, 5, 5, 20);
    ModularImages images = arithmetic.modularImages().orElseThrow();
    Function<List<FieldMatrix>, FieldMatrix> invert =
        one -> one.get(0).solve(one.get(0).arithmetic().identity(5)).orElseThrow();
    Predicate<FieldMatrix> inverts = x -> square.times(x).minus(arithmetic.identity(5)).isZero();
    assertTrue(inverts.test(images.lift(List.of(square), invert, inverts).orElseThrow()));
    assertTrue(images.lift(List.of(square), invert, x -> false).isEmpty());
    List<FieldMatrix> reduced = images.reduce(List.of(square, square.times(square)), 3);
    assertEqual(reduced.get(1), reduced.get(0).times(reduced.get(0)));
    assertNotEquals(
        reduced.get(0).arithmetic().field().characteristic(),
        images.reduce(List.of(square), 4).get(0).arithmetic().field().characteristic());
  }

  @Test
  void liftsDespiteAPrimeThatGivesOtherEntries() {
    FieldMatrix column = random(rationals, random, 3, 1, 90);
    Optional<FieldMatrix> lifted =
        rationals
            .modularImages()
            .orElseThrow()
            .lift(
                List.of(column),
                one ->
                    one.get(0)
                        .scaledBy(
                            one.get(0).arithmetic().field().characteristic() == Primes.get(1)
                                ? 5
                                : 1),
                candidate -> candidate.minus(column).isZero());
    assertEqual(column, lifted.orElseThrow());
  }

  @Test
  void stopsWhenInterrupted() {
    FieldMatrix square = random(rationals, random, 8, 8, 8);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Fixtures.parts(square, Reach.COMPLEX));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
