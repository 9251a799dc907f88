package org.blockform.tck.internal.planting;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Subspaces;
import org.jspecify.annotations.Nullable;

/** The classes of a block form, in no particular order. */
public record Structure(List<Copies> classes) {
  /** One class. The type is null except over the reals. */
  public record Copies(int size, int count, @Nullable BlockType type) {
    @Override
    public String toString() {
      return size + "x" + count + (type == null ? "" : "(" + type + ")");
    }
  }

  public Structure {
    classes =
        classes.stream()
            .sorted(Comparator.comparing(Copies::size).thenComparing(Copies::toString))
            .toList();
  }

  /** From a text such as "3x1 2x2": one block of size 3, and two copies of size 2. */
  public static Structure parse(String text) {
    return new Structure(
        Arrays.stream(text.split(" "))
            .map(word -> word.split("x", 2))
            .map(pair -> new Copies(Integer.parseInt(pair[0]), Integer.parseInt(pair[1]), null))
            .toList());
  }

  public static Structure of(BlockForm form) {
    Map<List<Object>, Copies> classes = new HashMap<>();
    for (int j = 0; j < form.sizes().size(); j++) {
      Copies one =
          new Copies(form.sizes().get(j), 1, form.types().isEmpty() ? null : form.types().get(j));
      classes.merge(
          List.of(form.classes().get(j), one),
          one,
          (earlier, next) -> new Copies(next.size(), earlier.count() + 1, next.type()));
    }
    return new Structure(List.copyOf(classes.values()));
  }

  /** The classes of minimal subspaces. */
  public static Structure of(Subspaces subspaces) {
    return new Structure(
        subspaces.minimal().stream()
            .map(f -> new Copies(f.dimension(), f.copies(), null))
            .toList());
  }

  /** The size of every block, ascending. */
  public List<Integer> sizes() {
    return classes.stream()
        .flatMap(c -> Collections.nCopies(c.count(), c.size()).stream())
        .toList();
  }

  /** Σ copies²: the dimension of the commutant, if only scalars map a block into any block. */
  public long squaredCopies() {
    return classes.stream().mapToLong(c -> (long) c.count() * c.count()).sum();
  }

  public boolean hasCopies() {
    return classes.stream().anyMatch(copies -> copies.count() > 1);
  }

  @Override
  public String toString() {
    return classes.stream().map(Copies::toString).collect(Collectors.joining(" "));
  }
}
