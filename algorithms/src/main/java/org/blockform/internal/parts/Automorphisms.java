package org.blockform.internal.parts;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.spi.Numbers;

/**
 * Finds permutations with phases that commute with a connected part, or map it to another, by
 * individualisation and refinement (McKay and Piperno, "Practical graph isomorphism, II"). Each is
 * confirmed on every entry. A symmetry that is missed costs time but no truth, so the search never
 * backtracks.
 */
final class Automorphisms<T> {
  /** Candidates that may fail at one level, as they do in a strongly regular graph. */
  private static final int MISSES = 12;

  /**
   * A symmetry of the whole moves most coordinates, so fixing one multiplies the colours by at
   * least this. Where it does not, the symmetry is local, as that of twigs is, and cells serve it
   * better.
   */
  private static final double GROWTH = 1.1;

  /** So many coordinates beyond the colours may be left to local symmetry. */
  private static final int LOCAL = 16;

  /** A map to another part must settle local symmetry too, in colourings of so many entries. */
  private static final int LONG_PATH = 1 << 21;

  private final Part<T> part;
  private final Scalars<T> scalars;
  private final Links links;
  private final SplittableRandom random;

  /** The colouring before each coordinate of the base is fixed, and a discrete one at the end. */
  private final List<Colouring> path = new ArrayList<>();

  private final Supplier<Tree> tree = Suppliers.memoize(this::spanningTree);

  /** The coordinates, each after its parent, and for each an entry that joins the two. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Tree(int[] order, int[] parents, int[] entries) {}

  Automorphisms(Part<T> part, boolean closed, SplittableRandom random) {
    this.part = part;
    this.random = random;
    scalars = part.scalars();
    links = Links.of(part, closed);
    path.add(Colouring.of(links, part.cells(), part.size()));
  }

  /** A permutation with phases that takes the matrices of this part to those of another. */
  Optional<Monomial<T>> mapTo(Automorphisms<T> other) {
    Colouring start = other.path.get(0);
    if (other.part.size() != part.size()
        || other.part.bundle().entries.count() != part.bundle().entries.count()
        || !start.resembles(path.get(0))
        || !completePath(() -> seemsGlobal() || (long) path.size() * part.size() < LONG_PATH)) {
      return Optional.empty();
    }
    return Stream.generate(() -> confirmed(start, 0, other.part))
        .limit(start.isDiscrete() ? 1 : MISSES)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Generators, those that fix the most first. */
  List<Monomial<T>> generators() {
    // Where most coordinates have a colour of their own, no symmetry cuts the part by much.
    if (path.get(0).count() * GROWTH > part.size() || !completePath(this::seemsGlobal)) {
      return List.of();
    }
    List<Monomial<T>> generators = new ArrayList<>();
    for (int level = path.size() - 2; level >= 0; level--) {
      extend(generators, level);
    }
    return generators;
  }

  /** Fixes one coordinate after another, while a test allows. Tells whether all are told apart. */
  private boolean completePath(BooleanSupplier goesOn) {
    while (!last().isDiscrete() && goesOn.getAsBoolean()) {
      path.add(last().with(last().largest()[0]));
    }
    return last().isDiscrete();
  }

  private Colouring last() {
    return path.get(path.size() - 1);
  }

  private boolean seemsGlobal() {
    return path.size() == 1
        || last().count() >= GROWTH * path.get(path.size() - 2).count()
        || part.size() - last().count() <= LOCAL;
  }

  /** Adds generators until the base point of a level has no further images. */
  private void extend(List<Monomial<T>> generators, int level) {
    int[] cell = path.get(level).largest();
    List<Integer> tried = new ArrayList<>(List.of(cell[0]));
    while (tried.size() <= MISSES) {
      Grouping orbits = Monomial.orbits(generators, part.size());
      Set<Integer> known = tried.stream().map(orbits::groupOf).collect(Collectors.toSet());
      int[] left = Arrays.stream(cell).filter(i -> !known.contains(orbits.groupOf(i))).toArray();
      if (left.length == 0) {
        return;
      }
      int image = left[random.nextInt(left.length)];
      confirmed(path.get(level).with(image), level + 1, part)
          .ifPresentOrElse(generators::add, () -> tried.add(image));
    }
  }

  /** A map to a target that takes the colouring of a level to one there. */
  private Optional<Monomial<T>> confirmed(Colouring image, int level, Part<T> target) {
    return permutation(image, level)
        .flatMap(images -> withPhases(images, target))
        .filter(map -> intertwines(map, target));
  }

  private Optional<int[]> permutation(Colouring image, int level) {
    Colouring colouring = image;
    for (int deeper = level; colouring.resembles(path.get(deeper)); deeper++) {
      if (colouring.isDiscrete()) {
        return path.get(deeper).permutationTo(colouring);
      }
      int[] cell = colouring.largest();
      colouring = colouring.with(cell[random.nextInt(cell.length)]);
    }
    return Optional.empty();
  }

  /** Solves φᵢ·A[i][j] = B[p(i)][p(j)]·φⱼ along the tree, for the matrices B of the target. */
  private Optional<Monomial<T>> withPhases(int[] images, Part<T> target) {
    Bundle<T> bundle = part.bundle();
    Tree along = tree.get();
    Numbers<T> phases = SparseMatrix.identity(scalars, images.length).values();
    for (int k = 1; k < images.length; k++) {
      int child = along.order()[k];
      int parent = along.parents()[child];
      int e = along.entries()[child];
      boolean down = bundle.entries.row(e) == child;
      T moved =
          target
              .bundle()
              .get(bundle.tag(e), images[down ? child : parent], images[down ? parent : child]);
      if (scalars.magnitude(moved) == 0) {
        return Optional.empty();
      }
      T own = bundle.entries.value(e);
      T phase =
          scalars.multiply(
              phases.get(parent), down ? scalars.divide(moved, own) : scalars.divide(own, moved));
      phases.set(
          child,
          scalars.isExact() ? phase : scalars.divide(phase, scalars.of(scalars.magnitude(phase))));
      if (scalars.isExact()
          && scalars.distance(scalars.multiply(phase, scalars.conjugate(phase)), scalars.integer(1))
              > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(new Monomial<>(scalars, images, phases));
  }

  private boolean intertwines(Monomial<T> g, Part<T> target) {
    Bundle<T> bundle = part.bundle();
    SparseMatrix<T> entries = bundle.entries;
    double allowed = part.limits().asymmetry(part.size());
    double squares = 0;
    for (int j = 0; j < part.size() && squares <= allowed * allowed; j++) {
      Interrupts.check();
      for (int e = entries.start(j); e < entries.end(j); e++) {
        int i = entries.row(e);
        T moved = target.bundle().get(bundle.tag(e), g.images()[i], g.images()[j]);
        double error =
            scalars.distance(
                scalars.multiply(g.phases().get(i), entries.value(e)),
                scalars.multiply(moved, g.phases().get(j)));
        squares += error * error;
      }
      squares += part.cell(j) == target.cell(g.images()[j]) ? 0 : Double.POSITIVE_INFINITY;
    }
    return squares <= allowed * allowed;
  }

  /** Breadth first, so that errors in the phases add up along short paths only. */
  private Tree spanningTree() {
    SparseMatrix<T> entries = part.bundle().entries;
    Tree found = new Tree(new int[part.size()], new int[part.size()], new int[part.size()]);
    Arrays.fill(found.parents(), 1, part.size(), -1);
    for (int k = 0, reached = 1; k < reached; k++) {
      int parent = found.order()[k];
      for (int e = links.starts[parent]; e < links.starts[parent + 1]; e++) {
        int child = links.targets[e];
        if (found.parents()[child] < 0) {
          found.parents()[child] = parent;
          found.order()[reached++] = child;
        }
      }
    }
    for (int column = 0; column < part.size(); column++) {
      for (int e = entries.start(column); e < entries.end(column); e++) {
        int row = entries.row(e);
        if (row != column && found.parents()[row] == column) {
          found.entries()[row] = e;
        } else if (row != column && found.parents()[column] == row) {
          found.entries()[column] = e;
        }
      }
    }
    return found;
  }
}
