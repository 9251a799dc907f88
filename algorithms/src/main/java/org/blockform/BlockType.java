package org.blockform;

/** The type of a block over the reals: the division algebra of its commuting matrices. */
public enum BlockType {
  /** It stays whole over the complex numbers. */
  REAL,
  /** Over the complex numbers it splits into two conjugate blocks that are not equivalent. */
  COMPLEX,
  /** Over the complex numbers it splits into two equivalent blocks. */
  QUATERNION
}
