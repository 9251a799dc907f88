package org.blockform.spi;

/**
 * An array of elements of a field, with the inner loops of sparse work, so that floating ones need
 * no objects. It is mutable, and serves one thread while it is written. All arrays that meet in a
 * call come from the {@link SparseKernels} of one backend.
 *
 * @param <T> the elements
 */
public interface Numbers<T> {
  /**
   * {@return an element}
   *
   * @param index its place
   */
  T get(int index);

  /**
   * Replaces an element.
   *
   * @param index its place
   * @param number the new element
   */
  void set(int index, T number);

  /**
   * {@return the {@linkplain SparseKernels#magnitude magnitude} of an element}
   *
   * @param index its place
   */
  double magnitude(int index);

  /**
   * Copies a range of another array into this one.
   *
   * @param index the first place to be written
   * @param source the other array
   * @param from the first place to be read
   * @param length how many elements
   */
  void copy(int index, Numbers<T> source, int from, int length);

  /**
   * Multiplies a range by a factor.
   *
   * @param from its first place
   * @param to the place after it
   * @param factor any element
   */
  void scale(int from, int to, T factor);

  /**
   * Adds {@code source[e] · factor} to {@code this[offset + indices[e]]}, for each e in a range.
   *
   * @param offset where the vector starts in this array
   * @param indices the rows of a sparse matrix
   * @param source its entries
   * @param from the first e
   * @param to one more than the last
   * @param factor any element
   */
  void scatter(int offset, int[] indices, Numbers<T> source, int from, int to, T factor);

  /**
   * {@return the sum of {@code conj(source[e]) · this[offset + indices[e]]} over a range} In a
   * field without a conjugation, conj changes nothing.
   *
   * @param offset where the vector starts in this array
   * @param indices the rows of a sparse matrix
   * @param source its entries
   * @param from the first e
   * @param to one more than the last
   */
  T gather(int offset, int[] indices, Numbers<T> source, int from, int to);

  /**
   * {@return a copy, cut or filled up with zeros}
   *
   * @param length that of the copy
   */
  Numbers<T> resized(int length);
}
