package org.blockform.benchmarks.internal;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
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

/** The operations of the exact backends, on a matrix of small random integers. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class ExactKernels {
  /** The field, Q or a prime, and the size. */
  @Param({"Q:60", "Q:120", "2:2000", "251:500", "2147483647:500"})
  public String problem;

  private FieldMatrix square;
  private FieldMatrix wide;

  @Setup
  public void draw() {
    String field = problem.substring(0, problem.indexOf(':'));
    int size = Integer.parseInt(problem.substring(field.length() + 1));
    MatrixSet one = MatrixSet.of(new long[][] {{1}});
    Arithmetic arithmetic =
        field.equals("Q")
            ? Backends.named("exact").open(one)
            : Backends.named("modular").open(one.modulo(Long.parseLong(field)));
    long[] entries = new Random(0).longs((long) size * size, -8, 8).toArray();
    square = arithmetic.integers(size, size, entries);
    wide = square.block(0, 0, size / 2, size);
  }

  @Benchmark
  public FieldMatrix product() {
    return square.times(square);
  }

  @Benchmark
  public FieldMatrix kernel() {
    return wide.kernel(0);
  }

  @Benchmark
  public Optional<FieldMatrix> inverse() {
    return square.solve(square.arithmetic().identity(square.rows()));
  }

  /** The part of least degree, with a vector of it: the first step of a search for a subspace. */
  @Benchmark
  public FieldMatrix firstPrimaryPart() {
    return square.primaryParts(Reach.OWN_FIELD, new Resolution(0, 1)).iterator().next().vector();
  }
}
