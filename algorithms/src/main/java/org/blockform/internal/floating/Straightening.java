package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Span;

/**
 * Makes direct summands as well conditioned as the commutant allows. Where there are maps between
 * them, summands are not unique: one with the basis B may become B + Y for any map Y into the
 * others. Each Y in turn minimises the sum of the squared norms of all projectors.
 */
public final class Straightening {
  private static final int SWEEPS = 4;

  /** A summand with less than this share of all projectors is left as it is. */
  private static final double HARMLESS = 0.02;

  private final List<FieldMatrix> bases;
  private final List<FieldMatrix> commutant;
  private final double leastMap;
  private final Numerics numerics;

  private Straightening(List<FieldMatrix> bases, List<FieldMatrix> commutant, double leastMap) {
    this.bases = new ArrayList<>(bases);
    this.commutant = commutant;
    this.leastMap = leastMap;
    numerics = bases.get(0).arithmetic().numerics().orElseThrow();
  }

  /**
   * The straightened bases. In each, the action is what it was in the given one.
   *
   * @param commutant an orthonormal basis
   * @param leastMap a shorter map between summands may be only the error of a commuting matrix
   * @param goal a condition that is good enough
   */
  public static List<FieldMatrix> of(
      List<FieldMatrix> bases, List<FieldMatrix> commutant, double leastMap, double goal) {
    Straightening work = new Straightening(bases, commutant, leastMap);
    double condition = condition(bases);
    for (int sweep = 0; sweep < SWEEPS && condition > goal; sweep++) {
      IntStream.range(0, bases.size()).forEach(work::turn);
      double before = condition;
      condition = condition(work.bases);
      if (condition > 0.7 * before) {
        break;
      }
    }
    return work.bases;
  }

  /** With the columns of each basis made orthonormal. */
  public static double condition(List<FieldMatrix> bases) {
    return Matrices.condition(orthonormalBlocks(bases));
  }

  private static FieldMatrix orthonormalBlocks(List<FieldMatrix> bases) {
    return Matrices.beside(bases.stream().map(basis -> Spans.of(basis).basis()).toList());
  }

  /** With the dual Π of B, its projector becomes (B + Y)Π, and S⁻¹ loses S⁻¹YΠ. */
  private void turn(int j) {
    Interrupts.check();
    int size = bases.get(j).columns();
    int start = bases.subList(0, j).stream().mapToInt(FieldMatrix::columns).sum();
    FieldMatrix all = orthonormalBlocks(bases);
    FieldMatrix inverse = Matrices.inverse(all);
    FieldMatrix basis = Matrices.columns(all, start, size);
    FieldMatrix dual = Matrices.rows(inverse, start, size);
    if (numerics.norm(dual) < HARMLESS * numerics.norm(inverse)) {
      return;
    }
    FieldMatrix images = Matrices.beside(Matrices.images(commutant, basis));
    // The dual would magnify the errors of the images, so it has no part in telling their rank.
    FieldMatrix sideways = span(Spans.outside(basis, images), size);
    if (sideways.columns() == 0) {
      return;
    }
    FieldMatrix maps =
        Spans.outside(
                new Span(basis, dual), sideways.reshape(all.rows(), size * sideways.columns()))
            .reshape(sideways.rows(), sideways.columns());
    FieldMatrix rowSpace = numerics.orthonormalize(dual.adjoint());
    FieldMatrix factor = dual.times(rowSpace);
    List<FieldMatrix> changes = new ArrayList<>();
    for (FieldMatrix map : Matrices.unvec(maps, all.rows(), size)) {
      FieldMatrix change = map.times(factor);
      changes.add(change.scaledBy(-1).above(List.of(inverse.times(change))));
    }
    FieldMatrix present = basis.times(factor).above(List.of(inverse.times(rowSpace)));
    FieldMatrix turned =
        Matrices.vec(basis)
            .plus(maps.times(Matrices.solve(Matrices.vecs(changes), Matrices.vec(present))));
    // Back among the maps into the set, from which the dual's errors have moved it.
    FieldMatrix homomorphisms = span(images, size);
    FieldMatrix given = bases.get(j);
    bases.set(
        j,
        homomorphisms
            .times(homomorphisms.adjointTimes(turned))
            .reshape(all.rows(), size)
            .times(basis.adjointTimes(given)));
    double after =
        orthonormalBlocks(bases)
            .solve(all.arithmetic().identity(all.rows()))
            .map(numerics::norm)
            .orElse(Double.POSITIVE_INFINITY);
    if (!(after < numerics.norm(inverse))) {
      bases.set(j, given);
    }
  }

  /** Orthonormal columns that span some matrices of one width, which stand side by side. */
  private FieldMatrix span(FieldMatrix matrices, int width) {
    return matrices.reshape(matrices.rows() * width, commutant.size()).span(leastMap).basis();
  }
}
