package org.blockform.internal.parts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the work on the parts has to tell the user. Safe for several threads. */
final class Findings {
  /** Many parts may have something to say, and a report stays short. */
  private static final int MOST_NOTES = 5;

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> reasons = new TreeSet<>();
  private boolean settled = true;

  /** Passes on what the dense search said of a part. */
  synchronized void heard(List<String> said, boolean isFinest) {
    said.stream().limit(MOST_NOTES).forEach(note -> notes.add("In one part: " + note));
    settled &= isFinest;
  }

  /** Records that two blocks could be neither matched nor told apart. */
  synchronized void undecided(String reason) {
    reasons.add(reason);
    settled = false;
  }

  /** Whether all classes are known to differ, and no finer form is known. */
  synchronized boolean isSettled() {
    return settled;
  }

  synchronized List<String> notes() {
    return Stream.concat(
            reasons.stream()
                .map(
                    reason ->
                        "Two blocks are in different classes, but may be equivalent: "
                            + reason
                            + "."),
            notes.stream().limit(MOST_NOTES))
        .toList();
  }
}
