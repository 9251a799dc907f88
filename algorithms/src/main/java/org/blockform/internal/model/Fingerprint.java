package org.blockform.internal.model;

/** Cheap invariants of an action. Different ones rule out equivalence; equal ones prove nothing. */
public interface Fingerprint {
  /** Compares with a fingerprint from the same source. */
  boolean mayEqual(Fingerprint other);
}
