package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;

/** A set cut into parts, in a time that follows its entries; some are left to dense work. */
final class Plan<T> {
  final Findings findings = new Findings();

  private final SparseSet<T> set;
  private final Goal goal;
  private final DenseSolver solver;
  private final Workers<T> workers;
  private final Room room;
  private final List<Splitting.Leaf<T>> leaves;
  private final SectorBasis<T> sectors;
  private final List<Integer> unexamined = new ArrayList<>();

  Plan(
      SparseSet<T> set,
      Goal goal,
      DenseSolver solver,
      Workers<T> workers,
      int largest,
      boolean seeksSymmetry) {
    this.set = set;
    this.goal = goal;
    this.solver = solver;
    this.workers = workers;
    room = new Room(set.isReal(), largest, set.entries() + set.size());
    Splitting<T> splitting =
        new Splitting<>(goal.form(), set.isClosed(), goal.suitsEigenvectors(set.scalars));
    Sectors<T> symmetry = new Sectors<>(set, goal, solver, room, arrays());
    Part<T> whole = set.whole();
    Grouping components = splitting.components(whole);
    SortedMap<Integer, Sectors.Cut<T>> cuts = new ConcurrentSkipListMap<>();
    // The factors of a flag have their places, so copies cannot be listed together.
    Map<Integer, EqualComponents.Image<T>> images =
        seeksSymmetry && goal.hasIdenticalCopies()
            ? new EqualComponents<>(set, whole, components).images(workers)
            : Map.of();
    int[] originals =
        IntStream.range(0, components.count())
            .filter(group -> !images.containsKey(group))
            .toArray();
    leaves =
        workers
            .map(
                "splitting by zeros, symmetry and cells",
                originals.length,
                (j, products) -> {
                  Part<T> component = whole.select(components, originals[j]);
                  Optional<Sectors.Cut<T>> cut =
                      seeksSymmetry ? symmetry.of(component, products) : Optional.empty();
                  cut.ifPresent(found -> cuts.put(j, found));
                  return cut.isPresent()
                      ? splitting.leaves(cut.get(), products)
                      : splitting.leaves(component, products);
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    // A symmetry of one factor of a flag need not be one of the set.
    boolean commutes = goal.form() != Form.TRIANGULAR || components.count() == 1;
    sectors =
        new SectorBasis<>(set, List.copyOf(cuts.values()), List.copyOf(images.values()), commutes);
    room.take(sectors.entries());
  }

  SectorBasis<T> sectors() {
    return sectors;
  }

  int largestDensePart() {
    return leaves.stream()
        .filter(
            leaf ->
                leaf.status() == Splitting.Status.OPEN || leaf.status() == Splitting.Status.LARGE)
        .mapToInt(leaf -> leaf.part().size())
        .max()
        .orElse(0);
  }

  /** Does the dense work. The blocks are in the order of the form, and in the sectors' basis. */
  List<Block<T>> solve() {
    Map<Part<T>, List<Block<T>>> solved = solve(parts(Splitting.Status.OPEN));
    Iterator<Block<T>> thin =
        new ThinBlocks<>(set, goal, findings).of(parts(Splitting.Status.THIN), workers).iterator();
    List<Block<T>> blocks = new ArrayList<>();
    for (Splitting.Leaf<T> leaf : leaves) {
      Part<T> part = leaf.part();
      switch (leaf.status()) {
        case THIN -> blocks.add(thin.next());
        case WHOLE -> blocks.add(asOneBlock(part, Certificate.IRREDUCIBLE));
        case OPEN, LARGE -> {
          List<Block<T>> found = solved.get(part);
          blocks.addAll(found != null ? found : List.of(unexamined(part)));
        }
      }
    }
    if (blocks.size() == 1 && unexamined.equals(List.of(set.size()))) {
      throw new InvalidInputException(
          String.format(Locale.ROOT, "a part of size %,d ", set.size())
              + room.reason(set.size(), arrays())
              + "; no zeros, diagonal matrices or permutations split the set");
    }
    blocks =
        sectors.withCopies(new Kinds<>(set, goal, solver, room, findings).join(blocks, workers));
    return goal.form() == Form.TRIANGULAR ? blocks : ascending(blocks);
  }

  /** After {@link #solve}: which parts stayed one block, and why. */
  Optional<String> shortfall() {
    return unexamined.stream()
        .max(Integer::compare)
        .map(
            size ->
                (unexamined.size() == 1
                        ? String.format(
                            Locale.ROOT, "A part of size %,d stays one block: it ", size)
                        : String.format(
                            Locale.ROOT,
                            "%,d parts stay one block each. The largest, of size %,d, ",
                            unexamined.size(),
                            size))
                    + room.reason(size, arrays())
                    + ".");
  }

  /**
   * Small parts first, as many at a time as fit if S fills on all. It does not on those that prove
   * whole, which leaves room for the next.
   */
  private Map<Part<T>, List<Block<T>>> solve(List<Part<T>> open) {
    List<Part<T>> ascending = open.stream().sorted(Comparator.comparingInt(Part::size)).toList();
    Map<Part<T>, List<Block<T>>> solved = new HashMap<>();
    for (int first = 0, end = 0; first < ascending.size(); first = end) {
      double entries = 0;
      for (; end < ascending.size(); end++) {
        Part<T> part = ascending.get(end);
        entries += (double) part.size() * part.basis().count() * sectors.weight(part.basis());
        if (!room.holds(part.size(), arrays() * Workers.atOnce(part.size()), entries)) {
          break;
        }
      }
      if (end == first) {
        break;
      }
      List<Part<T>> batch = ascending.subList(first, end);
      List<List<Block<T>>> found = solveAll(batch);
      for (int j = 0; j < batch.size(); j++) {
        solved.put(batch.get(j), found.get(j));
        found.get(j).stream()
            .map(Block::columns)
            .forEach(columns -> room.take((long) (columns.count() * sectors.weight(columns))));
      }
    }
    return solved;
  }

  private List<List<Block<T>>> solveAll(List<Part<T>> parts) {
    DenseParts<T> dense = new DenseParts<>(set, goal, solver, findings);
    if (!goal.suitsEigenvectors(set.scalars)) {
      return dense.solve(
          workers.map(
              "preparing parts", parts.size(), (j, products) -> dense.task(parts.get(j), products)),
          workers);
    }
    EigenParts<T> eigen = new EigenParts<>(set);
    List<EigenParts.Found<T>> found =
        workers.mapBySize(
            "splitting sectors",
            parts.size(),
            j -> parts.get(j).size(),
            (j, products) -> eigen.solve(parts.get(j), products));
    List<DenseParts.Task<T>> rests = found.stream().flatMap(each -> each.rest().stream()).toList();
    int arrays = Room.denseArrays(set.tagCount());
    Map<Boolean, List<DenseParts.Task<T>>> byFit =
        rests.stream()
            .collect(Collectors.partitioningBy(rest -> room.holds(rest.bundle().size(), arrays)));
    Iterator<List<Block<T>>> further =
        dense.solve(Objects.requireNonNull(byFit.get(true)), workers).iterator();
    List<List<Block<T>>> blocks = new ArrayList<>();
    for (EigenParts.Found<T> each : found) {
      List<Block<T>> all = new ArrayList<>(each.blocks());
      each.rest()
          .ifPresent(
              rest ->
                  all.addAll(
                      room.holds(rest.bundle().size(), arrays)
                          ? further.next()
                          : List.of(unexamined(rest))));
      blocks.add(all);
    }
    return blocks;
  }

  private int arrays() {
    return goal.suitsEigenvectors(set.scalars)
        ? Room.EIGEN_ARRAYS
        : Room.denseArrays(set.tagCount());
  }

  private List<Part<T>> parts(Splitting.Status status) {
    return leaves.stream()
        .filter(leaf -> leaf.status() == status)
        .map(Splitting.Leaf::part)
        .toList();
  }

  private Block<T> unexamined(DenseParts.Task<T> rest) {
    int size = rest.bundle().size();
    SparseMatrix<T> basis =
        rest.place().apply(SparseMatrix.identity(set.scalars, size), set.arithmetic.products());
    return unexamined(Part.of(rest.bundle(), new int[size], basis, set.limits));
  }

  private Block<T> unexamined(Part<T> part) {
    unexamined.add(part.size());
    return asOneBlock(part, Certificate.none(Doubt.TOO_LARGE));
  }

  private Block<T> asOneBlock(Part<T> given, Certificate certificate) {
    Part<T> part = goal.isUnitary() ? given.normalized() : given;
    return new Block<>(
        Kind.of(part, certificate, part, products -> set.withDigits(part)), part.basis());
  }

  /** By size, with the copies of a class together. */
  private List<Block<T>> ascending(List<Block<T>> blocks) {
    Map<Kind<T>, List<Block<T>>> classes = new LinkedHashMap<>();
    blocks.forEach(
        block -> classes.computeIfAbsent(block.kind(), kind -> new ArrayList<>(1)).add(block));
    return classes.values().stream()
        .sorted(Comparator.comparingInt(copies -> copies.get(0).kind().size))
        .flatMap(List::stream)
        .toList();
  }
}
