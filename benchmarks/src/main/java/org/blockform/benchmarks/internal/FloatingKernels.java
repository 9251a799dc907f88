package org.blockform.benchmarks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cubic-time operations of the floating backends, on a dense random matrix. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class FloatingKernels {
  @Param({"double", "lapack"})
  public String backend;

  @Param({"100", "1000"})
  public int size;

  @Param({"false", "true"})
  public boolean complex;

  private FieldMatrix matrix;
  private Numerics numerics;

  @Setup
  public void draw() {
    Random random = new Random(0);
    double[] real = random.doubles((long) size * size, -1, 1).toArray();
    double[] imaginary = complex ? random.doubles(real.length, -1, 1).toArray() : null;
    Matrix input = Matrix.ofColumnMajor(size, size, real, imaginary);
    Arithmetic arithmetic = Backends.named(backend).open(MatrixSet.of(input));
    matrix = arithmetic.matrix(input);
    numerics = arithmetic.numerics().orElseThrow();
  }

  @Benchmark
  public FieldMatrix product() {
    return matrix.times(matrix);
  }

  @Benchmark
  public Optional<FieldMatrix> solve() {
    return matrix.solve(matrix);
  }

  @Benchmark
  public Span span() {
    return matrix.span(1e-10);
  }

  @Benchmark
  public FieldMatrix kernel() {
    return matrix.kernel(1e-10);
  }

  @Benchmark
  public Numerics.Eigensystem hermitianEigensystem() {
    return numerics.hermitianEigensystem(matrix);
  }

  /** With the space of every part. */
  @Benchmark
  public List<Span> primaryParts() {
    List<Span> spaces = new ArrayList<>();
    for (PrimaryPart part : matrix.primaryParts(Reach.COMPLEX, new Resolution(1e-12, 1e6))) {
      spaces.add(part.space());
    }
    return spaces;
  }
}
