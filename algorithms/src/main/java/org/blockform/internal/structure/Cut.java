package org.blockform.internal.structure;

import java.util.List;
import java.util.function.Supplier;
import org.blockform.spi.Span;

/**
 * The outcome of one attempt to split an action: subspaces, or else why there are none.
 *
 * @param parts invariant subspaces; empty if none was found
 */
record Cut(List<Span> parts, Certificate certificate) {
  static Cut into(List<Span> parts) {
    return new Cut(parts, Certificate.NONE);
  }

  static Cut none(Certificate certificate) {
    return new Cut(List.of(), certificate);
  }

  boolean isDecided() {
    return !parts.isEmpty() || certificate.isProof();
  }

  Cut or(Supplier<Cut> next) {
    return isDecided() ? this : next.get();
  }
}
