package org.blockform.floating.internal.dense;

/** The entries of a matrix, stored or implied. */
public sealed interface Entries permits Dense, ScalarMatrix {
  int rows();

  int columns();

  /** Whether no imaginary parts are held. */
  boolean isReal();

  Entries times(Complex factor);

  /** The entries, written out. */
  Dense dense();
}
