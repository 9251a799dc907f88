package org.blockform.internal.job;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Explanation;
import org.blockform.InvariantSubspace;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;

/** The steps behind a form of the sparse route. Each is cut from S when it is read. */
record SparseEvidence(
    List<Explanation.Step> chain,
    Optional<Matrix> commutingMatrix,
    List<Explanation.Eigenspace> eigenspaces)
    implements Explanation {

  static Explanation chain(BlockForm form) {
    int[] starts = Matrices.starts(form.sizes());
    return new SparseEvidence(
        lazyList(form.sizes().size(), j -> new Leading(form, starts[j], starts[j + 1])),
        Optional.empty(),
        List.of());
  }

  /** The commuting matrix is j on block j, so in a small field blocks share an eigenspace. */
  static Explanation eigenspaces(BlockForm form, Matrix commuting, long characteristic) {
    int[] starts = Matrices.starts(form.sizes());
    int blocks = form.sizes().size();
    int count = (int) (characteristic == 0 ? blocks : Math.min(blocks, characteristic));
    IntFunction<Explanation.Eigenspace> eigenspace =
        value -> {
          int[] columns =
              IntStream.iterate(value, j -> j < blocks, j -> j + count)
                  .flatMap(j -> IntStream.range(starts[j], starts[j + 1]))
                  .toArray();
          return new Explanation.Eigenspace(
              Value.of(value), columns.length, cut(form.basis(), 0, starts[blocks], columns));
        };
    return new SparseEvidence(List.of(), Optional.of(commuting), lazyList(count, eigenspace));
  }

  /** An unmodifiable list that computes an element each time it is read. */
  static <E> List<E> lazyList(int size, IntFunction<E> element) {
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

  private static Matrix cut(Matrix matrix, int top, int bottom, int[] columns) {
    NonZeros entries = matrix.nonZeros();
    Matrix.SparseBuilder part = Matrix.sparse(bottom - top, columns.length);
    for (int j = 0; j < columns.length; j++) {
      for (int e = entries.start(columns[j]); e < entries.start(columns[j] + 1); e++) {
        if (entries.row(e) >= top && entries.row(e) < bottom) {
          part.add(entries.row(e) - top, j, entries.value(e));
        }
      }
    }
    return part.build();
  }

  /** The columns of S up to the end of a block; the others are their complement. */
  private record Leading(BlockForm form, int start, int dimension)
      implements Explanation.Step, InvariantSubspace {
    @Override
    public Matrix vectors() {
      return columns(start, dimension);
    }

    @Override
    public InvariantSubspace subspace() {
      return this;
    }

    @Override
    public Matrix basis() {
      return columns(0, dimension);
    }

    @Override
    public Matrix complement() {
      return columns(dimension, form.input().dimension());
    }

    @Override
    public List<Matrix> restriction() {
      return corners(0, dimension);
    }

    @Override
    public List<Matrix> quotient() {
      return corners(dimension, form.input().dimension());
    }

    private Matrix columns(int from, int to) {
      return cut(form.basis(), 0, form.input().dimension(), IntStream.range(from, to).toArray());
    }

    private List<Matrix> corners(int from, int to) {
      int[] columns = IntStream.range(from, to).toArray();
      return lazyList(form.input().count(), k -> cut(form.transformed(k), from, to, columns));
    }
  }
}
