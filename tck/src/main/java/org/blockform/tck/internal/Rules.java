package org.blockform.tck.internal;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/** A chapter of rules, for one backend. */
public abstract class Rules {
  protected final Subject subject;

  protected Rules(Subject subject) {
    this.subject = subject;
  }

  @Provide
  protected final Arbitrary<Trial> trials() {
    return Arbitraries.fromGenerator(random -> new Tape(subject, random.nextLong()));
  }
}
