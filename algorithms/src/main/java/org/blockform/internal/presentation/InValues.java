package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;

/** A dense exact form, whose S is written out once, as values. */
abstract class InValues implements Presentation {
  final ExactForm form;
  final Decimals decimals;

  private final Supplier<Matrix> basis = Suppliers.memoize(this::writeBasis);

  InValues(ExactForm form, Decimals decimals) {
    this.form = form;
    this.decimals = decimals;
  }

  abstract Matrix writeBasis();

  @Override
  public final Matrix basis() {
    return basis.get();
  }

  /** Stored sparse, so that each entry stays in its own field. */
  @Override
  public final Basis held() {
    return Basis.IDENTITY.then(SparseArithmetic.over(form.arithmetic).matrix(basis()));
  }

  @Override
  public final Matrix columns(int block) {
    List<Integer> sizes = form.frame.sizes();
    return Tables.block(
        basis(), 0, Matrices.starts(sizes)[block], basis().rows(), sizes.get(block));
  }

  @Override
  public final Optional<Claim.Witness> witness() {
    Frame frame = form.frame;
    return Optional.of(
        new Claim.Witness(
            frame.sections().stream().map(FieldMatrix::toMatrix).toList(),
            frame.blocks().stream().map(Frame.Block::section).toList(),
            frame.blocks().stream().map(block -> block.coordinates().toMatrix()).toList()));
  }
}
