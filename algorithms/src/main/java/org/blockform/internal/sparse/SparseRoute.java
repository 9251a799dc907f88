package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.ProgressListener;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Arithmetic;

/** One large sparse set on one backend: plans its forms, and checks claims about it. */
public final class SparseRoute<T> {
  /** Up to this size the dense route is at home too, and every check is a full product. */
  public static final int DENSE_LIMIT = 2048;

  private final SparseSet<T> set;
  private final Settings settings;
  private final Workers<T> workers;
  private final Room room;
  private final Map<Goal, Plan> plans = new HashMap<>();

  /** Whether a unitary S costs nothing more than any other: exact ones need square roots. */
  private final boolean prefersUnitary;

  /** Who takes the open parts of a unitary form, given the dense route. */
  private final BiFunction<SparseSet<T>, DenseParts<T>, PartSolver<T>> unitarySolver;

  /**
   * What a job has decided.
   *
   * @param rational whether the field is the rationals
   */
  public record Settings(
      Arithmetic arithmetic,
      boolean rational,
      long seed,
      ProgressListener listener,
      DenseSolver solver) {
    private boolean isReal() {
      return arithmetic.fields().contains(Over.REAL);
    }
  }

  private SparseRoute(
      MatrixSet input,
      Scalars<T> scalars,
      Settings settings,
      boolean prefersUnitary,
      BiFunction<SparseSet<T>, DenseParts<T>, PartSolver<T>> unitarySolver) {
    this.settings = settings;
    this.prefersUnitary = prefersUnitary;
    this.unitarySolver = unitarySolver;
    settings.listener().progress("finding cells", 0, 1);
    set = new SparseSet<>(input, scalars, settings.seed());
    workers = new Workers<>(scalars, settings.listener());
    room = new Room(settings.isReal());
  }

  public static SparseRoute<?> floating(MatrixSet input, Settings settings, double tolerance) {
    return new SparseRoute<>(
        input,
        new FloatingScalars(settings.arithmetic(), tolerance),
        settings,
        true,
        (set, dense) -> new Sectors(set, dense, settings.isReal()));
  }

  public static SparseRoute<?> exact(MatrixSet input, Settings settings) {
    return new SparseRoute<>(
        input,
        new ExactScalars<>(settings.arithmetic(), settings.arithmetic().field()),
        settings,
        false,
        (set, dense) -> dense);
  }

  /** The condition of a sparse S with unit columns, on a floating backend. */
  public static double condition(Matrix basis, Arithmetic floating) {
    FloatingScalars scalars = new FloatingScalars(floating, 0);
    return new Gram<>(SparseMatrix.of(scalars, basis), new Products<>(scalars), new Room(false))
        .condition();
  }

  /** Whether the algebra plainly holds the adjoints, so that all forms have the same blocks. */
  private boolean isClosed() {
    return set.isClosed();
  }

  /** Does all that needs no dense work, in a time that follows the entries. */
  public Plan plan(Form form, By by) {
    boolean unitary =
        by == By.UNITARY || (prefersUnitary && (isClosed() || form == Form.TRIANGULAR));
    Form computed = !isClosed() ? form : unitary ? Form.UNITARY : Form.INVERTIBLE;
    Goal goal = new Goal(computed, unitary ? By.UNITARY : By.INVERTIBLE, settings.rational());
    return plans.computeIfAbsent(goal, Plan::new);
  }

  /**
   * Checks S and the blocks of a claim whose shapes fit. Returns whether that took probes.
   *
   * @throws Refutation if they do not hold
   */
  public boolean check(Claim claim) {
    SparseMatrix<T> whole = SparseMatrix.of(set.scalars, claim.basis());
    List<SparseMatrix<T>> blocks = new ArrayList<>();
    int start = 0;
    for (int size : claim.sizes()) {
      blocks.add(whole.columns(start, start + size));
      start += size;
    }
    Goal goal = new Goal(claim.form(), claim.by(), settings.rational());
    return Check.of(set, new Basis<>(blocks, claim.classes(), goal, room), claim, workers).probed();
  }

  /** A set cut into parts, some of which are left to dense work. */
  public final class Plan {
    private final Goal goal;
    private final List<Splitting.Leaf<T>> leaves;

    private Plan(Goal goal) {
      this.goal = goal;
      leaves = new Splitting<T>(goal.form(), isClosed()).leaves(set.whole(), workers);
    }

    public int largestDensePart() {
      return parts(Splitting.Status.OPEN).stream().mapToInt(Part::size).max().orElse(0);
    }

    /** Refuses a plan whose dense work cannot fit the heap. */
    public void requireRoom() {
      boolean sectors = prefersUnitary && goal.form() == Form.UNITARY;
      room.require(
          largestDensePart(), sectors ? Room.SECTOR_ARRAYS : Room.denseArrays(set.tagCount()));
      room.requireAll(parts(Splitting.Status.OPEN).stream().mapToInt(Part::size).toArray());
    }

    /** Whether each block will be a smallest invariant subspace of what remains. */
    public boolean isOrdered() {
      return goal.form() != Form.TRIANGULAR;
    }

    /**
     * Does the dense work, and verifies the result.
     *
     * @throws Refutation if it does not hold
     */
    public SparseForm<?> solve() {
      List<Part<T>> open = parts(Splitting.Status.OPEN);
      requireRoom();
      DenseParts<T> dense = new DenseParts<>(set, goal, settings.solver(), room);
      PartSolver<T> solver = goal.form() == Form.UNITARY ? unitarySolver.apply(set, dense) : dense;
      Iterator<List<Block<T>>> solved = solver.solve(open, workers).iterator();
      Iterator<Block<T>> thin =
          new ThinBlocks<>(set, goal).of(parts(Splitting.Status.THIN), workers).iterator();
      List<Block<T>> blocks = new ArrayList<>();
      for (Splitting.Leaf<T> leaf : leaves) {
        switch (leaf.status()) {
          case THIN -> blocks.add(thin.next());
          case WHOLE -> blocks.add(whole(leaf.part()));
          case OPEN -> blocks.addAll(solved.next());
        }
      }
      blocks = new Classes<>(set, goal, dense).join(blocks, workers);
      return new SparseForm<>(
          set, isOrdered() ? ascending(blocks) : blocks, goal, room, dense.notes(), workers);
    }

    private List<Part<T>> parts(Splitting.Status status) {
      return leaves.stream()
          .filter(leaf -> leaf.status() == status)
          .map(Splitting.Leaf::part)
          .toList();
    }

    private Block<T> whole(Part<T> given) {
      Part<T> part = goal.isUnitary() ? given.normalized() : given;
      Kind.Origin alone = new Kind.Origin(part, part);
      return new Block<>(
          new Kind<>(
              part.size(), BlockType.REAL, true, alone, products -> set.withDigits(part), null),
          part.basis());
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
}
