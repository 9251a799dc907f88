package org.blockform.internal.query;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Equivalence;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.search.Problem;
import org.blockform.internal.search.Similarity;
import org.blockform.spi.FieldMatrix;

/** Whether two sets are similar, with an S that is verified on every pair of matrices. */
public final class EquivalenceAnswer extends Answer implements Equivalence {
  private final By by;
  private final Optional<Matrix> basis;
  private final String reason;
  private final double residual;

  private EquivalenceAnswer(
      Facts facts, By by, Optional<Matrix> basis, String reason, double residual) {
    super(facts);
    this.by = by;
    this.basis = basis;
    this.reason = reason;
    this.residual = residual;
  }

  /** The matrices Aₖ ⊕ Bₖ; empty if the sets differ in shape. */
  public static Optional<MatrixSet> directSum(MatrixSet first, MatrixSet second) {
    if (first.count() != second.count() || first.dimension() != second.dimension()) {
      return Optional.empty();
    }
    MatrixSet sum =
        MatrixSet.of(
            IntStream.range(0, first.count())
                .mapToObj(
                    k ->
                        Tables.blockDiagonal(
                            List.of(first.matrices().get(k), second.matrices().get(k))))
                .toList(),
            first.names());
    return Optional.of(first.modulus().isPresent() ? sum.modulo(first.modulus().getAsLong()) : sum);
  }

  /**
   * Compares two sets.
   *
   * @param sum their {@link #directSum}
   * @param facts gives the report on a problem that has been worked on
   */
  public static Equivalence of(
      Problem first,
      MatrixSet second,
      Optional<MatrixSet> sum,
      By by,
      Function<Problem, Facts> facts) {
    if (sum.isEmpty()) {
      String shapes =
          "the first set has %d matrices of size %d, the second %d of size %d"
              .formatted(
                  first.inputs().all().size(),
                  first.inputs().dimension(),
                  second.count(),
                  second.dimension());
      return new EquivalenceAnswer(facts.apply(first), by, Optional.empty(), shapes, 0);
    }
    Problem seconds = first.on(second);
    Problem both = first.on(sum.get());
    Problem structure = by == By.UNITARY ? both : both.structure();
    Matching matching = Matching.of(structure, by);
    if (matching.basis().isEmpty()) {
      return new EquivalenceAnswer(
          facts.apply(structure), by, Optional.empty(), matching.obstacle(), 0);
    }
    FieldMatrix map = structure.restoredMap(matching.basis().get(), second.dimension());
    Similarity s = first.similarity(both.adopted(map), seconds, by);
    return new EquivalenceAnswer(
        facts.apply(first).withNotes(s.notes()),
        by,
        Optional.of(first.decimals().shown(s.basis())),
        "S takes each matrix of the first set to its partner",
        s.residual());
  }

  @Override
  public By by() {
    return by;
  }

  @Override
  public Optional<Matrix> basis() {
    return basis;
  }

  @Override
  public String reason() {
    return reason;
  }

  @Override
  public double residual() {
    return residual;
  }
}
