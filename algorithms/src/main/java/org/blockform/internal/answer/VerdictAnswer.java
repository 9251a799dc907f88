package org.blockform.internal.answer;

import org.blockform.Verdict;

/** Whether a saved result holds, as users see it. */
public final class VerdictAnswer extends Answer implements Verdict {
  private final boolean holds;
  private final String reason;

  public VerdictAnswer(Facts facts, boolean holds, String reason) {
    super(facts);
    this.holds = holds;
    this.reason = reason;
  }

  @Override
  public boolean holds() {
    return holds;
  }

  @Override
  public String reason() {
    return reason;
  }
}
