package org.blockform.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** Checks that a saved result fits the set, and does not contradict itself. */
public final class ClaimShape {
  private ClaimShape() {}

  public static void check(Claim claim, MatrixSet input, String over, boolean exact)
      throws Refuted {
    int n = input.dimension();
    int count = input.count();
    List<Integer> sizes = claim.sizes();
    List<Matrix> factors = SavedForm.factors(claim);

    if (!over.equals(claim.over())) {
      throw new Refuted(
          "the result is over " + claim.over() + ", but the matrices are over " + over);
    } else if (factors.stream().anyMatch(factor -> factor.rows() != n || factor.columns() != n)
        || (claim.blocks().size() != count && !claim.blocks().isEmpty())) {
      throw new Refuted(
          "the result is for %d matrices of size %d, but the set has %d of size %d"
              .formatted(claim.blocks().size(), factors.get(0).rows(), count, n));
    } else if (sizes.stream().anyMatch(size -> size < 1)
        || sizes.stream().mapToLong(size -> size).sum() != n
        || claim.classes().size() != sizes.size()) {
      throw new Refuted("the sizes and classes do not describe blocks of a matrix of size " + n);
    } else if (claim.form() != Form.TRIANGULAR
        && (claim.form() == Form.UNITARY) != (claim.by() == By.UNITARY)) {
      throw new Refuted("the form and the kind of S contradict each other");
    } else if (claim.types().size() != (over.equals("real") ? sizes.size() : 0)) {
      throw new Refuted("each block must have a type over the reals, and none over other fields");
    } else if (claim.finest() == (exact ? Finest.NUMERICAL : Finest.PROVEN)) {
      throw new Refuted("an exact result is proven finest, and a floating one numerical");
    }
    Map<Integer, Integer> firsts = new HashMap<>();
    for (int j = 0; j < sizes.size(); j++) {
      int first = firsts.merge(claim.classes().get(j), j, Math::min);
      if (!sizes.get(first).equals(sizes.get(j))) {
        throw new Refuted("blocks of different sizes share a class");
      } else if (!claim.types().isEmpty() && claim.types().get(first) != claim.types().get(j)) {
        throw new Refuted(
            "blocks " + (first + 1) + " and " + (j + 1) + " share a class, but not their type");
      }
    }
    for (List<Matrix> blocks : claim.blocks()) {
      if (!blocks.stream().map(Matrix::rows).toList().equals(sizes)
          || !blocks.stream().map(Matrix::columns).toList().equals(sizes)) {
        throw new Refuted("the saved blocks do not have the stated sizes");
      }
    }
    if (List.of("real", "rational").contains(over) && !factors.stream().allMatch(Matrix::isReal)) {
      throw new Refuted("S is not real");
    }
  }
}
