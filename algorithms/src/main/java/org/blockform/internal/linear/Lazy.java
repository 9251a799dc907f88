package org.blockform.internal.linear;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Lists that are too large to hold. */
public final class Lazy {
  private Lazy() {}

  /** An unmodifiable list that computes an element each time it is read. */
  public static <E> List<E> list(int size, IntFunction<E> element) {
    return new AbstractList<>() {
      @Override
      public E get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
