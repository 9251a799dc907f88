package org.blockform.internal.linear;

import java.util.Optional;
import java.util.Set;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * The arithmetic of a backend, with matrices that store only their entries. So code on {@link
 * FieldMatrix} serves dense and sparse sets alike.
 *
 * @param <T> one number
 */
public final class SparseArithmetic<T> implements Arithmetic {
  private final Scalars<T> scalars;

  @SuppressWarnings("ThreadLocalUsage") // the scratch arrays belong to one set, and go with it
  private final ThreadLocal<Products<T>> products;

  private SparseArithmetic(Scalars<T> scalars) {
    this.scalars = scalars;
    products = ThreadLocal.withInitial(() -> new Products<>(scalars));
  }

  public static SparseArithmetic<?> over(Arithmetic dense) {
    return new SparseArithmetic<>(new Scalars<>(dense, dense.sparseKernels()));
  }

  /** The backend's own arithmetic, given that or a sparse one over it. */
  public static Arithmetic dense(Arithmetic either) {
    return either instanceof SparseArithmetic<?> sparse ? sparse.scalars.arithmetic() : either;
  }

  /** A matrix in the backend's own storage. */
  public static FieldMatrix dense(FieldMatrix either) {
    return either instanceof SparseFieldMatrix<?> sparse ? sparse.entries.toDense() : either;
  }

  public static boolean holds(FieldMatrix matrix) {
    return matrix instanceof SparseFieldMatrix;
  }

  /** The values of a matrix; a sparse one loses the entries up to a magnitude. */
  public static Matrix valuesAbove(FieldMatrix matrix, double magnitude) {
    return matrix instanceof SparseFieldMatrix<?> sparse
        ? sparse.entries.above(magnitude).toMatrix()
        : matrix.toMatrix();
  }

  public Scalars<T> scalars() {
    return scalars;
  }

  /** Those of the calling thread. */
  public Products<T> products() {
    return products.get();
  }

  public FieldMatrix held(SparseMatrix<T> entries) {
    return new SparseFieldMatrix<>(this, entries);
  }

  /** The entries of a matrix in either storage. */
  @SuppressWarnings("unchecked") // matrices that meet have one arithmetic
  public SparseMatrix<T> entries(FieldMatrix either) {
    return either instanceof SparseFieldMatrix<?> sparse
        ? (SparseMatrix<T>) sparse.entries
        : SparseMatrix.of(scalars, either).above(0);
  }

  @Override
  public Field<?> field() {
    return scalars.arithmetic().field();
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    return held(SparseMatrix.of(scalars, matrix));
  }

  @Override
  public FieldMatrix identity(int size) {
    return held(SparseMatrix.identity(scalars, size));
  }

  @Override
  public Set<Over> fields() {
    return scalars.arithmetic().fields();
  }

  @Override
  public Optional<Numerics> numerics() {
    return scalars.arithmetic().numerics().map(dense -> new SparseNumerics<>(this, dense));
  }

  @Override
  public Optional<Embedding> embedding() {
    return scalars.arithmetic().embedding();
  }
}
