package org.blockform.internal.sparse;

import java.util.List;

/** Finds the blocks of the parts that need dense work. */
interface PartSolver<T> {
  /** The blocks of each part. */
  List<List<Block<T>>> solve(List<Part<T>> parts, Workers<T> workers);
}
