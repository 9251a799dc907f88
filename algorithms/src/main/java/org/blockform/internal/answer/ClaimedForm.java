package org.blockform.internal.answer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Basis;
import org.blockform.spi.Arithmetic;

/** A claim as plain values, from an answer or from a file. */
public record ClaimedForm(
    Form form,
    By by,
    String backend,
    String over,
    OptionalLong modulus,
    double tolerance,
    OptionalLong seed,
    OptionalInt digits,
    Finest finest,
    List<Integer> sizes,
    List<Integer> classes,
    List<BlockType> types,
    List<Matrix> factors,
    List<List<Matrix>> blocks,
    Optional<Claim.Witness> witness)
    implements Claim {
  /** Only a floating S has several factors. */
  @Override
  public Matrix basis() {
    if (factors.size() == 1) {
      return factors.get(0);
    }
    Arithmetic sparse =
        SparseArithmetic.over(Borrowed.floating(MatrixSet.of(factors)).orElseThrow());
    return new Basis(factors.stream().map(sparse::matrix).toList()).product().toMatrix();
  }
}
