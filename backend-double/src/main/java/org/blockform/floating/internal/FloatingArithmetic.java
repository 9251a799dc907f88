package org.blockform.floating.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Entries;
import org.blockform.floating.internal.dense.ScalarMatrix;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.floating.internal.kernel.Kernels;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.SparseKernels;
import org.jspecify.annotations.Nullable;

/** Double precision over R or C, on the given kernels. */
public final class FloatingArithmetic implements Arithmetic {
  private final Algebra algebra;
  private final boolean complex;

  /** Inputs that had to be rounded to be checked; each is handed out once. */
  private final IdentityHashMap<Matrix, Dense> rounded;

  private FloatingArithmetic(
      Kernels kernels, boolean complex, IdentityHashMap<Matrix, Dense> rounded) {
    this.rounded = rounded;
    algebra = new Algebra(kernels);
    this.complex = complex;
  }

  /** Arithmetic over R if all the input is real, and otherwise over C. */
  public static Arithmetic open(MatrixSet input, Kernels kernels) {
    if (input.modulus().isPresent()) {
      throw new InvalidInputException(
          "a floating-point backend cannot work modulo "
              + input.modulus().getAsLong()
              + "; use the backend modular");
    }
    boolean complex = false;
    IdentityHashMap<Matrix, Dense> rounded = new IdentityHashMap<>();
    for (int k = 0; k < input.count(); k++) {
      Matrix matrix = input.matrices().get(k);
      try {
        if (matrix.isSparse()) {
          Conversion.requireSparseInRange(matrix);
        } else if (!matrix.isFloating()) {
          Dense dense = Conversion.toDense(matrix);
          Conversion.requireNoUnderflow(matrix, dense.largestPart());
          rounded.put(matrix, dense);
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "matrix " + input.names().get(k) + ": " + e.getMessage(), e);
      }
      complex |= !matrix.isReal();
    }
    return new FloatingArithmetic(kernels, complex, rounded);
  }

  Algebra algebra() {
    return algebra;
  }

  @Override
  public Field<Complex> field() {
    return complex ? FloatingField.COMPLEX : FloatingField.REAL;
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    Dense known = matrix.isSparse() || matrix.isFloating() ? null : takeRounded(matrix);
    return held(known == null ? Conversion.toDense(matrix) : known);
  }

  @Override
  public FieldMatrix integers(int rows, int columns, long[] entries) {
    Dense dense = Dense.zero(rows, columns, true);
    for (int k = 0; k < dense.re.length; k++) {
      dense.re[k] = (double) entries[k];
    }
    return held(dense);
  }

  @Override
  public FieldMatrix zero(int rows, int columns) {
    return held(Dense.zero(rows, columns, true));
  }

  @Override
  public FieldMatrix identity(int size) {
    return held(new ScalarMatrix(size, Complex.ONE));
  }

  @Override
  public FieldMatrix combine(List<FieldMatrix> terms, double[] weights) {
    FloatingMatrix first = FloatingMatrix.of(terms.get(0));
    List<Entries> parts = new ArrayList<>(terms.size());
    boolean heldOverComplex = false;
    for (FieldMatrix term : terms) {
      first.require(term.rows() == first.rows() && term.columns() == first.columns(), "a sum");
      parts.add(FloatingMatrix.of(term).entries());
      heldOverComplex |= FloatingMatrix.of(term).isHeldOverComplex();
    }
    return new FloatingMatrix(this, Dense.combination(parts, weights), heldOverComplex);
  }

  @Override
  public Set<Over> fields() {
    return complex ? Set.of(Over.COMPLEX) : Set.of(Over.COMPLEX, Over.REAL);
  }

  @Override
  public Optional<Numerics> numerics() {
    return Optional.of(new FloatingNumerics(algebra));
  }

  @Override
  public SparseKernels<?> sparseKernels() {
    return new DoubleSparseKernels(this, field());
  }

  private synchronized @Nullable Dense takeRounded(Matrix matrix) {
    return rounded.remove(matrix);
  }

  FieldMatrix held(Entries entries) {
    return new FloatingMatrix(this, entries, complex || !entries.isReal());
  }
}
