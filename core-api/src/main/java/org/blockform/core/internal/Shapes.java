package org.blockform.core.internal;

import org.blockform.spi.FieldMatrix;

/** The preconditions of {@link FieldMatrix}; each throws {@link IllegalArgumentException}. */
public final class Shapes {
  private Shapes() {}

  /** The number of entries. */
  public static int size(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new IllegalArgumentException("no matrix is " + rows + "x" + columns);
    }
    return Math.multiplyExact(rows, columns);
  }

  public static void requireSame(FieldMatrix a, FieldMatrix b) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      throw new IllegalArgumentException("the shapes " + of(a) + " and " + of(b) + " differ");
    }
  }

  public static void requireSameRows(FieldMatrix a, FieldMatrix b) {
    if (a.rows() != b.rows()) {
      throw new IllegalArgumentException(of(a) + " and " + of(b) + " differ in their rows");
    }
  }

  public static void requireSameColumns(FieldMatrix a, FieldMatrix b) {
    if (a.columns() != b.columns()) {
      throw new IllegalArgumentException(of(a) + " and " + of(b) + " differ in their columns");
    }
  }

  public static void requireProduct(FieldMatrix a, FieldMatrix b) {
    if (a.columns() != b.rows()) {
      throw new IllegalArgumentException("cannot multiply " + of(a) + " by " + of(b));
    }
  }

  public static void requireSquare(FieldMatrix a) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(of(a) + " is not square");
    }
  }

  public static void requireScalar(FieldMatrix a) {
    if (a.rows() != 1 || a.columns() != 1) {
      throw new IllegalArgumentException("a scalar is 1x1, not " + of(a));
    }
  }

  public static void requireSize(FieldMatrix a, int rows, int columns) {
    if (size(rows, columns) != size(a.rows(), a.columns())) {
      throw new IllegalArgumentException("cannot reshape " + of(a) + " to " + rows + "x" + columns);
    }
  }

  /** The failure for an operand of another field or backend. */
  public static IllegalArgumentException foreign(FieldMatrix a, FieldMatrix b) {
    return new IllegalArgumentException(
        "cannot combine matrices of different arithmetics: "
            + a.arithmetic().field().name()
            + " and "
            + b.arithmetic().field().name());
  }

  private static String of(FieldMatrix a) {
    return a.rows() + "x" + a.columns();
  }
}
