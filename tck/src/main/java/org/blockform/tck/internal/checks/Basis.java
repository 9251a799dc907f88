package org.blockform.tck.internal.checks;

import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.List;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.oracle.Spaces;

/** A basis S, cut into blocks, and what it does to a matrix. */
public final class Basis {
  private final Form form;
  private final Grid columns;
  private final Grid inverse;
  private final List<Integer> sizes;
  private final int[] owner;

  public Basis(Form form, Grid columns, List<Integer> sizes) {
    this.form = form;
    this.columns = columns;
    this.sizes = sizes;
    this.owner =
        IntStream.range(0, sizes.size())
            .flatMap(j -> IntStream.generate(() -> j).limit(sizes.get(j)))
            .toArray();
    requireEqual("the shape of S", owner.length + "×" + owner.length, columns.shape());
    this.inverse = Spaces.inverse(columns).orElseThrow(() -> new AssertionError("S is singular"));
  }

  public Grid columns() {
    return columns;
  }

  public int start(int block) {
    return sizes.subList(0, block).stream().mapToInt(Integer::intValue).sum();
  }

  /** S⁻¹AS. */
  public Grid transform(Grid matrix) {
    return inverse.times(matrix).times(columns);
  }

  public Grid block(Grid transformed, int block) {
    return transformed.block(start(block), start(block), sizes.get(block), sizes.get(block));
  }

  /** The matrix, with zeros where the form has them. */
  public Grid kept(Grid matrix) {
    Scalar zero = matrix.numbers().of(0);
    return matrix.with(
        owner.length,
        owner.length,
        (r, c) ->
            owner[r] == owner[c] || (form == Form.TRIANGULAR && r < c) ? matrix.get(r, c) : zero);
  }

  /** The same subspaces, with orthonormal columns in each. */
  public Grid orthonormal() {
    if (form == Form.TRIANGULAR) {
      return Spaces.orthonormal(columns);
    }
    return IntStream.range(0, sizes.size())
        .mapToObj(j -> Spaces.orthonormal(columns.columnRange(start(j), sizes.get(j))))
        .reduce(Grid::beside)
        .orElseThrow();
  }

  /** The largest norm of what should vanish, relative to A − (tr A / n)·I. */
  public double residual(List<Grid> matrices) {
    Numbers numbers = columns.numbers();
    if (numbers.characteristic() > 0) {
      return matrices.stream()
          .map(this::transform)
          .mapToDouble(t -> t.minus(kept(t)).norm())
          .max()
          .orElseThrow();
    }
    Grid q = orthonormal();
    double residual = 0;
    for (Grid matrix : matrices) {
      Grid centred = centred(matrix);
      if (centred.norm() > 1e-14 * matrix.norm()) {
        Grid image = centred.times(q);
        Grid rest = image.minus(q.times(kept(q.adjoint().times(image))));
        residual = Math.max(residual, rest.norm() / centred.norm());
      }
    }
    return residual;
  }

  /** A − (tr A / n)·I, in characteristic 0. */
  public static Grid centred(Grid matrix) {
    return matrix.shifted(matrix.trace().dividedBy(matrix.numbers().of(-matrix.rows())));
  }
}
