package org.blockform.tck.internal;

import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;

/** What a backend may declare. */
public enum Capability {
  CONJUGATION("conjugation"),
  EXACT("exact arithmetic"),
  FLOATING("floating-point arithmetic"),
  EMBEDDING("embedding in the complex numbers"),
  MODULAR_IMAGES("modular images"),
  COMPLEX("work over the complex numbers"),
  REAL("work over the reals"),
  CHARACTERISTIC_ZERO("field of characteristic 0"),
  FINITE("finite field"),
  REFERENCE("dependency on the backend exact, to compare with");

  private final String description;

  Capability(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }

  boolean isDeclaredBy(Arithmetic arithmetic) {
    return switch (this) {
      case CONJUGATION -> arithmetic.field().conjugation().isPresent();
      case EXACT -> arithmetic.numerics().isEmpty();
      case FLOATING -> arithmetic.numerics().isPresent();
      case EMBEDDING -> arithmetic.embedding().isPresent();
      case MODULAR_IMAGES -> arithmetic.modularImages().isPresent();
      case COMPLEX -> arithmetic.fields().contains(Over.COMPLEX);
      case REAL -> arithmetic.fields().contains(Over.REAL);
      case CHARACTERISTIC_ZERO -> arithmetic.field().characteristic() == 0;
      case FINITE -> arithmetic.field().characteristic() > 0;
      case REFERENCE ->
          Backends.preferredFor(MatrixSet.of(new long[][] {{1}})).stream()
              .anyMatch(backend -> backend.name().equals("exact"));
    };
  }
}
