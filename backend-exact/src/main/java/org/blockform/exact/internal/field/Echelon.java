package org.blockform.exact.internal.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.exact.internal.modular.PrimeEchelon;
import org.blockform.exact.internal.rational.Indices;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.rational.RegularSystem;

/**
 * The reduced row echelon form. A prime proposes the pivots, a regular system gives the entries,
 * and an exact check proves both.
 */
public final class Echelon {
  /** The most unknowns of the rational system behind one over a number field. */
  private static final int MAX_UNKNOWNS = 2500;

  private final int[] pivots;
  private final int[] free;
  private final int[] independentRows;

  /** The free columns of the form. */
  private final NumberMatrix rest;

  private Echelon(int[] pivots, int[] free, int[] independentRows, NumberMatrix rest) {
    this.pivots = pivots;
    this.free = free;
    this.independentRows = independentRows;
    this.rest = rest;
  }

  public static Echelon of(NumberMatrix matrix) {
    return of(matrix, Integer.MAX_VALUE).orElseThrow();
  }

  /** Gives up on a rational matrix if a fraction needs more than about maxBits. */
  public static Optional<Echelon> of(NumberMatrix matrix, int maxBits) {
    Images images = new Images(List.of(matrix));
    // An unlucky prime divides the norm of one minor, so few are.
    long bits =
        matrix.layers().numerators().bits()
            + matrix.field().modulus().polynomial().bits() * (long) matrix.field().degree();
    long attempts = 2 + (bits + Integer.SIZE) * matrix.rows() * matrix.field().degree();
    for (long attempt = 0; attempt < attempts; attempt++) {
      PrimeEchelon image = images.next(0).get(0).transpose().columnEchelon();
      int[] pivots = image.pivots();
      int[] free = Indices.complement(pivots, matrix.columns());
      int[] rows = image.independentColumns();
      Optional<NumberMatrix> rest =
          solveRegular(matrix.select(rows, pivots), matrix.select(rows, free), maxBits);
      if (rest.isEmpty()) {
        break;
      }
      Echelon echelon = new Echelon(pivots, free, rows, rest.get());
      int[] others = Indices.complement(rows, matrix.rows());
      if (echelon.hasStaircase()
          && matrix.select(others, pivots).times(rest.get()).equals(matrix.select(others, free))) {
        return Optional.of(echelon);
      }
    }
    return Optional.empty();
  }

  /** A lower bound for the rank, which is nearly always reached. */
  public static int rankAtLeast(NumberMatrix matrix) {
    return new Images(List.of(matrix)).next(0).get(0).rank();
  }

  /** The solution whose free unknowns are zero. */
  public static Optional<NumberMatrix> solve(NumberMatrix left, NumberMatrix target) {
    NumberField field = left.field().join(target.field());
    NumberMatrix matrix = left.over(field);
    NumberMatrix right = target.over(field);
    PrimeEchelon image = new Images(List.of(matrix)).next(0).get(0).transpose().columnEchelon();
    int[] pivots = image.pivots();
    int[] rows = image.independentColumns();
    if (!Arrays.equals(pivots, Indices.range(0, Math.min(matrix.rows(), matrix.columns())))) {
      Echelon echelon = of(matrix);
      pivots = echelon.pivots;
      rows = echelon.independentRows;
    }
    int[] sides = Indices.range(0, right.columns());
    NumberMatrix solution =
        solveRegular(matrix.select(rows, pivots), right.select(rows, sides), Integer.MAX_VALUE)
            .orElseThrow();
    int[] others = Indices.complement(rows, matrix.rows());
    if (!matrix.select(others, pivots).times(solution).equals(right.select(others, sides))) {
      return Optional.empty();
    }
    int[] free = Indices.complement(pivots, matrix.columns());
    return Optional.of(
        interleaved(solution, pivots, NumberMatrix.zero(field, free.length, sides.length), free));
  }

  public int[] pivots() {
    return pivots.clone();
  }

  /** The rows of the form that are not zero, as columns. */
  public NumberMatrix rowBasis() {
    return interleaved(
        NumberMatrix.identity(rest.field(), pivots.length), pivots, rest.transpose(), free);
  }

  public NumberMatrix kernel() {
    return interleaved(
        rest.scaledBy(Polynomial.of(-1)),
        pivots,
        NumberMatrix.identity(rest.field(), free.length),
        free);
  }

  /** The rows of two matrices, each put in its place. */
  private static NumberMatrix interleaved(
      NumberMatrix first, int[] firstPlaces, NumberMatrix second, int[] secondPlaces) {
    if (secondPlaces.length == 0) {
      return first;
    }
    return first
        .above(second)
        .select(Indices.positions(firstPlaces, secondPlaces), Indices.range(0, first.columns()));
  }

  private boolean hasStaircase() {
    IntegerMatrix entries = rest.layers().numerators();
    for (int k = 0; k < entries.size(); k++) {
      if (entries.signum(k) != 0
          && pivots[k % pivots.length] > free[k / pivots.length % free.length]) {
        return false;
      }
    }
    return true;
  }

  /** An unknown that is alone in its only equation, as zeros leave many in S, needs no primes. */
  private static Optional<NumberMatrix> solveRational(
      NumberMatrix matrix, NumberMatrix right, int maxBits) {
    int size = matrix.rows();
    IntegerMatrix entries = matrix.layers().numerators();
    int[] inRow = new int[size];
    int[] inColumn = new int[size];
    int[] lastRow = new int[size];
    for (int k = 0; k < size * size; k++) {
      if (entries.signum(k) != 0) {
        inRow[k % size]++;
        inColumn[k / size]++;
        lastRow[k / size] = k % size;
      }
    }
    int[] lone =
        IntStream.range(0, size).filter(j -> inColumn[j] == 1 && inRow[lastRow[j]] == 1).toArray();
    if (lone.length == 0 || lone.length == size) {
      return RegularSystem.solve(matrix.wide(), right.wide(), maxBits)
          .map(solution -> NumberMatrix.ofWide(matrix.field(), right.columns(), solution));
    }
    int[] loneRows = Arrays.stream(lone).map(j -> lastRow[j]).toArray();
    int[] rows = Indices.complement(loneRows, size);
    int[] columns = Indices.complement(lone, size);
    int[] sides = Indices.range(0, right.columns());
    return solveRegular(matrix.select(loneRows, lone), right.select(loneRows, sides), maxBits)
        .flatMap(
            first ->
                solveRegular(matrix.select(rows, columns), right.select(rows, sides), maxBits)
                    .map(second -> interleaved(first, lone, second, columns)));
  }

  private static Optional<NumberMatrix> solveRegular(
      NumberMatrix matrix, NumberMatrix right, int maxBits) {
    NumberField field = matrix.field();
    int size = matrix.rows();
    if (right.isZero()) {
      return Optional.of(right);
    } else if (matrix.isRational()) {
      return solveRational(matrix, right, maxBits);
    } else if (size == 1) {
      return Optional.of(right.scaledBy(matrix.get(0, 0).inverse().toMatrix()));
    } else if (size * field.degree() > MAX_UNKNOWNS) {
      throw Fields.tooLarge(
          size + " equations over a number field of degree " + field.degree() + " count as",
          (long) size * field.degree(),
          MAX_UNKNOWNS);
    }
    RationalMatrix solution =
        RegularSystem.solve(matrix.overRationals(), right.stacked(field.degree()));
    return Optional.of(NumberMatrix.ofStacked(field, size, solution));
  }
}
