package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.Matrices;

/**
 * Colour refinement: coordinates keep one colour while they see the same colours along their {@link
 * Links}. The name of a colour is a hash of how it arose, so two colourings can be compared. Only
 * coordinates that change colour tell their neighbours, and the largest fragment does not change.
 */
final class Colouring {
  private final Links links;
  private final int[] colours;
  private final int[] sizes;
  private final long[] names;
  private int count;
  private long history;

  private Colouring(
      Links links, int[] colours, int[] sizes, long[] names, int count, long history) {
    this.links = links;
    this.colours = colours;
    this.sizes = sizes;
    this.names = names;
    this.count = count;
    this.history = history;
  }

  /** The coarsest stable colouring within some cells. */
  static Colouring of(Links links, Grouping cells, int size) {
    Colouring colouring =
        new Colouring(links, new int[size], new int[size], new long[size], cells.count(), 0);
    Arrays.setAll(colouring.colours, cells::groupOf);
    for (int cell = 0; cell < cells.count(); cell++) {
      colouring.sizes[cell] = cells.size(cell);
      colouring.names[cell] = Links.mix(cell);
    }
    colouring.refine(Matrices.range(size));
    return colouring;
  }

  /** The same after one coordinate, which is not alone yet, has got a colour of its own. */
  Colouring with(int marked) {
    Colouring finer =
        new Colouring(links, colours.clone(), sizes.clone(), names.clone(), count + 1, history);
    finer.history = Links.mix(history + names[colours[marked]]);
    finer.sizes[colours[marked]]--;
    finer.colours[marked] = count;
    finer.sizes[count] = 1;
    finer.names[count] = finer.history;
    finer.refine(new int[] {marked});
    return finer;
  }

  int count() {
    return count;
  }

  boolean isDiscrete() {
    return count == colours.length;
  }

  /** Whether a symmetry may take this colouring to another. */
  boolean resembles(Colouring other) {
    return count == other.count && history == other.history;
  }

  /** The coordinates of the largest colour; of several, that with the least name. */
  int[] largest() {
    int best = 0;
    for (int colour = 1; colour < count; colour++) {
      if (sizes[colour] > sizes[best]
          || (sizes[colour] == sizes[best] && names[colour] < names[best])) {
        best = colour;
      }
    }
    int chosen = best;
    return IntStream.range(0, colours.length).filter(i -> colours[i] == chosen).toArray();
  }

  /** For two discrete colourings, the permutation that keeps the names, if there is one. */
  Optional<int[]> permutationTo(Colouring other) {
    Numbering numbering = new Numbering(2 * count);
    Arrays.stream(other.colours).forEach(colour -> numbering.of(other.names[colour]));
    int[] images = new int[count];
    Arrays.setAll(images, i -> numbering.of(names[colours[i]]));
    BitSet hit = new BitSet();
    Arrays.stream(images).forEach(hit::set);
    return numbering.count == count && hit.cardinality() == count
        ? Optional.of(images)
        : Optional.empty();
  }

  private void refine(int[] first) {
    long[] seen = new long[colours.length];
    int[] met = new int[colours.length];
    int[] keepers = new int[colours.length];
    IntList touched = new IntList();
    for (int[] changed = first; changed.length > 0 && !isDiscrete(); touched.clear()) {
      Interrupts.check();
      for (int source : changed) {
        long name = names[colours[source]] | 1;
        for (int e = links.starts[source]; e < links.starts[source + 1]; e++) {
          int target = links.targets[e];
          if (seen[target] == 0) {
            touched.add(target);
          }
          seen[target] += name * links.weights[e];
        }
      }
      changed = split(touched.toArray(), seen, met, keepers);
    }
  }

  /**
   * Parts the colours by what their coordinates have seen, and returns those that changed.
   *
   * @param met scratch, zero before and after: for each colour, how many of it were touched
   * @param keepers the same: one more than the fragment that keeps the colour
   */
  private int[] split(int[] touched, long[] seen, int[] met, int[] keepers) {
    Numbering fragments = new Numbering(touched.length);
    int[] fragmentOf = new int[touched.length];
    int[] origins = new int[touched.length];
    int[] members = new int[touched.length];
    for (int k = 0; k < touched.length; k++) {
      int colour = colours[touched[k]];
      fragmentOf[k] =
          fragments.of(Links.mix(Links.mix(names[colour] + history) + seen[touched[k]]));
      origins[fragmentOf[k]] = colour;
      members[fragmentOf[k]]++;
      met[colour]++;
      seen[touched[k]] = 0;
    }
    long[] keys = fragments.keys;
    for (int f = 0; f < fragments.count; f++) {
      int rival = keepers[origins[f]] - 1;
      if (met[origins[f]] >= sizes[origins[f]]
          && (rival < 0
              || members[f] > members[rival]
              || (members[f] == members[rival] && keys[f] < keys[rival]))) {
        keepers[origins[f]] = f + 1;
      }
    }
    int before = count;
    int[] targets = new int[fragments.count];
    for (int f = 0; f < targets.length; f++) {
      history += Links.mix(keys[f] + members[f]);
      targets[f] = keepers[origins[f]] == f + 1 ? origins[f] : count++;
      if (targets[f] >= before) {
        sizes[origins[f]] -= members[f];
        sizes[targets[f]] = members[f];
        names[targets[f]] = keys[f];
      }
    }
    IntList changed = new IntList();
    for (int k = 0; k < touched.length; k++) {
      met[origins[fragmentOf[k]]] = 0;
      keepers[origins[fragmentOf[k]]] = 0;
      colours[touched[k]] = targets[fragmentOf[k]];
      if (colours[touched[k]] >= before) {
        changed.add(touched[k]);
      }
    }
    return changed.toArray();
  }

  /** Numbers hashes as they appear, without boxing millions of them. */
  private static final class Numbering {
    final long[] keys;
    int count;
    private final int[] slots;

    Numbering(int most) {
      keys = new long[most];
      slots = new int[Integer.highestOneBit(most + 1) * 4];
    }

    int of(long key) {
      int slot = (int) key & (slots.length - 1);
      while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        keys[count] = key;
        slots[slot] = ++count;
      }
      return slots[slot] - 1;
    }
  }
}
