package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Scalar;

/**
 * Matrices Aₖ + s·Bₖ, with Aₖ and Bₖ of Gaussian integers and s a sample entry. They stay in this
 * shape so that entries can be written for a backend without computing in its field.
 *
 * @param parts A₁, B₁, A₂, B₂, …
 */
record Pencils(List<Grid> parts, Value parameter) {
  int size() {
    return parts.get(0).rows();
  }

  /** Applies a linear map to every matrix. */
  Pencils map(UnaryOperator<Grid> linear) {
    return new Pencils(parts.stream().map(linear).toList(), parameter);
  }

  /** Block upper triangular: this, then the other, with a supplier for each corner. */
  Pencils extendedBy(Pencils other, IntFunction<Grid> corner) {
    Grid zero = Grid.zero(parts.get(0).numbers(), other.size(), size());
    return new Pencils(
        IntStream.range(0, parts.size())
            .mapToObj(
                k -> parts.get(k).beside(corner.apply(k)).above(zero.beside(other.parts.get(k))))
            .toList(),
        parameter);
  }

  Pencils plus(Pencils other) {
    return extendedBy(other, k -> Grid.zero(parts.get(0).numbers(), size(), other.size()));
  }

  Pencils and(Grid constant) {
    List<Grid> longer = new ArrayList<>(parts);
    longer.add(constant);
    longer.add(constant.minus(constant));
    return new Pencils(longer, parameter);
  }

  List<Grid> grids() {
    Scalar s = parameter.evaluate(parts.get(0).numbers());
    return IntStream.range(0, parts.size() / 2)
        .mapToObj(k -> parts.get(2 * k).plus(parts.get(2 * k + 1).times(s)))
        .toList();
  }

  List<Matrix> dividedBy(long denominator) {
    return IntStream.range(0, parts.size() / 2)
        .mapToObj(k -> Matrix.of(size(), size(), (r, c) -> entry(k, r, c, Value.of(denominator))))
        .toList();
  }

  private Value entry(int k, int row, int column, Value denominator) {
    Value constant = parts.get(2 * k).get(row, column).toInteger().dividedBy(denominator);
    Value slope = parts.get(2 * k + 1).get(row, column).toInteger().dividedBy(denominator);
    return constant.plus(slope.times(parameter));
  }
}
