package org.blockform.internal.structure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Splits a largest Jordan block off one exact matrix X, whose commutant can have n² dimensions. If
 * entry (i, j) of the last power f(X)ᵏ ≠ 0 is not zero, the subspace that eⱼ spins is such a block,
 * and the annihilator of what eᵢ spins under Xᵀ is a complement.
 */
final class JordanCut {
  private JordanCut() {}

  /** The cut for an X whose characteristic polynomial is a power of the irreducible f. */
  static Cut of(FieldMatrix x, FieldMatrix f, Context context) {
    FieldMatrix nilpotent = MatrixPolynomial.evaluate(f, x);
    FieldMatrix identity = context.arithmetic().identity(x.rows());
    FieldMatrix last = identity;
    for (FieldMatrix next = nilpotent; !next.isZero(); next = next.times(nilpotent)) {
      Interrupts.check();
      last = next;
    }
    int j = firstNonZeroColumn(last);
    int i = firstNonZeroColumn(Matrices.columns(last, j, 1).transpose());
    Optional<Span> block = CyclicSubspace.of(List.of(x), Matrices.columns(identity, j, 1), context);
    if (block.isEmpty()) {
      return Cut.none(Certificate.OWN_FIELD);
    }
    Span dual =
        CyclicSubspace.of(List.of(x.transpose()), Matrices.columns(identity, i, 1), context)
            .orElseThrow();
    return Cut.into(List.of(block.get(), Spans.annihilator(dual)));
  }

  private static int firstNonZeroColumn(FieldMatrix matrix) {
    return IntStream.range(0, matrix.columns())
        .filter(k -> !Matrices.columns(matrix, k, 1).isZero())
        .findFirst()
        .orElseThrow();
  }
}
