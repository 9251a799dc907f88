package org.blockform.internal.guided;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * A floating commutant E modulo its radical J, which is the kernel of the trace form. Each class is
 * represented by its matrix of least norm, the one that is orthogonal to J.
 */
final class SemisimplePart {
  /**
   * The trace form of orthonormal matrices is the inverse square of a projector's norm, or noise.
   */
  private static final double LEAST_FORM = 1e-11;

  private final int size;

  /** A basis V as columns, scaled so that the trace form is ±1. */
  private final FieldMatrix vectors;

  /** The rows that give the coordinates of a commuting matrix modulo J. */
  private final FieldMatrix forms;

  private final FieldMatrix signs;

  /** From orthonormal real columns that span E. */
  SemisimplePart(FieldMatrix commutant, int size, Trial trial) {
    this.size = size;
    FieldMatrix mirrored = mirrored(commutant);
    Numerics.Eigensystem form =
        trial.numerics().hermitianEigensystem(mirrored.adjointTimes(commutant));
    double[] values = form.values();
    int[] kept =
        IntStream.range(0, values.length).filter(k -> Math.abs(values[k]) > LEAST_FORM).toArray();
    FieldMatrix weights =
        Matrices.columns(form.vectors(), kept)
            .times(diagonal(kept, k -> 1 / Math.sqrt(Math.abs(values[k])), trial));
    signs = diagonal(kept, k -> Math.signum(values[k]), trial);
    vectors = commutant.times(weights);
    forms = mirrored.times(weights.times(signs)).transpose();
  }

  int dimension() {
    return vectors.columns();
  }

  /** The matrix for each column of coordinates. */
  List<FieldMatrix> matrices(FieldMatrix coordinates) {
    return Matrices.unvec(vectors.times(coordinates), size, size);
  }

  /** The matrices y for which tr(y·z) is what each row gives for the coordinates of z. */
  List<FieldMatrix> duals(FieldMatrix rows) {
    return matrices(signs.times(rows.transpose()));
  }

  FieldMatrix coordinates(FieldMatrix matrix) {
    return forms.times(Matrices.vec(matrix));
  }

  /** z ↦ x·z. It has the eigenvalues of x, but none of its Jordan blocks. */
  FieldMatrix leftMultiplication(FieldMatrix x) {
    return forms.times(
        x.times(vectors.reshape(size, size * dimension())).reshape(size * size, dimension()));
  }

  private FieldMatrix mirrored(FieldMatrix columns) {
    return Matrices.rows(
        columns, IntStream.range(0, size * size).map(k -> k % size * size + k / size).toArray());
  }

  private static FieldMatrix diagonal(int[] indices, IntToDoubleFunction entry, Trial trial) {
    double[][] entries = new double[indices.length][indices.length];
    for (int k = 0; k < indices.length; k++) {
      entries[k][k] = entry.applyAsDouble(indices[k]);
    }
    return trial.arithmetic().matrix(Matrix.of(entries));
  }
}
