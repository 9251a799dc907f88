package org.blockform.internal.check;

import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Inputs;
import org.blockform.spi.FieldMatrix;

/** Diagonal blocks of S⁻¹AS, in the columns of the sections as a frame has them. */
record Restriction(Fit fit) {
  FieldMatrix of(FieldMatrix matrix, int section) {
    Sections sections = fit.sections;
    FieldMatrix q = fit.frame.outer().times(sections.columns(section, section + 1));
    FieldMatrix block = sections.coordinates(section, q, matrix.times(q));
    FieldMatrix transition = sections.transition(section);
    return transition == null ? block : Matrices.solve(transition, block.times(transition));
  }

  /** Those of all constraining inputs, dense. */
  Action action(Inputs inputs, int section) {
    return Action.of(
        inputs.action().generators().stream()
            .map(matrix -> SparseArithmetic.dense(of(matrix, section)))
            .toList());
  }
}
