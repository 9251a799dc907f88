package org.blockform.internal.parts;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.EigenForm;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Doubt;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/** Joins the kinds that different parts gave, and makes their blocks copies of each other. */
final class Kinds<T> {
  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final Goal goal;
  private final DenseSolver solver;
  private final Room room;
  private final Findings findings;

  /** A kind's class, and a T with K·T = T·K₁ for the first of that; null for the identity. */
  private record Membership<T>(Kind<T> first, @Nullable SparseMatrix<T> map) {}

  Kinds(SparseSet<T> set, Goal goal, DenseSolver solver, Room room, Findings findings) {
    this.set = set;
    this.goal = goal;
    this.solver = solver;
    this.room = room;
    this.findings = findings;
    scalars = set.scalars;
  }

  /** tr G + tr G², which is the same for equivalent blocks, as a number to sort by. */
  static <T> double position(SparseMatrix<T> combination) {
    Scalars<T> scalars = combination.scalars;
    T sum = combination.trace();
    for (int j = 0; j < combination.width(); j++) {
      for (int e = combination.start(j); e < combination.end(j); e++) {
        T opposite = combination.get(j, combination.row(e));
        sum = scalars.add(sum, scalars.multiply(combination.value(e), opposite));
      }
    }
    return scalars.position(sum);
  }

  /** The same blocks, with one kind for each class. */
  List<Block<T>> join(List<Block<T>> blocks, Workers<T> workers) {
    List<Kind<T>> kinds =
        blocks.stream()
            .map(Block::kind)
            .distinct()
            .filter(kind -> kind.certificate.doubt() != Doubt.TOO_LARGE)
            .toList();
    Grouping bySize = Grouping.byKey(kinds.stream().mapToInt(kind -> kind.size).toArray());
    Map<Kind<T>, Membership<T>> joined = new HashMap<>();
    workers
        .mapBySize(
            "comparing blocks",
            bySize.count(),
            group -> kinds.get(bySize.member(group, 0)).size,
            (group, products) ->
                sort(Arrays.stream(bySize.members(group)).mapToObj(kinds::get).toList(), products))
        .forEach(joined::putAll);
    return joined.isEmpty()
        ? blocks
        : workers.map(
            "aligning copies",
            blocks.size(),
            (j, products) -> aligned(blocks.get(j), joined.get(blocks.get(j).kind()), products));
  }

  private Block<T> aligned(Block<T> block, @Nullable Membership<T> member, Products<T> products) {
    if (member == null) {
      return block;
    }
    SparseMatrix<T> own = block.map();
    SparseMatrix<T> map = member.map();
    if (map == null) {
      return new Block<>(member.first(), block.columns(), own);
    }
    return goal.hasIdenticalCopies()
        ? new Block<>(member.first(), products.times(block.columns(), map))
        : new Block<>(
            member.first(), block.columns(), own == null ? map : products.times(own, map));
  }

  /** Kinds whose traces lie apart differ; only neighbours are compared. */
  private Map<Kind<T>, Membership<T>> sort(List<Kind<T>> kinds, Products<T> products) {
    Map<Kind<T>, Membership<T>> joined = new HashMap<>();
    if (Kind.surelyDiffer(kinds)) {
      return joined;
    }
    double[] positions = new double[kinds.size()];
    for (int j = 0; j < positions.length; j++) {
      Interrupts.check();
      Kind<T> kind = kinds.get(j);
      positions[j] =
          kind.eigenform != null
              ? scalars.position(set.arithmetic.entries(kind.eigenform.traces()).get(0, 0))
              : position(
                  kind.bundle
                      .apply(products)
                      .combination(set.weights(0), products.sum)
                      .times(EigenParts.phase(set)));
    }
    Views views = new Views();
    Lookalikes.representatives(
        positions,
        set.limits.reach(kinds.get(0).size),
        (j, k) -> {
          Optional<Membership<T>> member = compare(kinds.get(j), kinds.get(k), views);
          member.ifPresent(found -> joined.put(kinds.get(j), found));
          return member.isPresent();
        });
    return joined;
  }

  /** What comparisons need of a kind, each computed once. */
  private final class Views {
    private final Map<Kind<T>, Bundle<T>> bundles = new HashMap<>();
    private final Map<Kind<T>, Optional<EigenForm>> forms = new HashMap<>();

    Bundle<T> bundle(Kind<T> kind) {
      return bundles.computeIfAbsent(kind, unseen -> kind.bundle.apply(set.arithmetic.products()));
    }

    Optional<EigenForm> form(Kind<T> kind) {
      if (kind.eigenform != null
          || !goal.suitsEigenvectors(scalars)
          || !kind.certificate.isAbsolute()
          || !room.holds(kind.size, Room.EIGEN_ARRAYS)) {
        return Optional.ofNullable(kind.eigenform);
      }
      return forms.computeIfAbsent(kind, unseen -> new EigenParts<>(set).formOf(bundle(kind)));
    }
  }

  private Optional<Membership<T>> compare(Kind<T> kind, Kind<T> first, Views views) {
    if (kind.surelyDiffersFrom(first) || kind.type != first.type) {
      return Optional.empty();
    } else if (kind.eigenform == null && views.bundle(kind).isSameAs(views.bundle(first))) {
      return Optional.of(new Membership<>(first, null));
    }
    Optional<EigenForm> own = views.form(kind);
    Optional<EigenForm> model = own.flatMap(present -> views.form(first));
    if (own.isPresent() && model.isPresent()) {
      if (own.get().differsFrom(model.get())) {
        return Optional.empty();
      }
      // Close eigenvalues may have been grouped differently; then the map is far from diagonal.
      Optional<SparseMatrix<T>> map =
          own.get().mapFrom(model.get(), set.limits).map(set.arithmetic::entries);
      if (map.isPresent()) {
        return kept(new Membership<>(first, map.get()));
      }
    }
    if (!room.holds(kind.size, Room.denseArrays(set.tagCount()))) {
      return undecided("they are too large to compare");
    }
    SortedMap<Integer, SparseMatrix<T>> mine = views.bundle(kind).matrices();
    SortedMap<Integer, SparseMatrix<T>> theirs = views.bundle(first).matrices();
    Set<Integer> tags = new TreeSet<>(Sets.union(mine.keySet(), theirs.keySet()));
    Comparison comparison =
        solver.compare(action(theirs, tags, kind.size), action(mine, tags, kind.size));
    if (comparison instanceof Comparison.Undecided open) {
      return undecided(open.reason());
    }
    return comparison
        .basis()
        .flatMap(this::suited)
        .flatMap(map -> kept(new Membership<>(first, map)));
  }

  private Action action(Map<Integer, SparseMatrix<T>> matrices, Set<Integer> tags, int size) {
    FieldMatrix zero = scalars.arithmetic().zero(size, size);
    return Action.of(
            tags.stream()
                .map(matrices::get)
                .map(matrix -> matrix == null ? zero : matrix.toDense())
                .toList())
        .withStar(goal.form() == Form.UNITARY);
  }

  /** A map between irreducible blocks that also maps their adjoints is a multiple of a unitary. */
  private Optional<SparseMatrix<T>> suited(FieldMatrix map) {
    if (goal.form() != Form.UNITARY || !goal.hasIdenticalCopies()) {
      return Optional.of(set.arithmetic.entries(map));
    }
    Optional<Numerics> numerics = scalars.arithmetic().numerics();
    if (numerics.isPresent()) {
      return Optional.of(set.arithmetic.entries(numerics.get().polarFactor(map)));
    }
    FieldMatrix gram = map.adjointTimes(map);
    return Matrices.shifted(gram, gram.block(0, 0, 1, 1)).isZero()
        ? Optional.of(set.arithmetic.entries(map).withUnitColumns())
        : undecided("the map between them is not unitary");
  }

  private Optional<Membership<T>> kept(Membership<T> member) {
    SparseMatrix<T> map = member.map();
    return map == null || room.keeps(map.count())
        ? Optional.of(member)
        : undecided("the map between them does not fit the heap");
  }

  private <R> Optional<R> undecided(String reason) {
    findings.undecided(reason);
    return Optional.empty();
  }
}
