package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Makes direct summands as orthogonal as the commutant allows. Where there are maps between them,
 * summands are not unique: one with the basis B may become B + Y for any map Y into the others.
 */
final class Straightening {

  private static final int SWEEPS = 4;

  private Straightening() {}

  /** The straightened summands, given an orthonormal basis of the commutant. */
  static List<Span> of(List<Span> summands, List<FieldMatrix> commutant) {
    List<FieldMatrix> bases = new ArrayList<>(summands.stream().map(Span::basis).toList());
    double condition = Matrices.condition(Matrices.beside(bases));
    for (int sweep = 0; sweep < SWEEPS && condition > Thresholds.SKEWED; sweep++) {
      for (int j = 0; j < bases.size(); j++) {
        bases.set(j, straightened(bases, j, commutant));
      }
      double before = condition;
      condition = Matrices.condition(Matrices.beside(bases));
      if (condition > 0.7 * before) {
        break;
      }
    }
    return bases.stream().map(Spans::withBasis).toList();
  }

  /** The B + Y of least norm. */
  private static FieldMatrix straightened(
      List<FieldMatrix> bases, int j, List<FieldMatrix> commutant) {
    Interrupts.check();
    FieldMatrix basis = bases.get(j);
    int start = bases.subList(0, j).stream().mapToInt(FieldMatrix::columns).sum();
    FieldMatrix dual =
        Matrices.rows(Matrices.inverse(Matrices.beside(bases)), start, basis.columns());
    List<FieldMatrix> maps = new ArrayList<>();
    for (FieldMatrix x : commutant) {
      FieldMatrix image = x.times(basis);
      maps.add(Matrices.vec(image.minus(basis.times(dual.times(image)))));
    }
    Span span = Matrices.beside(maps).span(Thresholds.LEAST_MAP);
    FieldMatrix overlap = span.basis().times(span.coordinates().times(Matrices.vec(basis)));
    return Spans.of(basis.minus(overlap.reshape(basis.rows(), basis.columns()))).basis();
  }
}
