package org.blockform.internal.linear;

import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Norms and orthonormal bases of sparse matrices. All else goes to the backend, densely. */
record SparseNumerics<T>(SparseArithmetic<T> arithmetic, Numerics backend) implements Numerics {
  @Override
  public double epsilon() {
    return backend.epsilon();
  }

  @Override
  public double norm(FieldMatrix matrix) {
    return SparseArithmetic.holds(matrix)
        ? arithmetic.entries(matrix).norm()
        : backend.norm(matrix);
  }

  @Override
  public FieldMatrix orthonormalize(FieldMatrix matrix) {
    return arithmetic.held(groups(matrix).orthonormal());
  }

  @Override
  public double[] singularValues(FieldMatrix matrix) {
    return groups(matrix).singularValues();
  }

  @Override
  public double dot(FieldMatrix a, FieldMatrix b) {
    return backend.dot(SparseArithmetic.dense(a), SparseArithmetic.dense(b));
  }

  @Override
  public double[][] blockNorms(FieldMatrix matrix, int[] heights, int[] widths) {
    return backend.blockNorms(SparseArithmetic.dense(matrix), heights, widths);
  }

  @Override
  public FieldMatrix complement(FieldMatrix basis) {
    return backend.complement(SparseArithmetic.dense(basis));
  }

  @Override
  public FieldMatrix polarFactor(FieldMatrix matrix) {
    return backend.polarFactor(SparseArithmetic.dense(matrix));
  }

  @Override
  public Eigensystem hermitianEigensystem(FieldMatrix matrix) {
    return backend.hermitianEigensystem(SparseArithmetic.dense(matrix));
  }

  private ColumnGroups<T> groups(FieldMatrix matrix) {
    return new ColumnGroups<>(arithmetic.entries(matrix), arithmetic);
  }
}
