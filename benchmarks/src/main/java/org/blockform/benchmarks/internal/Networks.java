package org.blockform.benchmarks.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.blockform.Blockform;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The verified unitary form and S of a network with its clusters. The network grows by preferential
 * attachment: each new node takes one link, and one in four a second.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 5)
@Measurement(iterations = 1, time = 20)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the setup
public class Networks {
  @Param({"100000", "1000000"})
  public int nodes;

  private Blockform blockform;

  /** JMH adds such counters over the iterations, which is why there is one long iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Heap {
    /** The most heap in use during one call, with the input and with garbage. */
    public long peakMegabytes;

    @Setup(Level.Invocation)
    public void collect() {
      System.gc();
      pools().forEach(MemoryPoolMXBean::resetPeakUsage);
    }

    private void record() {
      long bytes = pools().stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
      peakMegabytes = Math.max(peakMegabytes, bytes >> 20);
    }

    private static List<MemoryPoolMXBean> pools() {
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();
    }
  }

  @Setup
  public void grow() {
    SplittableRandom random = new SplittableRandom(0);
    int[] ends = new int[4 * nodes];
    ends[1] = 1;
    int count = 2;
    for (int node = 2; node < nodes; node++) {
      int old = count;
      for (int link = random.nextInt(4) == 0 ? 2 : 1; link > 0; link--) {
        ends[count++] = node;
        ends[count++] = ends[random.nextInt(old)];
      }
    }
    Matrix.SparseBuilder links = Matrix.sparse(nodes, nodes, count);
    for (int end = 0; end < count; end++) {
      links.add(ends[end], ends[end ^ 1], 1);
    }
    blockform = Blockform.of(MatrixSet.of(links.build(), clusters(Arrays.copyOf(ends, count))));
  }

  @Benchmark
  public Matrix diagonalize(Heap heap) {
    Matrix basis = blockform.diagonalize().basis();
    heap.record();
    return basis;
  }

  /** The coarsest equitable partition, by refining colours with hashed neighbourhoods. */
  private Matrix clusters(int[] ends) {
    int[] colours = new int[nodes];
    for (int count = 1, before = 0; count > before; ) {
      long[] hashes = new SplittableRandom(count).longs(2L * count).toArray();
      long[] sums = Arrays.stream(colours).mapToLong(colour -> hashes[2 * colour]).toArray();
      for (int end = 0; end < ends.length; end++) {
        sums[ends[end]] += hashes[2 * colours[ends[end ^ 1]] + 1];
      }
      Map<Long, Integer> finer = new HashMap<>();
      Arrays.setAll(colours, node -> finer.computeIfAbsent(sums[node], sum -> finer.size()));
      before = count;
      count = finer.size();
    }
    Matrix.SparseBuilder diagonal = Matrix.sparse(nodes, nodes, nodes);
    for (int node = 0; node < nodes; node++) {
      diagonal.add(node, node, colours[node]);
    }
    return diagonal.build();
  }
}
