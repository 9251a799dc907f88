package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.model.Certificate;
import org.blockform.spi.Numbers;

/**
 * The classes of the blocks that have each coordinate in a cell of its own. A map between two of
 * them respects the cells, so it is diagonal, and a spanning tree of the pattern fixes it.
 */
final class ThinBlocks<T> {
  /**
   * Floating columns may be scaled by this, or by its inverse; their squares must stay in range.
   */
  private static final double LARGEST_FACTOR = 1e100;

  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final Goal goal;
  private final Findings findings;

  ThinBlocks(SparseSet<T> set, Goal goal, Findings findings) {
    this.findings = findings;
    this.set = set;
    this.goal = goal;
    scalars = set.scalars;
  }

  /** One block for each part. */
  List<Block<T>> of(List<Part<T>> parts, Workers<T> workers) {
    Grouping alike = Grouping.byKey(parts.stream().mapToInt(ThinBlocks::cellHash).toArray());
    List<List<Block<T>>> found =
        workers.map(
            "finding copies",
            alike.count(),
            (group, products) ->
                classify(
                    Arrays.stream(alike.members(group)).mapToObj(parts::get).toList(), products));
    return IntStream.range(0, parts.size())
        .mapToObj(j -> found.get(alike.groupOf(j)).get(alike.place(j)))
        .toList();
  }

  private static int cellHash(Part<?> part) {
    int hash = 0;
    for (int i = 0; i < part.size(); i++) {
      hash += new SplittableRandom(part.cell(i)).nextInt();
    }
    return hash;
  }

  private List<Block<T>> classify(List<Part<T>> given, Products<T> products) {
    // The maps of a flag are kept, so they must be those between its final columns.
    boolean isFlag = goal.form() == Form.TRIANGULAR;
    List<Part<T>> parts =
        isFlag && goal.isUnitary() ? given.stream().map(Part::normalized).toList() : given;
    double[] positions = new double[parts.size()];
    if (parts.size() > 1) {
      Arrays.setAll(
          positions,
          j -> Kinds.position(parts.get(j).bundle().combination(set.weights(0), products.sum)));
    }
    Map<Integer, SparseMatrix<T>> maps = new HashMap<>();
    int[] representatives =
        Lookalikes.representatives(
            positions,
            set.limits.reach(parts.get(0).size()),
            (j, first) -> {
              Optional<SparseMatrix<T>> map = intertwiner(parts.get(j), parts.get(first));
              map.filter(found -> found.width() > 1).ifPresent(found -> maps.put(j, found));
              return map.isPresent();
            });
    Map<Integer, Kind<T>> kinds = new HashMap<>();
    List<Block<T>> blocks = new ArrayList<>(parts.size());
    for (int j = 0; j < parts.size(); j++) {
      Kind<T> kind = kinds.computeIfAbsent(representatives[j], first -> kind(parts.get(first)));
      SparseMatrix<T> map = maps.get(j);
      SparseMatrix<T> basis = parts.get(j).basis();
      SparseMatrix<T> columns = map == null || isFlag ? basis : products.times(basis, map);
      blocks.add(
          new Block<>(
              kind, goal.isUnitary() ? columns.withUnitColumns() : columns, isFlag ? map : null));
    }
    return blocks;
  }

  private Kind<T> kind(Part<T> part) {
    return Kind.of(
        part,
        Certificate.IRREDUCIBLE,
        this,
        products -> set.withDigits(goal.isUnitary() ? part.normalized() : part));
  }

  /** An X with R·X = X·R₁, for the matrices R of a part and R₁ of the first of its class. */
  private Optional<SparseMatrix<T>> intertwiner(Part<T> part, Part<T> first) {
    if (part.size() != first.size()
        || part.bundle().entries.count() != first.bundle().entries.count()) {
      return Optional.empty();
    }
    int[] order = part.cells().inOrder();
    Grouping firstCells = first.cells();
    int[] partner = new int[part.size()];
    Arrays.setAll(partner, i -> order[firstCells.groupOf(i)]);
    List<Link<T>> links = new ArrayList<>();
    first
        .bundle()
        .forEach(
            (tag, row, column, value) ->
                links.add(
                    new Link<>(
                        row,
                        column,
                        value,
                        part.bundle().get(tag, partner[row], partner[column]))));
    if (IntStream.range(0, partner.length).anyMatch(i -> part.cell(partner[i]) != first.cell(i))
        || links.stream().anyMatch(link -> scalars.magnitude(link.other()) == 0)) {
      return Optional.empty();
    }
    if (goal.form() == Form.UNITARY
        && !links.stream().allMatch(link -> haveOneModulus(link, part, partner, first))) {
      return Optional.empty();
    }
    Numbers<T> factors = factors(links, part.size());
    if (IntStream.range(0, part.size()).anyMatch(i -> factors.magnitude(i) == 0)) {
      findings.undecided("the map between them is beyond the range of floating point");
      return Optional.empty();
    }
    for (Link<T> link : links) {
      T ratio = scalars.divide(factors.get(link.column()), factors.get(link.row()));
      if (!areClose(scalars.multiply(link.other(), ratio), link.value())) {
        return Optional.empty();
      }
    }
    SparseMatrix<T> map = new SparseMatrix<>(scalars, part.size(), part.size(), part.size());
    for (int i = 0; i < part.size(); i++) {
      map.add(partner[i], factors, i);
      map.endColumn();
    }
    return Optional.of(map);
  }

  /** An entry of the first part, and that of the other at the same cells. */
  private record Link<T>(int row, int column, T value, T other) {}

  /**
   * Solves other · x[column] = x[row] · value along a tree of the largest entries (Prim). Factors
   * that are out of range stay 0.
   */
  private Numbers<T> factors(List<Link<T>> links, int size) {
    int[] ends = new int[2 * links.size()];
    Arrays.setAll(ends, k -> k % 2 == 0 ? links.get(k / 2).row() : links.get(k / 2).column());
    Grouping incident = new Grouping(ends, size);
    Numbers<T> factors = scalars.zeros(size);
    PriorityQueue<Link<T>> frontier =
        new PriorityQueue<>(Comparator.comparingDouble(link -> -scalars.magnitude(link.value())));
    boolean[] reached = new boolean[size];
    ObjIntConsumer<T> reach =
        (factor, i) -> {
          double modulus = scalars.magnitude(factor);
          if (!(modulus <= LARGEST_FACTOR && modulus >= 1 / LARGEST_FACTOR)) {
            return;
          }
          reached[i] = true;
          factors.set(i, factor);
          Arrays.stream(incident.members(i)).forEach(end -> frontier.add(links.get(end / 2)));
        };
    reach.accept(scalars.integer(1), 0);
    while (!frontier.isEmpty()) {
      Link<T> link = frontier.remove();
      T ratio = scalars.divide(link.other(), link.value());
      if (!reached[link.row()]) {
        reach.accept(scalars.multiply(factors.get(link.column()), ratio), link.row());
      } else if (!reached[link.column()]) {
        reach.accept(scalars.divide(factors.get(link.row()), ratio), link.column());
      }
    }
    return factors;
  }

  /** Whether the two entries have one modulus in orthonormal bases; then the map is unitary. */
  private boolean haveOneModulus(Link<T> link, Part<T> part, int[] partner, Part<T> first) {
    T mine = scalars.divide(part.weight(partner[link.row()]), part.weight(partner[link.column()]));
    T theirs = scalars.divide(first.weight(link.row()), first.weight(link.column()));
    T ratio = scalars.divide(link.other(), link.value());
    T square = scalars.multiply(scalars.multiply(scalars.conjugate(ratio), ratio), mine);
    double magnitude = scalars.magnitude(link.value());
    return scalars.distance(square, theirs) * magnitude <= 2 * set.limits.copies(magnitude);
  }

  private boolean areClose(T a, T b) {
    return scalars.distance(a, b) <= set.limits.copies(scalars.magnitude(b));
  }
}
