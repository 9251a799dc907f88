package org.blockform.benchmarks.internal;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.core.MatrixSet;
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

/** Whole verified decompositions of planted sets, through the public API. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class Decompositions {
  private static final int PRIME = 251;

  /** The backend, the form and the size, which is a multiple of ten. */
  @Param({
    "lapack:unitary:2000",
    "lapack:invertible:1000",
    "lapack:triangular:1000",
    "double:unitary:1000",
    "exact:unitary:120",
    "exact:invertible:120",
    "exact:triangular:120",
    "modular:triangular:500"
  })
  public String problem;

  private String form;
  private Blockform blockform;
  private List<Integer> sizes;

  @Setup
  public void plant() {
    List<String> words = Splitter.on(':').splitToList(problem);
    String backend = words.get(0);
    form = words.get(1);
    int tenth = Integer.parseInt(words.get(2)) / 10;
    sizes = List.of(tenth, 2 * tenth, 3 * tenth, 4 * tenth);
    MatrixSet input = Planted.set(form, sizes);
    blockform =
        Blockform.of(backend.equals("modular") ? input.modulo(PRIME) : input).backend(backend);
  }

  /** A time counts only with the right answer. */
  @Benchmark
  public BlockForm decompose() {
    BlockForm result =
        switch (form) {
          case "unitary" -> blockform.diagonalize(By.UNITARY);
          case "invertible" -> blockform.diagonalize(By.INVERTIBLE);
          case "triangular" -> blockform.triangularize(By.INVERTIBLE);
          default -> throw new IllegalArgumentException("unknown form " + form);
        };
    if (!result.sizes().equals(sizes)) {
      throw new IllegalStateException("planted " + sizes + " but found " + result.sizes());
    }
    return result;
  }
}
