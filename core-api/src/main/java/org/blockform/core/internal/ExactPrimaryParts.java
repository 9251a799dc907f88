package org.blockform.core.internal;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/**
 * Makes the primary parts of one exact matrix X from the factors of its characteristic polynomial,
 * through {@link FieldMatrix} alone. A factor may be held over an extension of the field of X.
 */
public final class ExactPrimaryParts {
  /** Up to here the kernel of f(X) is as cheap as a Krylov sequence, and has smaller entries. */
  private static final int SMALL_DEGREE = 2;

  private final FieldMatrix matrix;
  private final KrylovVectors right;
  private final Supplier<KrylovVectors> left;

  public ExactPrimaryParts(FieldMatrix matrix) {
    this.matrix = matrix;
    this.right = new KrylovVectors(matrix);
    this.left = Suppliers.memoize(() -> new KrylovVectors(matrix.transpose()));
  }

  /**
   * {@return the part of one factor} Polynomials are columns, constant term first.
   *
   * @param factor f, monic and irreducible
   * @param multiplicity m, its power in the characteristic polynomial χ
   * @param cofactor gives χ / fᵐ; asked only where a Krylov sequence is used
   */
  public PrimaryPart part(FieldMatrix factor, int multiplicity, Supplier<FieldMatrix> cofactor) {
    return new Part(factor, multiplicity, cofactor);
  }

  private final class Part implements PrimaryPart {
    private final FieldMatrix factor;
    private final int multiplicity;
    private final Supplier<FieldMatrix> cofactor;
    private final Supplier<FieldMatrix> vector;
    private final Supplier<FieldMatrix> transposedVector;
    private final Supplier<Span> space;

    Part(FieldMatrix factor, int multiplicity, Supplier<FieldMatrix> cofactor) {
      this.factor = factor;
      this.multiplicity = multiplicity;
      this.cofactor = Suppliers.memoize(cofactor::get);
      this.vector = Suppliers.memoize(() -> nullVector(right));
      this.transposedVector = Suppliers.memoize(() -> nullVector(left.get()));
      this.space = Suppliers.memoize(() -> spanningColumns().span(0));
    }

    @Override
    public FieldMatrix factor() {
      return factor;
    }

    @Override
    public int multiplicity() {
      return multiplicity;
    }

    @Override
    public Span space() {
      return space.get();
    }

    @Override
    public FieldMatrix vector() {
      return vector.get();
    }

    @Override
    public FieldMatrix transposedVector() {
      return transposedVector.get();
    }

    private FieldMatrix nullVector(KrylovVectors side) {
      Optional<FieldMatrix> found =
          degree() <= SMALL_DEGREE
              ? Optional.empty()
              : side.nullVector(factor, multiplicity, cofactor.get());
      return found.orElseGet(
          () ->
              MatrixPolynomial.evaluate(factor, side.matrix())
                  .kernel(0)
                  .block(0, 0, matrix.rows(), 1));
    }

    private FieldMatrix spanningColumns() {
      int dimension = degree() * multiplicity;
      if (dimension == matrix.rows()) {
        // The scaling holds the result over the factor's field.
        return matrix.arithmetic().identity(dimension).scaledBy(factor.block(degree(), 0, 1, 1));
      } else if (multiplicity == 1) {
        return right.sequence(vector(), dimension);
      }
      FieldMatrix power = MatrixPolynomial.evaluate(factor, matrix);
      FieldMatrix kernel = power.kernel(0);
      for (int exponent = 1;
          exponent < multiplicity && kernel.columns() < dimension;
          exponent *= 2) {
        power = power.times(power);
        kernel = power.kernel(0);
      }
      return kernel;
    }
  }
}
