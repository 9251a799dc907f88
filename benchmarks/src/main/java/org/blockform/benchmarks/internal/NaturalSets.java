package org.blockform.benchmarks.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.core.Matrix;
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

/** Whole verified decompositions of sets in which nobody planted the blocks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class NaturalSets {
  private static final int LINKS_PER_NODE = 10;

  /**
   * The form; then {@code tuples:n:k:q} for Sₙ on k-tuples over GF(q), which for k = n is the
   * regular module, or {@code laplacian:n} for a directed network.
   */
  @Param({
    "triangular:tuples:6:6:2",
    "triangular:tuples:6:6:3",
    "triangular:tuples:8:3:3",
    "triangular:laplacian:450",
    "invertible:laplacian:450"
  })
  public String problem;

  private Blockform blockform;

  @Setup
  public void build() {
    List<String> words = List.of(problem.split(":", -1));
    int n = Integer.parseInt(words.get(2));
    blockform =
        Blockform.of(
            words.get(1).equals("laplacian")
                ? laplacian(n)
                : tuples(n, Integer.parseInt(words.get(3))).modulo(Long.parseLong(words.get(4))));
  }

  /** A time counts only with a form that is known to be finest. */
  @Benchmark
  public BlockForm decompose() {
    BlockForm result =
        problem.startsWith("triangular")
            ? blockform.triangularize()
            : blockform.diagonalize(By.INVERTIBLE);
    if (result.finest() == Finest.UNKNOWN) {
      throw new IllegalStateException("the form is not known to be finest: " + result.notes());
    }
    return result;
  }

  /** A transposition and an n-cycle, on the orbit of (0, …, k − 1). */
  private static MatrixSet tuples(int n, int k) {
    List<List<Integer>> orbit = new ArrayList<>(List.of(IntStream.range(0, k).boxed().toList()));
    Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(orbit.get(0), 0));
    List<List<Integer>> images = List.of(new ArrayList<>(), new ArrayList<>());
    for (int j = 0; j < orbit.size(); j++) {
      List<List<Integer>> moved =
          List.of(
              orbit.get(j).stream().map(x -> x < 2 ? 1 - x : x).toList(),
              orbit.get(j).stream().map(x -> (x + 1) % n).toList());
      for (int g = 0; g < moved.size(); g++) {
        Integer known = numbers.putIfAbsent(moved.get(g), orbit.size());
        images.get(g).add(known == null ? orbit.size() : known);
        if (known == null) {
          orbit.add(moved.get(g));
        }
      }
    }
    return MatrixSet.of(images.stream().map(NaturalSets::permutation).toList());
  }

  private static Matrix permutation(List<Integer> images) {
    Matrix.SparseBuilder matrix = Matrix.sparse(images.size(), images.size());
    IntStream.range(0, images.size()).forEach(j -> matrix.add(images.get(j), j, 1));
    return matrix.build();
  }

  /** Two thirds of the nodes send links, so they form a core and the others only listen. */
  private static MatrixSet laplacian(int n) {
    Random random = new Random(0);
    Matrix.SparseBuilder matrix = Matrix.sparse(n, n);
    for (int link = 0; link < LINKS_PER_NODE * n; link++) {
      int target = random.nextInt(n);
      int weight = 1 + random.nextInt(3);
      matrix.add(target, random.nextInt(2 * n / 3), -weight);
      matrix.add(target, target, weight);
    }
    return MatrixSet.of(List.of(matrix.build()));
  }
}
