package org.blockform;

/** How well it is known that no block splits further. */
public enum Finest {
  /** Each block has an exact certificate. */
  PROVEN,
  /** No block splits at the tolerance. */
  NUMERICAL,
  /** The form holds, but a block may split; the notes give the reason. */
  UNKNOWN
}
