package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.rational.FactorDegrees;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.rational.RegularSystem;
import org.blockform.exact.internal.rational.Surd;

/**
 * A basis of square roots of integers, for a field that has one.
 *
 * @param radicands real roots first, then ascending in absolute value
 * @param change turns a row of coordinates into the coefficients of the principal roots
 */
public record Radicals(List<BigInteger> radicands, RationalMatrix change) {
  /** Above this degree only the square roots that are known by construction are tried. */
  private static final int MAX_SEARCHED_DEGREE = 8;

  private static final int PRIMES_COMPARED = 12;

  public static Optional<Radicals> of(NumberField field) {
    return Integer.bitCount(field.degree()) > 1
        ? Optional.empty()
        : field.fields().radicals.get(field, () -> search(field));
  }

  private static Optional<Radicals> search(NumberField field) {
    List<Algebraic> basis = new ArrayList<>(List.of(new Algebraic(field, Polynomial.ONE)));
    for (NumberField subfield : field.fields().knownSubfields(field).keySet()) {
      if (subfield.degree() == 2) {
        Polynomial traceless = subfield.modulus().polynomial().derivative();
        extend(basis, new Algebraic(subfield, traceless).over(field));
      }
    }
    if (basis.size() < field.degree()
        && field.degree() <= MAX_SEARCHED_DEGREE
        && looksMultiquadratic(field)) {
      eigenvectors(field).forEach(element -> extend(basis, element));
    }
    if (basis.size() < field.degree()) {
      return Optional.empty();
    }
    Map<BigInteger, Polynomial> roots =
        new TreeMap<>(
            Comparator.<BigInteger>comparingInt(radicand -> -radicand.signum())
                .thenComparing(BigInteger::abs));
    for (Algebraic element : basis) {
      Surd surd = Surd.rootOf(element.times(element).coordinates());
      Ball value = element.approximate(8);
      int sign = surd.radicand().signum() > 0 ? value.realSign() : value.imaginarySign();
      roots.put(surd.radicand(), element.coordinates().over(surd.coefficient().times(sign)));
    }
    RationalMatrix rows = RationalMatrix.ofRows(List.copyOf(roots.values()), field.degree());
    RationalMatrix identity = RationalMatrix.of(IntegerMatrix.identity(field.degree()));
    return Optional.of(
        new Radicals(List.copyOf(roots.keySet()), RegularSystem.solve(rows, identity)));
  }

  /** Adds a new square root, and its products with the others. */
  private static void extend(List<Algebraic> basis, Algebraic root) {
    List<Algebraic> products = basis.stream().map(root::times).toList();
    if (root.times(root).isRational() && products.stream().noneMatch(Algebraic::isRational)) {
      basis.addAll(products);
    }
  }

  /** In such a field, the factors modulo a prime are all linear or all quadratic. */
  private static boolean looksMultiquadratic(NumberField field) {
    Images images = new Images(List.of(Columns.of(field, field.modulus().polynomial())));
    for (int k = 0; k < PRIMES_COMPARED; k++) {
      PrimeMatrix image = images.next(0).get(0);
      List<int[]> factors =
          new FactorDegrees(field.degree()).observe(image.arithmetic().field(), image.residues());
      if (factors.stream().anyMatch(f -> f.length > 3 || f.length != factors.get(0).length)) {
        return false;
      }
    }
    return true;
  }

  /** Square roots are the elements that every automorphism keeps or negates. */
  private static List<Algebraic> eigenvectors(NumberField field) {
    int degree = field.degree();
    List<RationalMatrix> spaces = List.of(RationalMatrix.of(IntegerMatrix.identity(degree)));
    for (NumberMatrix factor :
        Factors.ofSquarefree(Columns.of(field, field.modulus().polynomial()))) {
      if (Columns.degree(factor) == 1) {
        RationalMatrix automorphism =
            field.modulus().substitution(factor.get(0, 0).negate().coordinates(), degree);
        List<RationalMatrix> finer = new ArrayList<>();
        for (RationalMatrix space : spaces) {
          RationalMatrix image = space.times(automorphism);
          finer.add(space.plus(image));
          finer.add(space.plus(image.scaledBy(BigInteger.ONE.negate(), BigInteger.ONE)));
        }
        finer.removeIf(RationalMatrix::isZero);
        spaces = finer;
      }
    }
    return spaces.stream()
        .flatMap(
            space ->
                IntStream.range(0, degree)
                    .mapToObj(space::row)
                    .filter(row -> !row.isZero())
                    .limit(1))
        .map(row -> new Algebraic(field, row))
        .toList();
  }
}
