package org.blockform.exact.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.Span;
import org.junit.jupiter.api.Test;

class ShortSolutionsTest {
  private final Arithmetic exact = Backends.named("exact").open(MatrixSet.of(new long[][] {{1}}));

  @Test
  void aDenominatorThatThePrimeDividesEndsTheOffers() {
    assertEquals(2, offers("1/100"));
    assertEquals(1, offers("1/101"));
  }

  /** How often one of two unit matrices is offered, if the first takes a line with this entry. */
  private int offers(String entry) {
    List<Matrix> zero = List.of(Matrix.sparse(2, 2).build());
    Span line = exact.matrix(Matrix.of(new String[][] {{"1"}, {entry}})).span(0);
    Span other = exact.integers(2, 1, new long[] {0, 1}).span(0);
    List<Matrix> offered = new ArrayList<>();
    new ShortSolutions(KroneckerSystem.of(zero, zero).orElseThrow(), new Residues(101))
        .offer(
            new SparseRow[] {SparseRow.unit(0), SparseRow.unit(3)},
            x -> {
              offered.add(x);
              return Optional.of(offered.size() == 1 ? line : other);
            });
    return offered.size();
  }
}
