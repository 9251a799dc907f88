package org.blockform.floating.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.floating.internal.kernel.Kernels;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Double precision over R or C, on the given kernels. */
public final class FloatingArithmetic implements Arithmetic {
  private final Algebra algebra;
  private final boolean complex;

  private FloatingArithmetic(Kernels kernels, boolean complex) {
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
    for (int k = 0; k < input.count(); k++) {
      Matrix matrix = input.matrices().get(k);
      try {
        requireFinite(matrix);
        requireNoUnderflow(matrix);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "matrix " + input.names().get(k) + ": " + e.getMessage(), e);
      }
      complex |= !matrix.isReal();
    }
    return new FloatingArithmetic(kernels, complex);
  }

  Algebra algebra() {
    return algebra;
  }

  @Override
  public Field<?> field() {
    return complex ? FloatingField.COMPLEX : FloatingField.REAL;
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    int rows = matrix.rows();
    Dense dense =
        matrix.isReal()
            ? Dense.real(rows, matrix.columns(), matrix.realParts())
            : new Dense(rows, matrix.columns(), matrix.realParts(), matrix.imaginaryParts());
    if (!matrix.isFloating() && (matrix.isSparse() || !Double.isFinite(dense.norm()))) {
      requireFinite(matrix);
    }
    return held(dense);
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
    return held(Dense.unitColumns(size, 0, size));
  }

  @Override
  public FieldMatrix combine(List<FieldMatrix> terms, double[] weights) {
    FloatingMatrix first = FloatingMatrix.of(terms.get(0));
    List<Dense> parts = new ArrayList<>(terms.size());
    boolean heldOverComplex = false;
    for (FieldMatrix term : terms) {
      first.require(term.rows() == first.rows() && term.columns() == first.columns(), "a sum");
      parts.add(FloatingMatrix.of(term).dense());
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

  private FieldMatrix held(Dense dense) {
    return new FloatingMatrix(this, dense, complex || !dense.isReal());
  }

  /** Each matrix has its own scale, so one that is tiny throughout must not be rounded away. */
  private static void requireNoUnderflow(Matrix matrix) {
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    if (!matrix.isFloating()) {
      matrix.forEachNonZero(
          (row, column) -> {
            if (sizes.getMax() < Double.MIN_NORMAL) {
              Value entry = matrix.get(row, column);
              sizes.accept(Math.hypot(entry.real(), entry.imaginary()));
            }
          });
    }
    if (sizes.getCount() > 0 && sizes.getMax() < Double.MIN_NORMAL) {
      throw new InvalidInputException(
          "every entry is too small for double precision; scale the matrix, or use the backend exact");
    }
  }

  private static void requireFinite(Matrix matrix) {
    if (!matrix.isFloating()) {
      matrix.forEachNonZero((row, column) -> requireFinite(matrix.get(row, column), row, column));
    }
  }

  private static void requireFinite(Value entry, int row, int column) {
    if (Double.isFinite(entry.real()) && Double.isFinite(entry.imaginary())) {
      return;
    }
    String cause =
        "the entry is beyond double precision; scale the matrix, or use the backend exact";
    try {
      entry.evaluate(FloatingField.COMPLEX);
    } catch (InvalidInputException | ArithmeticException e) {
      cause = String.valueOf(e.getMessage());
    }
    throw new InvalidInputException("row " + (row + 1) + ", column " + (column + 1) + ": " + cause);
  }
}
