package org.blockform.internal.model;

import java.util.List;
import java.util.function.Function;

/**
 * The three answers to "does this split?".
 *
 * @param <T> the parts
 */
public sealed interface Outcome<T> {
  /** It does. */
  record Split<T>(List<T> parts) implements Outcome<T> {
    @Override
    public Certificate certificate() {
      return Certificate.UNEXAMINED;
    }
  }

  /** It does not. */
  record Whole<T>(Certificate certificate) implements Outcome<T> {}

  /** No split was found, but there may be one. */
  record Undecided<T>(Doubt reason) implements Outcome<T> {
    @Override
    public Certificate certificate() {
      return Certificate.none(reason);
    }
  }

  static <T> Outcome<T> split(List<T> parts) {
    return new Split<>(parts);
  }

  /** Whole if the certificate is a proof, and otherwise undecided. */
  static <T> Outcome<T> unsplit(Certificate certificate) {
    Doubt doubt = certificate.doubt();
    return doubt == null ? new Whole<>(certificate) : undecided(doubt);
  }

  static <T> Outcome<T> undecided(Doubt reason) {
    return new Undecided<>(reason);
  }

  /** Empty unless it splits. */
  default List<T> parts() {
    return List.of();
  }

  /** What is known if it was not split. */
  Certificate certificate();

  default boolean isSplit() {
    return this instanceof Split;
  }

  default boolean isDecided() {
    return !(this instanceof Undecided);
  }

  /** The same answer, with other parts. */
  default <U> Outcome<U> map(Function<List<T>, List<U>> change) {
    return isSplit() ? split(change.apply(parts())) : unsplit(certificate());
  }
}
