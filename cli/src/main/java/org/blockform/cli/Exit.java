package org.blockform.cli;

/** The exit statuses. */
final class Exit {
  static final int ANSWERED = 0;
  static final int SAYS_NO = 1;
  static final int BAD_INPUT = 2;
  static final int NO_ANSWER = 3;

  /** What shells report for Ctrl-C. */
  static final int INTERRUPTED = 130;

  private Exit() {}
}
