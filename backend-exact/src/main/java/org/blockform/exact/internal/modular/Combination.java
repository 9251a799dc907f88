package org.blockform.exact.internal.modular;

/** A sum of multiples of {@link Vectors}, reduced modulo p only when it must be. */
interface Combination {
  /** Sets this zero combination to the residues from an offset on. */
  void load(int[] residues, int offset);

  /** Adds a residue times the vector of an index; zero costs nothing. */
  void add(int coefficient, int index);

  /** The residue at one position. */
  int entry(int position);

  /** Writes all residues from an offset on, and becomes zero. */
  void drainTo(int[] residues, int offset);
}
