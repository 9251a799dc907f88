package org.blockform.internal.answer;

import java.util.List;
import org.blockform.Result;
import org.blockform.core.MatrixSet;

/** The part that all results share. */
public abstract class Answer implements Result {
  private final Facts facts;

  protected Answer(Facts facts) {
    this.facts = facts;
  }

  @Override
  public final MatrixSet input() {
    return facts.input();
  }

  @Override
  public final String backend() {
    return facts.backend();
  }

  @Override
  public final String over() {
    return facts.over();
  }

  @Override
  public final boolean isExact() {
    return facts.isExact();
  }

  @Override
  public final double tolerance() {
    return facts.tolerance();
  }

  @Override
  public final long seed() {
    return facts.seed();
  }

  @Override
  public final double seconds() {
    return facts.seconds();
  }

  @Override
  public final List<String> notes() {
    return facts.notes();
  }

  @Override
  public String toString() {
    return Summaries.of(this);
  }
}
