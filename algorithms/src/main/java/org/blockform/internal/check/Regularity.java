package org.blockform.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Frame;
import org.blockform.spi.Embedding;
import org.blockform.spi.FieldMatrix;

/** Checks that S is a basis, and unitary where it has to be. */
final class Regularity {
  private static final int PANEL = 256;

  private Regularity() {}

  static void requireShape(Frame frame, int n) throws Refuted {
    int[] widths = frame.sections().stream().mapToInt(FieldMatrix::columns).toArray();
    boolean fits =
        Arrays.stream(widths).sum() == n
            && frame.sections().stream().allMatch(section -> section.rows() == n);

    for (Frame.Block block : frame.blocks()) {
      fits &= block.coordinates().rows() == frame.sections().get(block.section()).columns();
      widths[block.section()] -= block.size();
    }
    for (List<Integer> members : frame.classes()) {
      int size = frame.blocks().get(members.get(0)).size();
      fits &= members.stream().allMatch(j -> frame.blocks().get(j).size() == size);
    }
    if (!fits || Arrays.stream(widths).anyMatch(left -> left != 0)) {
      throw new Refuted("the columns of the blocks are not a basis");
    }
  }

  /** Returns the condition of a floating S with orthonormal blocks, and NaN for an exact one. */
  static double condition(Fit fit, Allowance allowance) throws Refuted {
    Frame frame = fit.frame;
    FieldMatrix last = fit.sections.whole();
    for (FieldMatrix factor : frame.outer().factors()) {
      requireUnitary(factor, allowance, "a factor of S");
    }
    // Dense exact columns get their square roots only when they are written.
    if (frame.form() == Form.UNITARY && (!fit.sections.areExact || SparseArithmetic.holds(last))) {
      requireUnitary(last, allowance, "S");
    }
    if (fit.sections.areExact) {
      requireIndependent(fit);
      return Double.NaN;
    }
    double condition = frame.blocks().size() == 1 ? 1 : fit.condition();
    if (!(condition <= allowance.maxCondition())) {
      throw new Refuted("S is nearly singular");
    }
    return condition;
  }

  /** S*S is compared with the identity in panels; a whole one would double its memory. */
  static void requireUnitary(FieldMatrix matrix, Allowance allowance, String name) throws Refuted {
    int n = matrix.rows();
    FieldMatrix gram = matrix.adjointTimes(matrix);
    double error = 0;
    for (int left = 0; left < n; left += PANEL) {
      int[] places = IntStream.range(left, Math.min(n, left + PANEL)).toArray();
      FieldMatrix units = Matrices.unitVectors(matrix.arithmetic(), n, places);
      error =
          Math.hypot(
              error, Allowance.norm(Matrices.columns(gram, left, places.length).minus(units)));
    }
    if (!(error <= allowance.unitarity(matrix))) {
      throw new Refuted(name + " is not unitary");
    }
  }

  /**
   * Exact sections must be orthogonal. Blocks within one lie over different fields; inequivalent
   * ones are orthogonal if the adjoints keep them too (Schur).
   */
  static void requireOrthogonal(Verified form) throws Refuted {
    Sections sections = form.fit().sections;
    FieldMatrix products = sections.whole().adjointTimes(sections.whole());
    for (int s = 0; s < sections.count(); s++) {
      int start = sections.start(s);
      int width = sections.width(s);
      if (!products.block(0, start, start, width).isZero()
          || !form.isKeptByAdjoints(s, products.block(start, start, width, width))) {
        throw new Refuted("the blocks are not orthogonal");
      }
    }
  }

  private static void requireIndependent(Fit fit) throws Refuted {
    if (!fit.sections.areIndependent()) {
      throw new Refuted("S is singular");
    }
    for (List<Integer> members : fit.frame.members()) {
      if (!areIndependent(
          members.stream().map(j -> fit.frame.blocks().get(j).coordinates()).toList())) {
        throw new Refuted("the columns of the blocks are not a basis");
      }
    }
    for (FieldMatrix map : fit.frame.maps().values()) {
      if (map.solve(map.arithmetic().identity(map.rows())).isEmpty()) {
        throw new Refuted("the map between two copies is singular");
      }
    }
  }

  private static boolean areIndependent(List<FieldMatrix> parts) {
    Optional<Embedding> embedding = parts.get(0).arithmetic().embedding();
    if (parts.size() > 1 && embedding.isPresent()) {
      return embedding.get().areIndependent(parts);
    }
    return Matrices.isIdentity(parts.get(0)) || Matrices.beside(parts).kernel(0).columns() == 0;
  }
}
