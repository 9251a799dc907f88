package org.blockform.tck;

import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.tck.internal.Subject;

/**
 * Stands for the default, in which Blockform chooses the backend for each set. The rules take their
 * capabilities and their tolerances from a floating backend, the weakest that it may choose.
 */
record Automatic(Backend floating) implements Backend {
  /** The rules on whole answers whose truth does not depend on the choice. */
  static final String RULES =
      "(6\\.[123]|7\\.[123]|8\\.\\d+|9\\.1|10\\.[15689]|12\\.\\d+|14\\.\\d+) .*";

  static Candidate candidate() {
    return Candidate.of(new Automatic(Backends.named("double"))).get(0);
  }

  @Override
  public String name() {
    return Subject.AUTOMATIC;
  }

  @Override
  public String description() {
    return "the choice that Blockform makes";
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    return floating.open(input);
  }
}
