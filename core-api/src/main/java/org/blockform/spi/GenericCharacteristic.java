package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.internal.Interrupts;

/** The characteristic polynomial, through a similar Hessenberg matrix: n³ field operations. */
final class GenericCharacteristic {
  private GenericCharacteristic() {}

  /**
   * Monic polynomials, constant term first, whose product is the characteristic polynomial: one for
   * each diagonal block of the Hessenberg matrix. They are cheaper to factor than their product.
   */
  static <T> List<List<T>> pieces(GenericMatrix<T> matrix) {
    Field<T> field = matrix.arithmetic().field();
    GenericRows<T> hessenberg = hessenberg(matrix);
    List<List<T>> pieces = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= matrix.rows(); end++) {
      if (end == matrix.rows() || field.isZero(hessenberg.get(end, end - 1))) {
        pieces.add(ofBlock(field, hessenberg, start, end));
        start = end;
      }
    }
    return pieces;
  }

  private static <T> GenericRows<T> hessenberg(GenericMatrix<T> matrix) {
    Field<T> field = matrix.arithmetic().field();
    GenericRows<T> h = new GenericRows<>(matrix);
    for (int next = 1; next + 1 < matrix.rows(); next++) {
      int column = next - 1;
      int pivot = h.firstNonZero(next, column);
      if (pivot < 0) {
        continue;
      }
      h.swapRows(next, pivot);
      h.swapColumns(next, pivot);
      for (int row = next + 1; row < matrix.rows(); row++) {
        if (!field.isZero(h.get(row, column))) {
          T factor = field.divide(h.get(row, column), h.get(next, column));
          h.addRow(row, field.negate(factor), next);
          h.addColumn(next, factor, row);
        }
      }
    }
    return h;
  }

  /** Leading minors: pₖ₊₁ = x·pₖ − Σ h(i,k)·h(i+1,i)⋯h(k,k−1)·pᵢ over i ≤ k. */
  private static <T> List<T> ofBlock(Field<T> field, GenericRows<T> h, int start, int end) {
    T one = field.integer(BigInteger.ONE);
    List<List<T>> minors = new ArrayList<>(List.of(List.of(one)));
    for (int k = start; k < end; k++) {
      Interrupts.check();
      List<T> next = new ArrayList<>(minors.get(k - start));
      next.add(0, field.integer(BigInteger.ZERO));
      T chain = field.negate(one);
      for (int i = k; i >= start; i--) {
        GenericPolynomials.addMultiple(
            field, next, 0, field.multiply(chain, h.get(i, k)), minors.get(i - start));
        if (i > start) {
          chain = field.multiply(chain, h.get(i, i - 1));
        }
      }
      minors.add(next);
    }
    return minors.get(end - start);
  }
}
