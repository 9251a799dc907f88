package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.core.internal.Parallel;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.modular.Primes;
import org.blockform.exact.internal.modular.ResidueField;
import org.blockform.exact.internal.numeric.Dyadic;
import org.blockform.exact.internal.rational.Indices;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.MixedRadix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;

/** The characteristic polynomial, as a column with the constant term first. */
public final class Characteristic {
  private static final int SMALL_SIZE = 4;

  /** From a bound of so many bits, a proof for an early guess costs less than all the primes. */
  private static final int LONG_BOUND = 3000;

  /** With fewer bits, too many guesses are wrong. */
  private static final int CONVINCING_BITS = 96;

  /** So many primes are shared among the cores at a time. */
  private static final int BATCH = 8;

  private Characteristic() {}

  public static NumberMatrix of(NumberMatrix square) {
    NumberMatrix matrix = square.narrowed();
    boolean modular = matrix.rows() > SMALL_SIZE && matrix.field().modulus().primes.oftenSplit();
    return (modular ? byPrimes(matrix) : byTraces(matrix)).over(square.field());
  }

  /** Newton's identities: k·cₙ₋ₖ = −Σ cₙ₋ₖ₊ⱼ·tr Xʲ. */
  private static NumberMatrix byTraces(NumberMatrix matrix) {
    int size = matrix.rows();
    NumberMatrix coefficients = NumberMatrix.identity(matrix.field(), 1);
    NumberMatrix traces = NumberMatrix.zero(matrix.field(), 1, 0);
    NumberMatrix power = matrix;
    for (int k = 1; k <= size; k++) {
      power = k == 1 ? matrix : power.times(matrix);
      traces = NumberMatrix.beside(List.of(traces, power.trace()));
      Polynomial share = Polynomial.ONE.over(Polynomial.of(-k));
      coefficients = traces.times(coefficients).scaledBy(share).above(coefficients);
    }
    return coefficients;
  }

  /** Scaled so that multiplying by any entry keeps coordinates whole, χ has whole coordinates. */
  private static NumberMatrix byPrimes(NumberMatrix matrix) {
    NumberField field = matrix.field();
    int size = matrix.rows();
    int degree = field.degree();
    RationalMatrix table = field.modulus().monomials(0, 2 * degree - 1);
    BigInteger scale = matrix.layers().denominator().multiply(table.denominator());
    double growth =
        degree == 1
            ? 0
            : table.numerators().bits() + 2 * log2(degree) + log2(size) / 2 + log2(degree) / 2;
    double bits =
        Math.min(productOfLengths(matrix, growth), productOfLengths(matrix.transpose(), growth));
    Images images = new Images(List.of(matrix));
    MixedRadix lift = new MixedRadix(size + 1, degree);
    MixedRadix early = new MixedRadix(size + 1, degree);
    Deque<PrimeMatrix> ready = new ArrayDeque<>();
    while (lift.bits() < bits + 2) {
      if (ready.isEmpty()) {
        int missing = (int) ((bits + 2 - lift.bits()) / Primes.BITS) + 1;
        ready.addAll(nextImages(images, size, Math.min(missing, BATCH)));
      }
      ResidueField prime = ready.element().arithmetic().field();
      int[] residues = ready.remove().residues();
      lift.addResidues(prime.prime(), scaled(residues, size, prime.reduce(scale), prime));
      // In a skew basis the bound is far too high.
      if (bits > LONG_BOUND && 3 * lift.bits() < bits) {
        early.addResidues(prime.prime(), residues);
        Optional<NumberMatrix> proven =
            early
                .guess()
                .filter(guess -> early.bits() > CONVINCING_BITS)
                .map(guess -> new NumberMatrix(field, size + 1, 1, guess))
                .filter(guess -> isCharacteristic(guess, matrix));
        if (proven.isPresent()) {
          return proven.get();
        }
      }
    }
    IntegerMatrix scaled = lift.integers();
    List<Polynomial> coefficients = new ArrayList<>();
    for (int k = 0; k <= size; k++) {
      int power = k;
      coefficients.add(
          Polynomial.of(degree, layer -> scaled.get(power, layer), scale.pow(size - k)));
    }
    return NumberMatrix.of(field, size + 1, 1, coefficients);
  }

  /** The coordinates of χ modulo each of the next primes. */
  private static List<PrimeMatrix> nextImages(Images images, int size, int count) {
    int degree = images.field().degree();
    List<PrimeIdeals.Ideal> ideals =
        Stream.generate(() -> images.nextIdeal(true)).limit(count).toList();
    PrimeMatrix[] coordinates = new PrimeMatrix[count];
    Parallel.run(
        count,
        Math.pow(size, 3) * degree * count,
        k -> {
          PrimeIdeals.Ideal ideal = ideals.get(k);
          List<PrimeMatrix> results = new ArrayList<>();
          for (List<PrimeMatrix> image : images.at(ideal, degree)) {
            results.add(
                ideal.arithmetic().wrap(size + 1, 1, image.get(0).characteristicPolynomial()));
          }
          coordinates[k] = ideal.arithmetic().wrap(size + 1, degree, ideal.interpolate(results));
        });
    return List.of(coordinates);
  }

  /** From χ of X to χ of scale·X, layer by layer. */
  private static int[] scaled(int[] residues, int size, int scale, ResidueField prime) {
    int[] scaled = new int[residues.length];
    int power = 1;
    for (int k = scaled.length - 1; k >= 0; k--) {
      power = k % (size + 1) == size ? 1 : prime.product(power, scale);
      scaled[k] = prime.product(residues[k], power);
    }
    return scaled;
  }

  /**
   * If a power of its radical annihilates X, a guess has every irreducible factor of χ. One image,
   * in which the factors stay apart, then fixes their multiplicities.
   */
  private static boolean isCharacteristic(NumberMatrix guess, NumberMatrix matrix) {
    int size = matrix.rows();
    NumberMatrix radical = Columns.quotient(guess, Columns.gcd(guess, Columns.derivative(guess)));
    List<PrimeMatrix> images =
        new Images(List.of(guess, matrix, radical, Columns.derivative(radical))).next(0);
    if (!Arrays.equals(images.get(0).residues(), images.get(1).characteristicPolynomial())
        || Columns.gcd(images.subList(2, 4)).rows() > 1) {
      return false;
    }
    NumberMatrix vectors = Krylov.generators(matrix);
    for (int k = Columns.degree(radical); k <= size && !vectors.isZero(); k++) {
      vectors = Krylov.apply(radical, matrix, vectors);
    }
    return vectors.isZero();
  }

  /**
   * log₂ Π (1 + 2^growth·‖column‖), which bounds the sum of all principal minors: by Hadamard over
   * the rationals, and else by the 1-norms of the maps that multiply by the entries.
   */
  private static double productOfLengths(NumberMatrix matrix, double growth) {
    double bits = 0;
    int size = matrix.rows();
    IntegerMatrix layers = matrix.layers().numerators();
    for (int j = 0; j < size; j++) {
      IntegerMatrix column =
          layers.gather(
              Indices.repeated(Indices.range(j * size, size), layers.columns(), size * size),
              new int[1]);
      BigInteger square = column.transpose().times(column).get(0);
      double length = new Dyadic(square, BigInteger.ZERO, 0).logModulus() / 2 + growth;
      bits += length > 40 ? length + 1e-9 : log2(1 + Math.pow(2, length));
    }
    return bits;
  }

  private static double log2(double number) {
    return Math.log(number) / Math.log(2);
  }
}
