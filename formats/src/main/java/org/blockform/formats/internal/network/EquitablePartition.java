package org.blockform.formats.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Interrupts;

/**
 * The coarsest partition in which the nodes of one cell receive the same total weight from each
 * cell, in every matrix.
 *
 * <p>Each cell in turn splits the others by the weight that it sends. Of the parts of a cell that
 * has had its turn, the largest needs none, as its weights follow from the others' (Hopcroft). So a
 * node sends O(log n) times, also on a long path. Rounds in which every cell has a turn go on until
 * one splits nothing, which verifies the result.
 */
public final class EquitablePartition {
  /**
   * Sums of weights other than integers are equal within this share of all that a node receives.
   */
  private static final double ROUNDING = 0x1p-46;

  private final Partition partition;
  private final List<Layer> layers = new ArrayList<>();
  private final double[] sums;

  /** What rounding took from each sum, which matters at a hub. */
  private final double[] lost;

  private final int[] touched;
  private final int[] waiting;
  private final boolean[] isWaiting;
  private int waitingCount;

  /** The real or the imaginary parts of a matrix, with the slack of each node's sums. */
  private record Layer(NonZeros links, IntToDoubleFunction weight, IntToDoubleFunction slack) {
    static Layer of(NonZeros links, IntToDoubleFunction weight, int n) {
      double[] received = new double[n];
      boolean integers = true;
      for (int link = 0; link < links.count(); link++) {
        double size = Math.abs(weight.applyAsDouble(link));
        received[links.row(link)] += size;
        integers &= size == Math.rint(size) && received[links.row(link)] < 0x1p53;
      }
      return new Layer(links, weight, integers ? node -> 0 : node -> ROUNDING * received[node]);
    }
  }

  private EquitablePartition(List<Matrix> matrices, int[] cells) {
    int n = cells.length;
    partition = new Partition(cells);
    for (Matrix matrix : matrices) {
      NonZeros links = matrix.nonZeros();
      layers.add(Layer.of(links, links::real, n));
      if (!matrix.isReal()) {
        layers.add(Layer.of(links, links::imaginary, n));
      }
    }
    sums = new double[n];
    lost = new double[n];
    touched = new int[n];
    waiting = new int[n];
    isWaiting = new boolean[n];
  }

  /** Whether the entries can be added up as doubles; symbols cannot. */
  public static boolean canAdd(Matrix matrix) {
    NonZeros links = matrix.nonZeros();
    double total = 0;
    for (int link = 0; link < links.count(); link++) {
      total += Math.abs(links.real(link)) + Math.abs(links.imaginary(link));
    }
    return Double.isFinite(total);
  }

  /** The coarsest such partition within given cells. Both number their cells as they appear. */
  public static int[] refining(List<Matrix> matrices, int[] cells) {
    EquitablePartition refinement = new EquitablePartition(matrices, cells);
    int before;
    do {
      before = refinement.partition.count();
      refinement.round();
    } while (refinement.partition.count() > before);
    return refinement.partition.labels();
  }

  private void round() {
    for (int cell = 0; cell < partition.count(); cell++) {
      enqueue(cell);
    }
    while (waitingCount > 0) {
      Interrupts.check();
      int cell = waiting[--waitingCount];
      isWaiting[cell] = false;
      int[] senders = partition.members(cell);
      for (Layer layer : layers) {
        for (int k = send(senders, layer) - 1; k >= 0; k--) {
          split(touched[k], layer);
        }
      }
    }
  }

  /** Adds up what each node receives, and returns how many cells were touched. */
  private int send(int[] senders, Layer layer) {
    NonZeros links = layer.links();
    int count = 0;
    for (int sender : senders) {
      for (int link = links.start(sender), end = links.start(sender + 1); link < end; link++) {
        int node = links.row(link);
        if (partition.size(partition.cellOf(node)) == 1) {
          continue;
        } else if (!partition.isMarked(node)) {
          sums[node] = 0;
          lost[node] = 0;
          if (partition.mark(node)) {
            touched[count++] = partition.cellOf(node);
          }
        }
        add(node, layer.weight().applyAsDouble(link));
      }
    }
    return count;
  }

  /** Knuth's two-sum. */
  private void add(int node, double weight) {
    double sum = sums[node] + weight;
    double share = sum - sums[node];
    lost[node] += (sums[node] - (sum - share)) + (weight - share);
    sums[node] = sum;
  }

  private void split(int cell, Layer layer) {
    int[] taken = partition.takeMarked(cell);
    // The nodes that were not touched received 0, for which a further key stands.
    double[] keys = new double[Math.min(taken.length + 1, partition.size(cell))];
    double slack = 0;
    for (int k = 0; k < taken.length; k++) {
      keys[k] = sums[taken[k]] + lost[taken[k]] + 0.0;
      slack = Math.max(slack, layer.slack().applyAsDouble(taken[k]));
    }
    double[] floors = floors(keys, slack);
    if (floors.length == 1) {
      return;
    }
    int staying = group(floors, keys[keys.length - 1]);
    int[] groups = new int[taken.length];
    Arrays.setAll(groups, k -> Math.floorMod(group(floors, keys[k]) - staying, floors.length));
    int firstNew = partition.count();
    partition.split(cell, taken, groups, floors.length);
    enqueueParts(cell, firstNew);
  }

  /** The least key of each group of equal ones, ascending. */
  private static double[] floors(double[] keys, double slack) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    int count = 1;
    for (double key : sorted) {
      if (key - sorted[count - 1] > slack) {
        sorted[count++] = key;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static int group(double[] floors, double key) {
    int found = Arrays.binarySearch(floors, key);
    return found >= 0 ? found : -found - 2;
  }

  private void enqueueParts(int cell, int firstNew) {
    int spared = cell;
    for (int part = firstNew; part < partition.count() && !isWaiting[cell]; part++) {
      spared = partition.size(part) > partition.size(spared) ? part : spared;
    }
    for (int part = firstNew; part < partition.count(); part++) {
      enqueue(part == spared ? cell : part);
    }
  }

  private void enqueue(int cell) {
    isWaiting[cell] = true;
    waiting[waitingCount++] = cell;
  }
}
