package org.blockform.internal.sparse;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.spi.Arithmetic;

/** Complex doubles, beside a floating backend that does the dense work. */
final class FloatingScalars implements Scalars<Complex> {
  private static final double GOLDEN = 0.6180339887498949;

  private final Arithmetic arithmetic;
  private final Thresholds thresholds;

  FloatingScalars(Arithmetic arithmetic, double tolerance) {
    this.arithmetic = arithmetic;
    thresholds = new Thresholds(tolerance, Math.ulp(1.0));
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public Thresholds thresholds() {
    return thresholds;
  }

  @Override
  public Doubles zeros(int length) {
    return new Doubles(new double[length], null);
  }

  @Override
  public Complex integer(long integer) {
    return Complex.of((double) integer);
  }

  @Override
  public Complex approximate(double number) {
    return Complex.of(number);
  }

  @Override
  public Complex read(NonZeros entries, int entry) {
    return new Complex(entries.real(entry), entries.imaginary(entry));
  }

  @Override
  public void write(Matrix.SparseBuilder target, int row, int column, Complex number) {
    target.add(row, column, number.re(), number.im());
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return a.plus(b);
  }

  @Override
  public Complex subtract(Complex a, Complex b) {
    return a.minus(b);
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return a.times(b);
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    double modulus = b.modulus();
    return a.times(b.conjugate().over(modulus)).over(modulus);
  }

  @Override
  public Complex conjugate(Complex a) {
    return a.conjugate();
  }

  @Override
  public Complex sqrt(Complex positive) {
    return Complex.of(Math.sqrt(positive.re()));
  }

  @Override
  public double magnitude(Complex a) {
    return a.modulus();
  }

  @Override
  public double position(Complex a) {
    return a.re() + GOLDEN * a.im();
  }

  /** No weight is small, so a fault of one matrix shows in the combination. */
  @Override
  public Complex random(SplittableRandom random) {
    return Complex.of(random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
  }

  @Override
  public Complex divisor(Complex firstEntry, Complex squaredNorm) {
    return sqrt(squaredNorm);
  }

  /** The scale is a power of two, so no entry is rounded. */
  @Override
  public Input<Complex> prepare(Matrix given) {
    int n = given.rows();
    SparseMatrix<Complex> raw = SparseMatrix.of(this, given);
    Complex toUnit = inversePowerOfTwo(raw.largest());
    SparseMatrix<Complex> matrix = raw.times(toUnit);
    double norm = matrix.norm();
    double spread = spread(matrix);
    Complex shift = Complex.of(0);
    if (spread * Thresholds.LARGE_SHIFT < norm) {
      shift = raw.get(0, 0);
      matrix = matrix.minusScalar(matrix.get(0, 0));
      spread = spread(matrix);
    }
    boolean rounded = given.hasDecimals();
    if (spread <= (rounded ? thresholds.scalar(norm) : 0)) {
      return new Input<>(matrix, shift, toUnit, 0, 0, rounded);
    }
    Complex factor = inversePowerOfTwo(spread / Math.sqrt(n));
    matrix = matrix.times(factor);
    spread *= factor.re();
    double noise = noise(matrix, thresholds.negligible(1) * spread);
    return new Input<>(matrix, shift, toUnit.times(factor), spread, noise, rounded);
  }

  @Override
  public Optional<Numbers<Complex>> denseProduct(
      int height,
      int inner,
      int width,
      boolean adjoint,
      Supplier<Numbers<Complex>> left,
      Supplier<Numbers<Complex>> right) {
    Doubles first = (Doubles) left.get();
    Panel second = new Panel(inner, width, (Doubles) right.get());
    Panel product =
        adjoint
            ? new Panel(inner, height, first).adjointTimes(second, arithmetic)
            : new Panel(height, inner, first).times(second, arithmetic);
    return Optional.of(product.entries());
  }

  private static Complex inversePowerOfTwo(double size) {
    return Complex.of(Math.scalb(1.0, Math.max(-1000, Math.min(1000, -Math.getExponent(size)))));
  }

  /** ‖A − (tr A / n)·I‖. */
  private static double spread(SparseMatrix<Complex> matrix) {
    int n = matrix.width();
    Complex mean = matrix.trace().over(n);
    double squares = 0;
    int missing = n;
    for (int column = 0; column < n; column++) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        boolean diagonal = matrix.row(e) == column;
        double size = diagonal ? matrix.value(e).minus(mean).modulus() : matrix.magnitude(e);
        squares += size * size;
        missing -= diagonal ? 1 : 0;
      }
    }
    return Math.sqrt(squares + missing * mean.modulus() * mean.modulus());
  }

  /** A magnitude such that all entries up to it, together, stay within a norm. */
  private static double noise(SparseMatrix<Complex> matrix, double allowed) {
    for (double cut = allowed; ; cut /= 4) {
      double squares = 0;
      for (int e = 0; e < matrix.count(); e++) {
        double size = matrix.magnitude(e);
        squares += size <= cut ? size * size : 0;
      }
      if (squares <= allowed * allowed) {
        return cut;
      }
    }
  }
}
