package org.blockform.internal.sparse;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.blockform.Form;
import org.jspecify.annotations.Nullable;

/** S, block by block, and what it makes of a matrix. */
final class Basis<T> {
  final Scalars<T> scalars;
  final Goal goal;
  private final List<SparseMatrix<T>> blocks;
  private final int[] starts;

  /** For each block, the first of its class. */
  private final int[] firsts;

  private final Room room;
  private final Supplier<SparseMatrix<T>> inverse = Suppliers.memoize(this::invert);

  /** The diagonal blocks of S⁻¹AS, and the norm of what should vanish. */
  record Image<T>(List<SparseMatrix<T>> blocks, double stray) {}

  Basis(List<SparseMatrix<T>> blocks, List<Integer> classes, Goal goal, Room room) {
    this.blocks = blocks;
    this.goal = goal;
    this.room = room;
    scalars = blocks.get(0).scalars;
    starts = new int[blocks.size() + 1];
    firsts = new int[blocks.size()];
    Map<Integer, Integer> seen = new HashMap<>();
    for (int j = 0; j < firsts.length; j++) {
      starts[j + 1] = starts[j] + blocks.get(j).width();
      firsts[j] = seen.merge(classes.get(j), j, Math::min);
    }
  }

  int count() {
    return blocks.size();
  }

  int size() {
    return starts[count()];
  }

  SparseMatrix<T> columns(int block) {
    return blocks.get(block);
  }

  int start(int block) {
    return starts[block];
  }

  int firstOfClass(int block) {
    return firsts[block];
  }

  /** The block whose matrices stand for this one's: the first copy, if copies are identical. */
  int model(int block) {
    return goal.hasIdenticalCopies() ? firsts[block] : block;
  }

  long entries() {
    return blocks.stream().mapToLong(SparseMatrix::count).sum();
  }

  Gram<T> gram() {
    return new Gram<>(SparseMatrix.beside(blocks), new Products<>(scalars), room);
  }

  SparseMatrix<T> inverse() {
    return inverse.get();
  }

  /** The diagonal blocks of S⁻¹AS, each class computed once. */
  List<SparseMatrix<T>> diagonalBlocks(SparseMatrix<T> matrix, Products<T> products) {
    List<SparseMatrix<T>> all =
        isBlockwise() ? new ArrayList<>() : new ArrayList<>(image(matrix, products).blocks());
    for (int j = 0; j < count(); j++) {
      if (j < all.size()) {
        all.set(j, all.get(model(j)));
      } else if (model(j) < j) {
        all.add(all.get(model(j)));
      } else {
        all.add(project(j, products.times(matrix, columns(j)), products).block());
      }
    }
    return all;
  }

  /** Every block by itself, with the residual of the contract. */
  Image<T> image(SparseMatrix<T> matrix, Products<T> products) {
    return isBlockwise() ? blockwiseImage(matrix, products) : cut(transform(matrix, products));
  }

  /** All of S⁻¹AS. */
  SparseMatrix<T> transform(SparseMatrix<T> matrix, Products<T> products) {
    return products.times(inverse(), products.times(matrix, SparseMatrix.beside(blocks)));
  }

  /** In a diagonal form each block is invariant, and needs only its own columns. */
  private boolean isBlockwise() {
    return goal.form() != Form.TRIANGULAR && scalars.arithmetic().field().conjugation().isPresent();
  }

  private record Projection<T>(SparseMatrix<T> block, @Nullable SparseMatrix<T> inverseGram) {}

  /** The coordinates, in the columns of a block, of the nearest vectors to some images. */
  private Projection<T> project(int block, SparseMatrix<T> images, Products<T> products) {
    SparseMatrix<T> inner = products.adjointTimes(columns(block), images);
    if (goal.isUnitary()) {
      return new Projection<>(inner, null);
    }
    SparseMatrix<T> inverseGram = invert(new Gram<>(columns(block), products, room));
    return new Projection<>(products.times(inverseGram, inner), inverseGram);
  }

  private Image<T> blockwiseImage(SparseMatrix<T> matrix, Products<T> products) {
    List<SparseMatrix<T>> found = new ArrayList<>(count());
    double squares = 0;
    for (int j = 0; j < count(); j++) {
      SparseMatrix<T> images = products.times(matrix, columns(j));
      Projection<T> projection = project(j, images, products);
      found.add(projection.block());
      SparseMatrix<T> stray = images.minus(products.times(columns(j), projection.block()));
      SparseMatrix<T> inverseGram = projection.inverseGram();
      // In orthonormal columns the squared norm is tr(R*·R·G⁻¹), for the Gram matrix G.
      squares +=
          inverseGram == null
              ? Math.pow(stray.norm(), 2)
              : scalars.magnitude(
                  products.adjointTimes(stray, products.times(stray, inverseGram)).trace());
    }
    return new Image<>(found, Math.sqrt(squares));
  }

  private Image<T> cut(SparseMatrix<T> transformed) {
    List<SparseMatrix<T>> found = new ArrayList<>(count());
    double squares = 0;
    for (int j = 0; j < count(); j++) {
      int size = columns(j).width();
      SparseMatrix<T> block = new SparseMatrix<>(scalars, size, size, size);
      for (int column = starts[j]; column < starts[j + 1]; column++) {
        for (int e = transformed.start(column); e < transformed.end(column); e++) {
          int row = transformed.row(e) - starts[j];
          if (row >= 0 && row < size) {
            block.add(row, transformed.values(), e);
          } else if (row >= size || goal.form() != Form.TRIANGULAR) {
            squares += Math.pow(transformed.magnitude(e), 2);
          }
        }
        block.endColumn();
      }
      found.add(block);
    }
    return new Image<>(found, Math.sqrt(squares));
  }

  private SparseMatrix<T> invert() {
    SparseMatrix<T> adjoint = SparseMatrix.beside(blocks).adjoint();
    return goal.isUnitary() ? adjoint : new Products<>(scalars).times(invert(gram()), adjoint);
  }

  static <T> SparseMatrix<T> invert(Gram<T> gram) {
    return gram.inverse().orElseThrow(() -> new Refutation("S is singular"));
  }
}
