package org.blockform.internal.paper;

import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Quotient;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;

/**
 * Reorders a flag so that each block is a smallest invariant subspace of what remains. A later,
 * smaller factor can come first exactly when it has a map into what remains.
 */
final class FlagOrder {
  private final List<Layer> layers;
  private final Splitter splitter;
  private final int[] smallest;
  private final BitSet left = new BitSet();
  private final List<Flag.Factor> placed = new ArrayList<>();

  /** For each class that has no map, the layers that were searched; they have not changed since. */
  private final Map<Integer, BitSet> searched = new HashMap<>();

  /** Triangular, with a block for each layer that was left when it was formed. */
  private Quotient quotient;

  private boolean asked;

  private int[] widths;
  private int[] starts;

  /** For each layer, those to which some generator maps it. */
  private BitSet[] reach;

  private FlagOrder(Action set, List<Layer> layers, int[] smallest, Splitter splitter) {
    this.layers = layers;
    this.splitter = splitter;
    this.smallest = smallest;
    left.set(0, layers.size());
    List<FieldMatrix> columns = layers.stream().map(layer -> layer.factor().columns()).toList();
    quotient = Quotient.inBasis(set, Matrices.beside(columns));
    survey();
  }

  /** The reordered flag; empty if it was in order. */
  static Optional<Flag> smallestFirst(
      Action set, List<Layer> layers, Splitter splitter, Progress progress) {
    int[] smallest =
        layers.stream().mapToInt(layer -> splitter.smallestBlock(layer.pieces())).toArray();
    if (IntStream.range(1, smallest.length).allMatch(j -> smallest[j - 1] <= smallest[j])) {
      return Optional.empty();
    }
    FlagOrder order = new FlagOrder(set, layers, smallest, splitter);
    boolean moved = false;
    while (!order.left.isEmpty()) {
      progress.report("ordering", order.placed.size(), layers.size());
      if (order.placeSmaller()) {
        moved = true;
      } else {
        order.place(order.left.nextSetBit(0));
      }
    }
    return moved ? Optional.of(new Flag(order.placed)) : Optional.empty();
  }

  /** A smaller block may lie above only some of the conjugate blocks of an earlier layer. */
  static boolean mayInterleave(List<Layer> layers) {
    int largestConjugate = 0;
    for (Layer layer : layers) {
      List<Integer> sizes = Layer.sizes(List.of(layer));
      if (sizes.get(0) < largestConjugate) {
        return true;
      } else if (sizes.size() > 1) {
        largestConjugate = Math.max(largestConjugate, Collections.max(sizes));
      }
    }
    return false;
  }

  /** The flag with a factor for each block, over a field that holds them all. */
  static Flag ofBlocks(Action set, List<Layer> layers) {
    List<FieldMatrix> columns = new ArrayList<>();
    List<Certificate> certificates = new ArrayList<>();
    for (Layer layer : layers) {
      for (Summand block : layer.blocks()) {
        columns.add(layer.factor().columns().times(block.copies().get(0)));
        certificates.add(block.certificate());
      }
    }
    return Flag.of(set, columns, certificates);
  }

  /** Places a layer that is smaller than the first, if one can come first. */
  private boolean placeSmaller() {
    int first = smallest[left.nextSetBit(0)];
    Map<Integer, List<Integer>> bySize =
        left.stream()
            .filter(j -> smallest[j] < first)
            .boxed()
            .collect(Collectors.groupingBy(j -> smallest[j], TreeMap::new, Collectors.toList()));
    for (List<Integer> candidates : bySize.values()) {
      for (int j : candidates) {
        if (!reach[j].get(0, j).intersects(left)) {
          place(j);
          return true;
        }
      }
      if (placeAll() || candidates.stream().anyMatch(this::placeImage)) {
        return true;
      }
    }
    return false;
  }

  /** Where the zeros no longer show the order, the splitter may know how to find the rest. */
  private boolean placeAll() {
    if (asked) {
      return false;
    }
    asked = true;
    Quotient rest = quotient.onCoordinates(coordinates(left));
    List<Flag.Factor> factors = left.stream().mapToObj(j -> layers.get(j).factor()).toList();
    List<FieldMatrix> units = Matrices.cut(rest.action().identity(), new Flag(factors).sizes());
    Flag own = new Flag(Streams.zip(factors.stream(), units.stream(), Flag.Factor::in).toList());
    Optional<Flag> ordered = splitter.smallestFirst(rest.action(), own);
    ordered.ifPresent(
        flag -> {
          List<FieldMatrix> columns = Matrices.cut(rest.basis().times(flag.basis()), flag.sizes());
          placed.addAll(
              Streams.zip(flag.factors().stream(), columns.stream(), Flag.Factor::in).toList());
          left.clear();
        });
    return ordered.isPresent();
  }

  private void place(int j) {
    place(j, Matrices.columns(quotient.basis(), starts[j], widths[j]));
  }

  private void place(int j, FieldMatrix columns) {
    placed.add(layers.get(j).factor().in(columns));
    left.clear(j);
    searched.values().removeIf(area -> area.get(j));
  }

  /** Places the image of a map from a layer, in the stead of the last layer that it reaches. */
  private boolean placeImage(int candidate) {
    Layer layer = layers.get(candidate);
    if (searched.containsKey(layer.label())) {
      return false;
    }
    BitSet area = generatedBy(layer.label());
    int[] rows = coordinates(area);
    Action part = quotient.action().onCoordinates(rows);
    Optional<FieldMatrix> image =
        splitter.maps(layer.factor().action(), part).stream()
            .findFirst()
            .flatMap(map -> splitter.invariant(part, map));
    int[] members = area.stream().toArray();
    int[] heights = area.stream().map(j -> widths[j]).toArray();
    OptionalInt last =
        image.stream()
            .flatMapToInt(x -> splitter.support(x, heights, new int[] {x.columns()})[0].stream())
            .map(k -> members[k])
            .filter(j -> layers.get(j).label() == layer.label())
            .max();
    if (last.isEmpty()) {
      searched.put(layer.label(), area);
      return false;
    }
    place(last.getAsInt(), Matrices.columns(quotient.basis(), rows).times(image.orElseThrow()));
    divide(image.orElseThrow(), rows, last.getAsInt());
    return true;
  }

  /** Passes to the quotient by a subspace that lies in some rows, and has replaced a layer. */
  private void divide(FieldMatrix subspace, int[] rows, int replaced) {
    BitSet present = (BitSet) left.clone();
    present.set(replaced);
    int[] all = coordinates(present);
    UnaryOperator<int[]> renumbered =
        some -> Arrays.stream(some).map(k -> Arrays.binarySearch(all, k)).toArray();
    FieldMatrix embedding =
        Matrices.unitVectors(subspace.arithmetic(), all.length, renumbered.apply(rows));
    quotient =
        quotient
            .onCoordinates(all)
            .modulo(
                embedding.times(subspace),
                renumbered.apply(IntStream.range(starts[replaced], starts[replaced + 1]).toArray()),
                renumbered.apply(coordinates(left)));
    survey();
  }

  /** The layers of a class and all that they lead to, which hold the image of any map from it. */
  private BitSet generatedBy(int label) {
    BitSet area = new BitSet();
    for (int j = left.length() - 1; j >= 0; j = left.previousSetBit(j - 1)) {
      if (area.get(j) || layers.get(j).label() == label) {
        area.set(j);
        area.or(reach[j].get(0, j));
      }
    }
    area.and(left);
    return area;
  }

  private int[] coordinates(BitSet some) {
    return some.stream().flatMap(j -> IntStream.range(starts[j], starts[j + 1])).toArray();
  }

  private void survey() {
    int count = layers.size();
    widths =
        IntStream.range(0, count).map(j -> left.get(j) ? layers.get(j).dimension() : 0).toArray();
    starts = Matrices.starts(Ints.asList(widths));
    reach = Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
    int[] members = left.stream().toArray();
    int[] sizes = left.stream().map(j -> widths[j]).toArray();
    for (FieldMatrix generator : quotient.action().generators()) {
      BitSet[] support = splitter.support(generator, sizes, sizes);
      for (int k = 0; k < members.length; k++) {
        BitSet targets = reach[members[k]];
        support[k].stream().forEach(i -> targets.set(members[i]));
      }
    }
  }
}
