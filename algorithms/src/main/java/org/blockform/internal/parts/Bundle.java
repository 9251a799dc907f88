package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.blockform.core.internal.sparse.Accumulator;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.spi.Numbers;

/**
 * Several square matrices in one structure, so that the cost follows their entries however many
 * they are. Each entry has the <em>tag</em> of its matrix; a column ascends by tag, then by row.
 */
final class Bundle<T> {
  final SparseMatrix<T> entries;
  private final IntList tags;

  Bundle(Scalars<T> scalars, int size, int expected) {
    this(new SparseMatrix<>(scalars, size, size, expected), new IntList());
  }

  private Bundle(SparseMatrix<T> entries, IntList tags) {
    this.entries = entries;
    this.tags = tags;
  }

  /** Receives one entry. */
  interface Sink<T> {
    void accept(int tag, int row, int column, T value);
  }

  /** The entries that a source gives, by ascending tag and, in each column, ascending row. */
  static <T> Bundle<T> of(Scalars<T> scalars, int size, Consumer<Sink<T>> source) {
    IntList tags = new IntList();
    IntList columns = new IntList();
    SparseMatrix<T> given = new SparseMatrix<>(scalars, size, 1, 0);
    source.accept(
        (tag, row, column, value) -> {
          given.add(row, value);
          if (given.count() > tags.size()) {
            tags.add(tag);
            columns.add(column);
          }
        });
    Grouping byColumn = new Grouping(columns.toArray(), size);
    Bundle<T> bundle = new Bundle<>(scalars, size, given.count());
    for (int column = 0; column < size; column++) {
      for (int k = 0; k < byColumn.size(column); k++) {
        int e = byColumn.member(column, k);
        bundle.add(tags.get(e), given.row(e), given.values(), e);
      }
      bundle.entries.endColumn();
    }
    return bundle;
  }

  /** The matrices of a map, by their tags. */
  static <T> Bundle<T> of(Scalars<T> scalars, int size, SortedMap<Integer, SparseMatrix<T>> all) {
    int[] starts = new int[size + 1];
    for (SparseMatrix<T> matrix : all.values()) {
      Arrays.setAll(starts, column -> Math.addExact(starts[column], matrix.start(column)));
    }
    int[] next = starts.clone();
    int[] rows = new int[starts[size]];
    int[] tags = new int[rows.length];
    Numbers<T> values = scalars.zeros(rows.length);
    all.forEach(
        (tag, matrix) -> {
          for (int column = 0; column < size; column++) {
            int length = matrix.length(column);
            System.arraycopy(matrix.rows(), matrix.start(column), rows, next[column], length);
            values.copy(next[column], matrix.values(), matrix.start(column), length);
            Arrays.fill(tags, next[column], next[column] + length, tag);
            next[column] += length;
          }
        });
    return new Bundle<>(SparseMatrix.of(scalars, size, starts, rows, values), IntList.of(tags));
  }

  void add(int tag, int row, Numbers<T> source, int index) {
    entries.add(row, source, index);
    tags.add(tag);
  }

  int size() {
    return entries.height();
  }

  int tag(int entry) {
    return tags.get(entry);
  }

  T get(int tag, int row, int column) {
    int entry = entries.entryOf(row, firstFrom(tag, column), firstFrom(tag + 1, column));
    return entry < 0 ? entries.scalars.integer(0) : entries.value(entry);
  }

  /** Gives all entries in ascending order of the tags, and within a tag by columns. */
  void forEach(Sink<T> sink) {
    int[] columns = new int[entries.count()];
    for (int column = 0; column < size(); column++) {
      Arrays.fill(columns, entries.start(column), entries.end(column), column);
    }
    Grouping byTag = Grouping.byKey(tags.toArray());
    for (int group = 0; group < byTag.count(); group++) {
      for (int k = 0; k < byTag.size(group); k++) {
        int e = byTag.member(group, k);
        sink.accept(tag(e), entries.row(e), columns[e], entries.value(e));
      }
    }
  }

  Bundle<T> map(SparseMatrix.Change<T> change) {
    return of(
        entries.scalars,
        size(),
        sink ->
            forEach(
                (tag, row, column, value) ->
                    sink.accept(tag, row, column, change.of(row, column, value))));
  }

  /** The matrices that are not zero. */
  SortedMap<Integer, SparseMatrix<T>> matrices() {
    SortedMap<Integer, SparseMatrix<T>> all = new TreeMap<>();
    forEach(
        (tag, row, column, value) -> {
          SparseMatrix<T> matrix = all.computeIfAbsent(tag, unseen -> entries.blank(size(), 0));
          widen(matrix, column);
          matrix.add(row, value);
        });
    all.values().forEach(matrix -> widen(matrix, size()));
    return all;
  }

  /** V*·R·V for each matrix R, and orthonormal columns V. */
  Bundle<T> restricted(SparseMatrix<T> columns, Products<T> products) {
    SortedMap<Integer, SparseMatrix<T>> matrices = matrices();
    matrices.replaceAll(
        (tag, matrix) -> products.adjointTimes(columns, products.times(matrix, columns)));
    return of(entries.scalars, columns.width(), matrices);
  }

  /** Σ weight(tag) · matrix(tag). */
  SparseMatrix<T> combination(IntFunction<T> weight, Accumulator<T> sum) {
    SparseMatrix<T> combination = entries.blank(size(), entries.count());
    for (int column = 0; column < size(); column++) {
      for (int e = entries.start(column); e < entries.end(column); e++) {
        sum.add(entries, e, e + 1, weight.apply(tag(e)));
      }
      sum.drainTo(combination, 0);
      combination.endColumn();
    }
    return combination;
  }

  /** Receives the image of a vector under one matrix. */
  interface ImageSink<T> {
    void accept(int tag, SparseMatrix<T> image);
  }

  /** Sees each range of entries that goes into an image, with the entry of the vector. */
  interface Terms {
    void accept(int from, int to, int vectorEntry);
  }

  /**
   * Applies to one column each matrix that meets it. The sum is empty during a call of the sink.
   */
  void images(
      SparseMatrix<T> vectors, int column, Accumulator<T> sum, Terms terms, ImageSink<T> sink) {
    if (vectors.length(column) == 1) {
      unitImages(vectors, vectors.start(column), terms, sink);
      return;
    }
    IntList met = new IntList();
    IntList owners = new IntList();
    for (int f = vectors.start(column); f < vectors.end(column); f++) {
      int source = vectors.row(f);
      for (int e = entries.start(source); e < entries.end(source); ) {
        met.add(tag(e));
        owners.add(f);
        e = firstFrom(tag(e) + 1, source);
      }
    }
    long[] order = new long[met.size()];
    Arrays.setAll(order, k -> ((long) met.get(k) << 32) | owners.get(k));
    Arrays.sort(order);
    for (int k = 0; k < order.length; k++) {
      int tag = (int) (order[k] >> 32);
      int f = (int) order[k];
      int from = firstFrom(tag, vectors.row(f));
      int to = firstFrom(tag + 1, vectors.row(f));
      sum.add(entries, from, to, vectors.value(f));
      terms.accept(from, to, f);
      if (k + 1 == order.length || order[k + 1] >> 32 != tag) {
        sink.accept(tag, sum.drain(size(), 0));
      }
    }
  }

  /** Most vectors have one entry, and their images need no sums. */
  private void unitImages(SparseMatrix<T> vectors, int f, Terms terms, ImageSink<T> sink) {
    int end = entries.end(vectors.row(f));
    for (int from = entries.start(vectors.row(f)), to; from < end; from = to) {
      to = firstFrom(tag(from) + 1, vectors.row(f));
      SparseMatrix<T> image = entries.blank(1, to - from);
      for (int e = from; e < to; e++) {
        image.add(entries.row(e), entries.values(), e);
      }
      image.endColumn();
      terms.accept(from, to, f);
      sink.accept(tag(from), image.times(vectors.value(f)));
    }
  }

  /** Whether another has the same entries, to the last bit. */
  boolean isSameAs(Bundle<T> other) {
    if (size() != other.size() || entries.count() != other.entries.count()) {
      return false;
    }
    for (int column = 0; column < size(); column++) {
      if (entries.end(column) != other.entries.end(column)) {
        return false;
      }
    }
    for (int e = 0; e < entries.count(); e++) {
      if (tag(e) != other.tag(e)
          || entries.row(e) != other.entries.row(e)
          || entries.scalars.distance(entries.value(e), other.entries.value(e)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Equal for bundles that are {@linkplain #isSameAs the same}, as a rule. */
  long fingerprint() {
    long hash = size();
    for (int e = 0; e < entries.count(); e++) {
      int value = Float.hashCode((float) entries.scalars.position(entries.value(e)));
      hash = ((hash * 31 + tag(e)) * 1_000_003 + entries.row(e)) * 1_000_003 + value;
    }
    return hash;
  }

  /** The first entry of a column whose tag is not below a given one. */
  private int firstFrom(int tag, int column) {
    int low = entries.start(column);
    int high = entries.end(column);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (tag(middle) < tag) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static void widen(SparseMatrix<?> matrix, int width) {
    while (matrix.width() < width) {
      matrix.endColumn();
    }
  }
}
