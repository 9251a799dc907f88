package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.ExactPrimaryParts;

/** The primary decomposition, from the factors of the characteristic polynomial. */
final class GenericPrimaryParts {
  private GenericPrimaryParts() {}

  static <T> List<PrimaryPart> of(GenericMatrix<T> matrix) {
    GenericArithmetic<T> arithmetic = matrix.arithmetic();
    Field<T> field = arithmetic.field();
    List<List<T>> factors = new ArrayList<>();
    for (List<T> piece : GenericCharacteristic.pieces(matrix)) {
      factors.addAll(factor(arithmetic, piece));
    }
    factors.sort(Comparator.comparingInt(List::size));

    ExactPrimaryParts parts = new ExactPrimaryParts(matrix);
    List<PrimaryPart> found = new ArrayList<>();
    List<List<T>> remaining = new ArrayList<>(factors);
    while (!remaining.isEmpty()) {
      List<T> factor = remaining.get(0);
      Predicate<List<T>> same = other -> GenericPolynomials.areEqual(field, factor, other);
      remaining.removeIf(same);
      List<List<T>> others = factors.stream().filter(same.negate()).toList();
      found.add(
          parts.part(
              column(arithmetic, factor),
              factors.size() - others.size(),
              () -> column(arithmetic, GenericPolynomials.product(field, others))));
    }
    return List.copyOf(found);
  }

  private static <T> List<List<T>> factor(GenericArithmetic<T> arithmetic, List<T> polynomial) {
    if (polynomial.size() == 2) {
      return List.of(polynomial);
    }
    Field<T> field = arithmetic.field();
    T one = field.integer(BigInteger.ONE);
    Predicate<List<T>> monic =
        f ->
            f.size() > 1
                && GenericPolynomials.areEqual(field, List.of(f.get(f.size() - 1)), List.of(one));
    List<List<T>> factors = arithmetic.factoriser().factor(List.copyOf(polynomial));
    if (!factors.stream().allMatch(monic)
        || !GenericPolynomials.areEqual(
            field, GenericPolynomials.product(field, factors), polynomial)) {
      throw new NoAnswerException(
          "the factoriser of "
              + field.name()
              + " is faulty: it must return monic factors, each as often as it divides");
    }
    return factors;
  }

  private static <T> FieldMatrix column(GenericArithmetic<T> arithmetic, List<T> coefficients) {
    return arithmetic.create(coefficients.size(), 1, (row, column) -> coefficients.get(row));
  }
}
