package org.blockform.internal.presentation;

import java.util.Collections;
import java.util.List;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** A verified dense exact form, with what its presentations look up often. */
final class ExactForm {
  final Verified verified;
  final Frame frame;
  final Inputs inputs;
  final Arithmetic arithmetic;
  final Progress progress;
  final List<List<Integer>> members;
  final FieldMatrix basis;
  final int[] starts;

  ExactForm(Verified verified, Progress progress) {
    this.verified = verified;
    this.progress = progress;
    frame = verified.frame();
    inputs = verified.inputs();
    arithmetic = inputs.arithmetic();
    members = frame.members();
    basis = Matrices.beside(frame.sections());
    starts = Matrices.starts(frame.sections().stream().map(FieldMatrix::columns).toList());
  }

  int lastBlock(int section) {
    return Collections.max(members.get(section));
  }
}
