package org.blockform.exact.internal.rational;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.exact.internal.modular.Primes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerArithmeticTest {
  private final Random random = new Random(2);

  /** Often extreme, so that sums come near to overflowing. */
  private BigInteger number(int bits) {
    BigInteger size =
        random.nextBoolean()
            ? new BigInteger(bits, random)
            : BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    return random.nextInt(8) == 0 ? size.negate() : size;
  }

  private IntegerMatrix matrix(int rows, int columns, int bits, int percent) {
    return IntegerMatrix.of(
        rows, columns, k -> random.nextInt(100) < percent ? number(bits) : BigInteger.ZERO);
  }

  @ParameterizedTest
  @CsvSource({
    "32, 28, 29, 100",
    "32, 29, 29, 100",
    "9, 62, 62, 100",
    "20, 3, 900, 100",
    "20, 900, 3, 10",
    "16, 100, 100, 100",
    "40, 700, 700, 100",
    "2, 3000, 3000, 100",
    "30, 5, 5, 10",
    "30, 400, 400, 10"
  })
  void everyProductAgreesWithTheDefinition(int size, int leftBits, int rightBits, int percent) {
    assertProduct(
        matrix(size + 1, size, leftBits, percent), matrix(size, size + 20, rightBits, 100));
  }

  @Test
  void nothingOverflowsAtAnyPairOfLengths() {
    for (int leftBits = 1; leftBits <= 70; leftBits++) {
      for (int rightBits = 1; rightBits <= 70; rightBits++) {
        int size = 1 << random.nextInt(4);
        IntegerMatrix a = matrix(size, size, leftBits, 100);
        IntegerMatrix b = matrix(size, size, rightBits, 100);
        assertProduct(a, b);
        assertEquals(IntegerMatrix.of(size, size, k -> a.get(k).add(b.get(k))), a.plus(b));
        BigInteger factor = number(rightBits);
        assertEquals(
            IntegerMatrix.of(size, size, k -> a.get(k).multiply(factor)), a.scaledBy(factor));
      }
    }
  }

  private static void assertProduct(IntegerMatrix a, IntegerMatrix b) {
    IntegerMatrix expected =
        IntegerMatrix.of(
            a.rows(),
            b.columns(),
            k ->
                IntStream.range(0, a.columns())
                    .mapToObj(j -> a.get(k % a.rows(), j).multiply(b.get(j, k / a.rows())))
                    .reduce(BigInteger.ZERO, BigInteger::add));
    assertEquals(expected, a.times(b));
  }

  @Test
  void gcdAgreesWithTheLibrary() {
    for (int trial = 0; trial < 500; trial++) {
      BigInteger common = number(random.nextInt(200));
      BigInteger a = number(random.nextInt(600)).multiply(common);
      BigInteger b = number(random.nextInt(600)).multiply(common);
      assertEquals(a.gcd(b), Euclid.gcd(a, b));
    }
  }

  @Test
  void reconstructsUnbalancedFractions() {
    BigInteger modulus = BigInteger.valueOf(Primes.get(0)).pow(30);
    for (int top = 1; top < 700; top += 23) {
      Polynomial fraction = Polynomial.constant(number(top).setBit(0), number(720 - top).setBit(0));
      BigInteger residue =
          fraction.numerator(0).multiply(fraction.denominator().modInverse(modulus)).mod(modulus);
      assertEquals(
          new Euclid.Fraction(fraction.numerator(0), fraction.denominator()),
          Euclid.reconstruct(residue, modulus, 32));
    }
  }
}
