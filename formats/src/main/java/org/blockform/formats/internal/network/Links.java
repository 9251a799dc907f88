package org.blockform.formats.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.source.Numerals;
import org.jspecify.annotations.Nullable;

/** The links of one edge list as they were listed, on their way to a matrix. */
public final class Links {
  private final boolean directed;
  private final List<Value> weights = new ArrayList<>();
  private int[] sources = new int[0];
  private int[] targets = new int[0];
  private int[] lines = new int[0];

  /**
   * The adjacency matrix, with what became of the lines.
   *
   * @param links how many distinct links there are
   * @param repeats how many lines repeated a link in the same direction
   */
  public record Adjacency(Matrix matrix, int links, int repeats) {}

  public Links(boolean directed) {
    this.directed = directed;
  }

  public void add(int source, int target, Value weight, int line) {
    int count = weights.size();
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, count + count / 2 + 16);
      targets = Arrays.copyOf(targets, sources.length);
      lines = Arrays.copyOf(lines, sources.length);
    }
    sources[count] = source;
    targets[count] = target;
    lines[count] = line;
    weights.add(weight);
  }

  public boolean isEmpty() {
    return weights.isEmpty();
  }

  /**
   * The matrix in which a source acts on its target: A[target][source] is the weight. A repeated
   * link counts once, unless the links are {@code parallel} ones, which add up.
   */
  public Adjacency toMatrix(int n, boolean parallel) {
    int count = weights.size();
    int[] starts = new int[n + 2];
    for (int link = 0; link < count; link++) {
      starts[Math.min(sources[link], targets[link]) + 2]++;
    }
    for (int node = 0; node < n; node++) {
      starts[node + 2] += starts[node + 1];
    }
    // A counting sort by the lower node; above each link's number stands its higher node.
    long[] sorted = new long[count];
    for (int link = 0; link < count; link++) {
      sorted[starts[Math.min(sources[link], targets[link]) + 1]++] =
          (long) Math.max(sources[link], targets[link]) << 32 | link;
    }
    Merger merger = new Merger(Matrix.sparse(n, n, directed ? count : 2 * count), parallel);
    for (int low = 0; low < n; low++) {
      Interrupts.check();
      Arrays.sort(sorted, starts[low], starts[low + 1]);
      for (int k = starts[low]; k < starts[low + 1]; k++) {
        merger.take((int) sorted[k]);
        if (k + 1 == starts[low + 1] || sorted[k + 1] >> 32 != sorted[k] >> 32) {
          merger.endPair();
        }
      }
    }
    return new Adjacency(merger.builder.build(), merger.links, merger.repeats);
  }

  /** Gives the nodes other numbers. */
  public void renumber(int[] numbers) {
    for (int link = 0; link < weights.size(); link++) {
      sources[link] = numbers[sources[link]];
      targets[link] = numbers[targets[link]];
    }
  }

  /** The first of the links between two nodes in one direction, with the weight of all. */
  private record Merged(int link, Value weight) {}

  /** Makes entries of the links between one pair of nodes after another. */
  private final class Merger {
    private final Matrix.SparseBuilder builder;
    private final boolean parallel;
    private @Nullable Merged upward;
    private @Nullable Merged downward;
    private int links;
    private int repeats;

    Merger(Matrix.SparseBuilder builder, boolean parallel) {
      this.builder = builder;
      this.parallel = parallel;
    }

    void take(int link) {
      if (sources[link] <= targets[link]) {
        upward = merge(upward, new Merged(link, weights.get(link)));
      } else {
        downward = merge(downward, new Merged(link, weights.get(link)));
      }
    }

    void endPair() {
      if (!directed && upward != null && downward != null) {
        checkEqual(upward, downward, "give it one weight, or read the links as directed");
        downward = null;
      }
      put(upward);
      put(downward);
      upward = null;
      downward = null;
    }

    private Merged merge(@Nullable Merged known, Merged next) {
      if (known == null) {
        return next;
      }
      repeats++;
      if (parallel) {
        return new Merged(
            known.link(), Numerals.sum(List.of(known.weight(), next.weight()), false));
      }
      checkEqual(known, next, "list it once, or give --repeats sum");
      return known;
    }

    private void put(@Nullable Merged merged) {
      if (merged == null) {
        return;
      }
      links++;
      int source = sources[merged.link()];
      int target = targets[merged.link()];
      builder.add(target, source, merged.weight());
      if (!directed && source != target) {
        builder.add(source, target, merged.weight());
      }
    }

    private void checkEqual(Merged one, Merged other, String cure) {
      if (!one.weight().equals(other.weight()) && !one.weight().minus(other.weight()).isZero()) {
        throw new InvalidInputException(
            "line "
                + lines[Math.max(one.link(), other.link())]
                + ": this link has another weight in line "
                + lines[Math.min(one.link(), other.link())]
                + "; "
                + cure);
      }
    }
  }
}
