package org.blockform.internal.model;

import java.util.function.Supplier;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Tables;

/** The sizes above which another route is taken. Tests lower them, to reach it with small sets. */
public enum Routes {
  /** A sparse set is cut into parts, if that halves the dense work. */
  PARTS(512, 3),
  /** Its triangular form may then list the blocks in any valid order. */
  UNORDERED_PARTS(1024, 1024),
  /** It is cut into parts whatever that gains. */
  PARTS_ALONE(2048, 2048),
  /** A sparse floating form is checked by random probes. */
  PROBED(2048, 8),
  /** A component is searched for permutations that commute with it. */
  SYMMETRY(100, 3),
  /** The orbit that makes a subgroup take the place of the group. */
  SUBGROUP(1024, 8),
  /** The same in exact arithmetic. */
  EXACT_SUBGROUP(64, 8),
  /** The same for an exact unitary S; orbits up to 4 need only √2 and √3. */
  EXACT_UNITARY_SUBGROUP(4, 4),
  /** A few random combinations stand in for the matrices of a set. */
  SAMPLED_SET(8, 3),
  /** Exact subspaces are found in modular images, and lifted; eigenvalues would be too long. */
  LIFTED_SUBSPACES(64, 3),
  /** Sparse exact sets are split as they are, since orthogonal bases would fill them. */
  SPARSE_EXACT(32, 3),
  /** An exact flag is made orthogonal at once, not section by section. */
  WHOLE_ORTHOGONAL_FLAG(32, 3),
  /** The unknowns of an exact Kronecker system that is no longer eliminated when it is dense. */
  DENSE_ELIMINATION(144, 4),
  /** The generators among which no central one is sought, at a product for each pair. */
  NO_CENTRAL_GENERATOR(12, 12),

  /** The irrational eigenvalues of one matrix that a guided search leaves unexamined. */
  LONG_SPECTRUM(64, 3),

  /** A dense set of short numbers is left to floating point. */
  UNGUIDED_DENSE(128, 128),

  /** So is a sparse one. */
  UNGUIDED_SPARSE(512, 512),

  /** So is one with this many entries in all. */
  UNGUIDED_ENTRIES(30_000_000, 30_000_000),

  /** The unknowns of a floating Kronecker system that is condensed before it is solved. */
  CONDENSED_MAPS(150, 16),
  /** The same on a careful attempt. */
  CAREFUL_MAPS(400, 36),
  /** The unknowns of a floating Kronecker system that is never formed. */
  SPUN_MAPS(1000, 49),
  /** The unknowns of a floating spin that costs more than projecting random matrices. */
  PROJECTED_COMMUTANT(100, 16),
  /** Many eigenvectors are spun at once, since one subspace at a time would cost n⁴. */
  HALVED_FLAG(31, 7),
  /** The eigenvectors of one Schur form give several cuts of a floating flag. */
  SAMPLED_CUTS(159, 7),
  /** One floating test of irreducibility is trusted, since a second one is no longer cheap. */
  SINGLE_NORTON_TEST(99, 7),
  /** A condensed action is condensed once more; below, that would only grow its errors again. */
  CONDENSED_AGAIN(10, 4),
  /** A skewed condensation that is too large for the Kronecker system must halve the size. */
  UNWIELDY_CONDENSATION(31, 7),
  /** A first floating proposal rests on one combination, and is left to the final verification. */
  UNPOLISHED_PROPOSAL(400, 3),
  /** The bits by which the units of a floating block differ, for it to be compared in those too. */
  BALANCED_BLOCK(4, 2),
  /** The same for a floating set to be searched in them. */
  BALANCED_SET(9, 4),
  /** The work of checking a commutant's whole basis, of which then only a random sum is checked. */
  PROBED_COMMUTANT(50_000_000, 100),
  /** 1000·t·√n for the tolerance t, where Jacobi rotations propose the unitary blocks. */
  NOISY_SET(20, 2),
  /**
   * The entries of a noisy set for which a few combinations stand in, although they average less.
   */
  SAMPLED_NOISY_SET(20_000_000, 2000),
  /** Sweeps times N·n³: a search rotates no further. */
  ROTATION_WORK(2_000_000_000, 2_000_000_000),
  /** The same for advice on the tolerance. */
  ADVICE_WORK(100_000_000, 100_000_000),
  /** A set that stays one block is looked at for a looser tolerance only after a near miss. */
  ADVICE_BY_MISS(512, 512),
  /** The same for a part of a sparse set. */
  PART_ADVICE_BY_MISS(200, 200),
  /**
   * A structure that was found exactly gets no hint. Such a set has short entries and exact zeros,
   * and a floating search, which would have to give the hint, may stall on its long chains.
   */
  NO_ADVICE_ON_EXACT(128, 128),

  /** Noisy copies in a unitary block are sought in one element's spectrum, not by iteration. */
  ADVICE_BY_ELEMENT(48, 6),
  /**
   * For a form that is not unitary, a looser tolerance is tried only where couplings show a gap.
   */
  ADVICE_BY_GAP(16, 3);

  private static final ThreadLocal<Boolean> LOWERED =
      new InheritableThreadLocal<>() {
        @Override
        protected Boolean initialValue() {
          return false;
        }
      };

  private final int usual;
  private final int low;

  Routes(int usual, int low) {
    this.usual = usual;
    this.low = low;
  }

  public boolean isPassedBy(long size) {
    return size > (LOWERED.get() ? low : usual);
  }

  /**
   * Whether a floating job can find its structure exactly, given short entries. A looser tolerance
   * asks for more than that structure.
   */
  public static boolean affordsGuide(MatrixSet set, double tolerance) {
    int n = set.dimension();
    long all = (long) n * n * set.count();
    return tolerance <= 1e-9
        && !UNGUIDED_SPARSE.isPassedBy(n)
        && !UNGUIDED_ENTRIES.isPassedBy(all)
        && (!UNGUIDED_DENSE.isPassedBy(n)
            || set.matrices().stream().mapToLong(matrix -> matrix.nonZeros().count()).sum()
                <= all / 6);
  }

  /**
   * Up to which order a group is summed class by class. The commutant has a dimension of n²/order
   * at least, and that is what the other routes pay for.
   */
  public static int summedElements(int size) {
    return (int) Math.min(4L * size, (long) size * size / (LOWERED.get() ? 1 : 32));
  }

  /** Whether a set is large, a matrix is stored sparse, and at most one entry in 8 is not zero. */
  public static boolean isLargeAndSparse(MatrixSet set) {
    long n = set.dimension();
    return PARTS.isPassedBy(n)
        && set.matrices().stream().anyMatch(Matrix::isSparse)
        && set.matrices().stream().allMatch(matrix -> Tables.nonZeros(matrix) <= n * n / 8);
  }

  /**
   * Whether parts pay, where dense work could do the whole: they must halve it, and keep the order.
   */
  public static boolean favoursParts(int n, int largestDensePart, boolean isOrdered) {
    return PARTS_ALONE.isPassedBy(n)
        || (2 * largestDensePart <= n && (isOrdered || UNORDERED_PARTS.isPassedBy(n)));
  }

  /** Whether exact matrices with so many entries a row count as sparse. */
  public static boolean isSparse(double density, int size) {
    return density <= Math.max(8, size / 6.0);
  }

  /**
   * Up to how many unknowns a spin, at n³ for each, finds exact maps faster than sparse
   * elimination. The more entries an equation has, the more it fills; with three it cannot.
   */
  public static int spunUnknowns(double entriesPerEquation, int size) {
    return entriesPerEquation <= 3
        ? 0
        : (int) Math.min(size * entriesPerEquation / 4, 1e10 / Math.pow(size, 3));
  }

  /** Does some work on this thread and those that it starts, with all sizes lowered. */
  public static <T> T lowered(Supplier<T> work) {
    boolean before = LOWERED.get();
    LOWERED.set(true);
    try {
      return work.get();
    } finally {
      LOWERED.set(before);
    }
  }
}
