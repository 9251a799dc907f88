package org.blockform.benchmarks.internal;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.blockform.Blockform;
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

/**
 * The verified unitary form of a ring of spins 1/2, on all its states, with the factors of S. The
 * set is the transverse term, the bonds ZZ and the magnetisation.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx8g")
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class Lattices {
  /** The model, its sites, and the largest part that gets dense work. */
  @Param({"xxz:16:5000", "ising:14:5000", "ising:20:1000"})
  public String problem;

  private Blockform blockform;

  @Setup
  public void build() {
    String[] words = problem.split(":", -1);
    boolean exchanges = words[0].equals("xxz");
    int sites = Integer.parseInt(words[1]);
    int n = 1 << sites;
    Matrix.SparseBuilder transverse = Matrix.sparse(n, n);
    Matrix.SparseBuilder bonds = Matrix.sparse(n, n);
    Matrix.SparseBuilder magnetisation = Matrix.sparse(n, n);
    for (int state = 0; state < n; state++) {
      int unequal = 0;
      for (int site = 0; site < sites; site++) {
        int bond = (1 << site) | (1 << ((site + 1) % sites));
        int differ = Integer.bitCount(state & bond) % 2;
        transverse.add(state ^ (exchanges ? bond : 1 << site), state, exchanges ? differ : 1);
        unequal += differ;
      }
      bonds.add(state, state, sites - 2L * unequal);
      magnetisation.add(state, state, Integer.bitCount(state));
    }
    blockform =
        Blockform.of(MatrixSet.of(transverse.build(), bonds.build(), magnetisation.build()))
            .largest(Integer.parseInt(words[2]));
  }

  @Benchmark
  public List<Matrix> diagonalize() {
    return blockform.diagonalize().factors();
  }
}
