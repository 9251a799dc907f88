package org.blockform.sdp;

import java.util.List;
import org.blockform.Blockform;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** The floating backend that does all dense work, with the options of the decompositions. */
final class Engine {
  /** A product with fewer multiplications costs less than handing it to the backend. */
  private static final int SMALL_PRODUCT = 1 << 14;

  private final Reducer.Options options;
  private final Backend backend;
  private final Arithmetic arithmetic;
  private final Numerics numerics;

  /** Ascending eigenvalues, and their eigenvectors as columns. */
  @SuppressWarnings("ArrayRecordComponent")
  record Spectrum(double[] values, Dense vectors) {}

  /** Picks the backend for blocks up to a size. */
  Engine(Reducer.Options options, int size) {
    this.options = options;
    Matrix.SparseBuilder decimal = Matrix.sparse(size, size);
    decimal.add(0, 0, 0.5, 0);
    MatrixSet sample = MatrixSet.of(decimal.build());
    List<Backend> candidates =
        options.backend().equals("auto")
            ? Backends.preferredFor(sample)
            : List.of(Backends.named(options.backend()));
    backend =
        candidates.stream()
            .filter(candidate -> Backends.problemOf(candidate).isEmpty() && isFloating(candidate))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "a program is reduced in floating point; use the backend double or lapack"));
    arithmetic = backend.open(sample);
    numerics = arithmetic.numerics().orElseThrow();
  }

  private static boolean isFloating(Backend backend) {
    try {
      return backend.open(MatrixSet.of(new double[][] {{0.5}})).numerics().isPresent();
    } catch (InvalidInputException noDecimals) {
      return false;
    }
  }

  Reducer.Options options() {
    return options;
  }

  String name() {
    return backend.name();
  }

  /** An entry that is this small beside its vector is left over from rounding. */
  double dust() {
    return Math.min(1e-12, options.tolerance() / 100);
  }

  Blockform problem(List<Matrix> matrices) {
    return Blockform.of(MatrixSet.of(matrices))
        .backend(backend)
        .over(Over.REAL)
        .tolerance(options.tolerance())
        .seed(options.seed())
        .listener(options.listener());
  }

  Dense times(Dense a, Dense b) {
    Vectors.checkInterrupt();
    if (b.columns() > 1 && (double) a.entries().length * b.columns() > SMALL_PRODUCT) {
      return Dense.of(held(a).times(held(b)).toMatrix());
    }
    Dense product = Dense.zero(a.rows(), b.columns());
    for (int column = 0; column < b.columns(); column++) {
      product.setColumn(column, a.times(b.column(column)));
    }
    return product;
  }

  /** Returns UᵀXU. */
  Dense congruence(Dense x, Dense u) {
    return times(u.transpose(), times(x, u));
  }

  /** Gram–Schmidt on the columns, in their order. */
  Dense orthonormalize(Dense columns) {
    return Dense.of(numerics.orthonormalize(held(columns)).toMatrix());
  }

  Spectrum spectrum(Dense symmetric) {
    if (symmetric.rows() == 1) {
      return new Spectrum(symmetric.entries(), Dense.identity(1));
    }
    Vectors.checkInterrupt();
    Numerics.Eigensystem system = numerics.hermitianEigensystem(held(symmetric));
    return new Spectrum(system.values(), Dense.of(system.vectors().toMatrix()));
  }

  private FieldMatrix held(Dense matrix) {
    return arithmetic.matrix(matrix.toMatrix());
  }
}
