package org.blockform.tck.internal.planting;

import java.util.List;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;

/** Certificates for planted blocks. Each is sufficient; a block that lacks one is drawn again. */
final class Guards {
  private Guards() {}

  /** Burnside: the matrices, which lie in M_d(D), generate all of it. */
  static boolean isSimple(List<Grid> matrices, Division division) {
    int size = matrices.get(0).rows();
    return Algebras.dimension(matrices) == size * size / division.degree();
  }

  /** No block of one is equivalent to a block of the other, over any field. */
  static boolean areDisjoint(List<Grid> first, List<Grid> second) {
    return !Algebras.intertwine(first, second, Spaces.DUST);
  }

  /**
   * Every commuting matrix is upper triangular over D with a constant diagonal. Then the commutant
   * is D up to nilpotents, so the block splits only as D does.
   */
  static boolean isIndecomposable(List<Grid> matrices, Division division) {
    int degree = division.degree();
    int size = matrices.get(0).rows();
    for (Grid commuting : Algebras.intertwiners(matrices, matrices)) {
      for (int start = 0; start < size; start += degree) {
        Grid diagonal = commuting.block(start, start, degree, degree);
        Grid below = commuting.block(start + degree, start, size - start - degree, degree);
        if (diagonal.minus(commuting.block(0, 0, degree, degree)).norm() + below.norm()
            > Spaces.DUST) {
          return false;
        }
      }
    }
    return true;
  }

  /** Only scalars commute with the matrices and their adjoints. */
  static boolean isUnitarilyIrreducible(List<Grid> matrices) {
    List<Grid> closed = Algebras.withAdjoints(matrices);
    return Algebras.intertwiners(closed, closed).size() == 1;
  }

  /** Equivalent sets would have as many intertwiners as commuting matrices. */
  static boolean areInequivalent(List<Grid> first, List<Grid> second) {
    return Algebras.intertwiners(first, second).size()
        != Algebras.intertwiners(first, first).size();
  }
}
