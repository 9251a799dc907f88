package org.blockform.tck.internal.checks;

import java.util.function.Consumer;
import org.blockform.BlockForm;
import org.blockform.core.Over;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Structure;

/**
 * Asks for a planted form. S must give it, with the planted blocks, classes and types; S must lie
 * in the field; and real input must get a real S whenever one exists.
 */
public final class Recovery {
  private final Trial trial;
  private final Planted planted;
  private final Question question;
  private final Structure truth;

  /** Over any field that the backend offers. */
  public Recovery(Trial trial, Planted planted) {
    this.trial = trial;
    this.planted = planted;
    this.question = Question.about(trial, planted);
    this.truth = planted.truth(question.over());
    trial.note("the true structure (size x copies)", truth);
  }

  public FormCheck exactly() {
    return checked(answer -> question.requireStructure(trial, truth, answer));
  }

  /** See {@link Question#requireStructureOrWarning}. */
  public FormCheck orWithWarning() {
    return checked(answer -> question.requireStructureOrWarning(trial, truth, answer));
  }

  private FormCheck checked(Consumer<BlockForm> structure) {
    BlockForm answer = question.ask(trial, planted.matrices());
    FormCheck check = new FormCheck(trial, planted.grids(), answer);
    structure.accept(answer);
    check.reportsItsBlocks().reportsItsFigures().hasClasses();
    if (question.over() == Over.RATIONAL) {
      return check.hasRationalBasis();
    }
    boolean real =
        question.over() == Over.REAL || (question.over() == Over.COMPLEX && planted.hasRealBasis());
    return real ? check.hasRealBasis() : check;
  }
}
