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
  /**
   * The backend, the form or {@code pencil}, and the blocks as {@link Planted} reads them; then
   * {@code complex} or a prime, if any.
   */
  @Param({
    "lapack:unitary:800+600+400+200",
    "lapack:unitary:200x6+100x4+40x10",
    "lapack:unitary:500+400+200+100:complex",
    "lapack:unitary:1x500+2x250+10x100",
    "lapack:invertible:400+300+200+100",
    "lapack:triangular:200+200+200+200+200",
    "double:unitary:400+300+200+100",
    "exact:unitary:75x2+90+60",
    "exact:invertible:75x2+90+60",
    "exact:triangular:100+75+75+50",
    "modular:triangular:100+100+100+100+100:251",
    "modular:triangular:400+400+400+400+400:2",
    "exact:pencil:19x5+21x5+49x2+51x2",
    "lapack:pencil:19x5+21x5+49x2+51x2"
  })
  public String problem;

  private String form;
  private Blockform blockform;
  private By triangularBy;
  private List<Integer> sizes;

  @Setup
  public void plant() {
    List<String> words = Splitter.on(':').splitToList(problem);
    String backend = words.get(0);
    form = words.get(1);
    Planted planted = new Planted(words.get(2));
    sizes = planted.sortedSizes();
    MatrixSet input;
    if (form.equals("pencil")) {
      input = planted.pencil();
    } else if (backend.equals("modular")) {
      input = planted.integers(form).modulo(Long.parseLong(words.get(3)));
    } else {
      input =
          backend.equals("exact")
              ? planted.integers(form)
              : planted.doubles(form, words.contains("complex"));
    }
    triangularBy = backend.equals("modular") ? By.INVERTIBLE : By.UNITARY;
    blockform = Blockform.of(input).backend(backend);
  }

  /** A time counts only with the right answer. */
  @Benchmark
  public BlockForm decompose() {
    BlockForm result =
        switch (form) {
          case "unitary" -> blockform.diagonalize(By.UNITARY);
          case "invertible", "pencil" -> blockform.diagonalize(By.INVERTIBLE);
          case "triangular" -> blockform.triangularize(triangularBy);
          default -> throw new IllegalArgumentException("unknown form " + form);
        };
    if (!result.sizes().stream().sorted().toList().equals(sizes)) {
      throw new IllegalStateException("planted " + sizes + " but found " + result.sizes());
    }
    return result;
  }
}
