package org.blockform.internal.sparse;

/** An array of numbers, with the inner loops, so that floating ones need no objects. */
interface Numbers<T> {
  T get(int index);

  void set(int index, T number);

  void copy(int index, Numbers<T> source, int from);

  void copy(int index, Numbers<T> source, int from, int length);

  void clear(int index);

  double magnitude(int index);

  /** Multiplies a range by a factor. */
  void scale(int from, int to, T factor);

  /** this[offset + indices[e]] += source[e] · factor, for e in the range. */
  void scatter(int offset, int[] indices, Numbers<T> source, int from, int to, T factor);

  /** Σ conj(source[e]) · this[indices[e]], for e in the range. */
  T gather(int[] indices, Numbers<T> source, int from, int to);

  /** A copy, cut or filled up with zeros. */
  Numbers<T> resized(int length);
}
