package org.blockform.exact.internal.modular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.FiniteField;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.GenericArithmetic;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels against the generic defaults, on both sides of each change of lanes. */
class PrimeMatrixTest {
  private static final Resolution EXACT = new Resolution(0, 0);

  private final Random random = new Random(1);

  static IntStream primes() {
    return IntStream.of(2, 3, 251, 2039, 2053, Primes.get(0), 67108879, Integer.MAX_VALUE);
  }

  static IntStream orders() {
    return IntStream.concat(primes(), IntStream.of(4, 27, 59049, 63001, 65536));
  }

  @ParameterizedTest
  @MethodSource("orders")
  void agreesWithTheGenericDefaults(int order) {
    PrimeArithmetic fast = over(order);
    for (int trial = 0; trial < 40; trial++) {
      int bound = trial % 2 == 0 ? 4 : 40;
      PrimeMatrix a = ofRandomRank(fast, random.nextInt(bound), random.nextInt(bound));
      PrimeMatrix b = drawn(fast, a.columns(), random.nextInt(bound));
      PrimeMatrix c = drawn(fast, a.rows(), a.columns());
      PrimeMatrix scalar = drawn(fast, 1, 1);
      assertEntries(generic(a).times(generic(b)), a.times(b));
      assertEntries(generic(c).times(generic(b)), c.times(b));
      assertEntries(generic(a).plus(generic(c)), a.plus(c));
      assertEntries(generic(a).minus(generic(c)), a.minus(c));
      assertEntries(generic(a).scaledBy(generic(scalar)), a.scaledBy(scalar));
      assertEntries(generic(a).above(List.of(generic(c))), a.above(List.of(c)));
      double[] weights = {random.nextInt(7) - 3, 0.2, 1e10};
      assertEntries(
          generic(a).arithmetic().combine(List.of(generic(a), generic(c), generic(a)), weights),
          fast.combine(List.of(a, c, a), weights));
      assertEntries(generic(a).scaledBy(weights[0]), a.scaledBy(weights[0]));
      assertEntries(generic(a).kernel(0), a.kernel(0));
      assertEntries(generic(a).span(0).basis(), a.span(0).basis());
      assertEntries(generic(a).span(0).coordinates(), a.span(0).coordinates());
      for (PrimeMatrix right : List.of(a.times(b), c)) {
        assertEquals(
            generic(a).solve(generic(right)).map(FieldMatrix::toMatrix),
            a.solve(right).map(FieldMatrix::toMatrix));
      }
      assertEquals(
          Ints.asList(a.transpose().columnEchelon().pivots()),
          Ints.asList(a.columnEchelon().independentColumns()));
    }
  }

  @ParameterizedTest
  @MethodSource("primes")
  void longSumsOfTheLargestProductsDoNotOverflow(int prime) {
    PrimeArithmetic arithmetic = PrimeArithmetic.of(prime);
    int inner = prime == 251 ? 40_000 : 1500;
    int[] extremes = {prime - 1, prime / 2, (prime / 2 + 1) % prime, 0xffff % prime};
    for (int a : extremes) {
      for (int b : extremes) {
        PrimeMatrix product =
            filled(arithmetic, 3, inner, a).times(filled(arithmetic, inner, 2, b));
        assertEquals((long) a * b % prime * inner % prime, product.get(2, 1));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("primes")
  void primaryPartsAreTheGeneralizedEigenspaces(int prime) {
    PrimeArithmetic fast = PrimeArithmetic.of(prime);
    for (int trial = 0; trial < 15; trial++) {
      PrimeMatrix matrix = withRepeatedFactors(fast, trial % 8);
      assertEquals(checkedParts(generic(matrix)), checkedParts(matrix));
    }
  }

  /** The irreducible factors of x^(q²) − x are all those of degree 1 and 2. */
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 9})
  void factorsOverAnExtensionField(int order) {
    int size = order * order;
    long[] companion = new long[size * size];
    IntStream.range(1, size).forEach(k -> companion[(k - 1) * size + k] = 1);
    companion[(size - 1) * size + 1] = 1;
    assertEquals(
        order + (size - order) / 2,
        checkedParts(over(order).integers(size, size, companion)).size());
  }

  /** The space of each factor, after checking the part against its definition. */
  private static Map<String, Matrix> checkedParts(FieldMatrix matrix) {
    Map<String, Matrix> spaces = new HashMap<>();
    int dimension = 0;
    int degree = 0;
    for (PrimaryPart part : matrix.primaryParts(Reach.OWN_FIELD, EXACT)) {
      assertTrue(part.degree() >= degree);
      degree = part.degree();
      FieldMatrix value = matrix.arithmetic().zero(matrix.rows(), matrix.rows());
      FieldMatrix identity = matrix.arithmetic().identity(matrix.rows());
      for (int k = degree; k >= 0; k--) {
        value = value.times(matrix).plus(identity.scaledBy(part.factor().block(k, 0, 1, 1)));
      }
      assertFalse(part.vector().isZero() || part.transposedVector().isZero());
      assertTrue(value.times(part.vector()).isZero());
      assertTrue(value.transpose().times(part.transposedVector()).isZero());
      FieldMatrix image = part.space().basis();
      for (int k = 0; k < part.multiplicity(); k++) {
        image = value.times(image);
      }
      assertTrue(image.isZero());
      assertEquals(degree * part.multiplicity(), part.space().dimension());
      dimension += part.space().dimension();
      spaces.put(part.factor().toMatrix().toString(), part.space().basis().toMatrix());
    }
    assertEquals(matrix.rows(), dimension);
    return spaces;
  }

  /** Block triangular, with the diagonal blocks B, B, C. */
  private PrimeMatrix withRepeatedFactors(PrimeArithmetic arithmetic, int size) {
    PrimeMatrix b = drawn(arithmetic, size, size);
    FieldMatrix zero = arithmetic.zero(size, size);
    FieldMatrix coupling = random.nextBoolean() ? zero : drawn(arithmetic, size, size);
    return (PrimeMatrix)
        b.beside(List.of(zero, zero))
            .above(List.of(coupling.beside(List.of(b, zero)), drawn(arithmetic, size, 3 * size)));
  }

  private static PrimeArithmetic over(int order) {
    FiniteField field = FiniteField.of(order);
    return field.degree() == 1
        ? PrimeArithmetic.of(order)
        : new PrimeArithmetic(ConwayField.of(field));
  }

  private PrimeMatrix ofRandomRank(PrimeArithmetic arithmetic, int rows, int columns) {
    int inner = random.nextInt(rows + columns + 1);
    return drawn(arithmetic, rows, inner).times(drawn(arithmetic, inner, columns));
  }

  private PrimeMatrix drawn(PrimeArithmetic arithmetic, int rows, int columns) {
    double density = new double[] {0.03, 0.15, 1, 1}[random.nextInt(4)];
    int[] entries = new int[rows * columns];
    Arrays.setAll(
        entries,
        k -> random.nextDouble() < density ? random.nextInt(arithmetic.field().order()) : 0);
    return arithmetic.wrap(rows, columns, entries);
  }

  private static PrimeMatrix filled(PrimeArithmetic arithmetic, int rows, int columns, int entry) {
    int[] residues = new int[rows * columns];
    Arrays.fill(residues, entry);
    return arithmetic.wrap(rows, columns, residues);
  }

  private static FieldMatrix generic(PrimeMatrix matrix) {
    ResidueField field = matrix.arithmetic().field();
    return new GenericArithmetic<>(field, new RingsFactoriser(field.prime()))
        .create(matrix.rows(), matrix.columns(), matrix::get);
  }

  private static void assertEntries(FieldMatrix expected, FieldMatrix actual) {
    assertEquals(expected.toMatrix(), actual.toMatrix());
  }
}
