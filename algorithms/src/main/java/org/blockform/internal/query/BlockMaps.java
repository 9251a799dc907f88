package org.blockform.internal.query;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/** The maps between the blocks of a diagonal form that commute with the set. */
final class BlockMaps {
  /** The basis elements of one kind, made on demand. */
  record Run(long count, LongFunction<FieldMatrix> element) {}

  /** Maps of norm 1 that are dependent have a singular value below this. */
  private static final double DEPENDENT = 0.05;

  private final Frame frame;
  private final Problem problem;
  private final Splitter splitter;
  private final List<List<Integer>> classes;
  private final int[] starts;
  private final Supplier<FieldMatrix> inverse;

  /** Each class under a few generators, which is enough to show that there is no map. */
  private final List<Action> sampled;

  private final Supplier<List<Action>> complete;
  private final boolean semisimple;

  /** Whether blocks of different classes are known not to be equivalent. */
  private final boolean decided;

  /** The maps that were solved for, by the classes from and to which they go. */
  private final Map<List<Integer>, List<FieldMatrix>> found = new LinkedHashMap<>();

  BlockMaps(Frame frame, Problem problem) {
    this.frame = frame;
    this.problem = problem;
    decided = !problem.hasUndecidedMatch();
    splitter = problem.splitter();
    classes = frame.classes();
    starts = Matrices.starts(frame.sizes());
    inverse = Suppliers.memoize(() -> Matrices.inverse(Matrices.beside(frame.columns())));
    sampled = restricted(problem.sample());
    complete = Suppliers.memoize(() -> restricted(problem.inputs().action()));
    semisimple =
        frame.form() == Form.UNITARY || (!problem.sample().isSample() && problem.isNormal());
  }

  List<Run> all() {
    List<Run> runs = new ArrayList<>();
    for (int a = 0; a < classes.size(); a++) {
      problem.progress().report("solving for maps", a, classes.size());
      for (int b = 0; b < classes.size(); b++) {
        List<FieldMatrix> maps = maps(a, b);
        List<Integer> from = classes.get(a);
        List<Integer> to = classes.get(b);
        if (!maps.isEmpty()) {
          runs.add(
              new Run(
                  (long) maps.size() * from.size() * to.size(),
                  index -> {
                    int pair = (int) (index / maps.size());
                    return embedded(
                        maps.get((int) (index % maps.size())),
                        from.get(pair % from.size()),
                        to.get(pair / from.size()));
                  }));
        }
      }
    }
    return runs;
  }

  /** X + X* for each map X, and over the complex numbers also i(X − X*). */
  List<Run> hermitian(boolean complex) {
    List<Run> runs = new ArrayList<>();
    for (int a = 0; a < classes.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (!maps(a, b).isEmpty()) {
          throw new NoAnswerException(
              "blocks that could not be split have a part in common; try another --seed or --tolerance");
        }
      }
      List<FieldMatrix> maps = maps(a, a);
      List<Integer> copies = classes.get(a);
      int perPair = (complex ? 2 : 1) * maps.size();
      for (int i = 0; i < copies.size(); i++) {
        int block = copies.get(i);
        List<Integer> own = independent(maps, block, perPair);
        List<Integer> later = copies.subList(i + 1, copies.size());
        runs.add(new Run(own.size(), index -> part(maps, own.get((int) index), block, block)));
        runs.add(
            new Run(
                (long) later.size() * perPair,
                index ->
                    part(
                        maps, (int) (index % perPair), block, later.get((int) (index / perPair)))));
      }
    }
    return runs;
  }

  /**
   * Checks a random floating sum X of all the maps on every input, so that no dimension is told for
   * a basis that does not hold. X is applied to one vector v and to each Av, and never formed.
   *
   * @param budgets by which an X of norm 1 may fail to commute
   */
  void requireCommuting(double budgets) {
    SplittableRandom random = new SplittableRandom(0);
    int n = problem.inputs().dimension();
    List<Input> inputs = problem.inputs().constraining();
    FieldMatrix probe =
        problem.arithmetic().matrix(Matrix.ofColumnMajor(n, 1, Words.weights(random, n), null));
    FieldMatrix probes =
        probe.beside(inputs.stream().map(input -> input.prepared().times(probe)).toList());
    FieldMatrix basis = Matrices.beside(frame.columns());
    FieldMatrix coordinates =
        frame.form() == Form.UNITARY ? basis.adjointTimes(probes) : Matrices.solve(basis, probes);
    List<FieldMatrix> parts = new ArrayList<>();
    frame.sizes().forEach(size -> parts.add(problem.arithmetic().zero(size, probes.columns())));
    found.forEach(
        (pair, maps) -> {
          List<Integer> from = classes.get(pair.get(0));
          List<Integer> to = classes.get(pair.get(1));
          for (int copy = 0; copy < Math.max(from.size(), to.size()); copy++) {
            FieldMatrix map =
                problem.arithmetic().combine(maps, Words.weights(random, maps.size()));
            FieldMatrix source =
                Matrices.rows(coordinates, starts[from.get(copy % from.size())], map.columns());
            int target = to.get((copy + 1) % to.size());
            parts.set(target, parts.get(target).plus(map.times(source)));
          }
        });
    FieldMatrix images = basis.times(Matrices.above(parts));
    FieldMatrix moved = Matrices.columns(images, 0, 1);
    double norm = Matrices.columnNorms(moved)[0];
    for (int k = 0; k < inputs.size(); k++) {
      FieldMatrix defect =
          inputs.get(k).prepared().times(moved).minus(Matrices.columns(images, k + 1, 1));
      if (!problem.vanishes(defect, budgets * norm)) {
        throw new NoAnswerException(
            "the commuting matrices could not be verified on "
                + inputs.get(k).name()
                + "; try another --seed or --tolerance");
      }
    }
  }

  /**
   * On one block the Hermitian parts overlap; independence over the field is independence over R.
   */
  private List<Integer> independent(List<FieldMatrix> maps, int block, int count) {
    if (maps.size() == 1) {
      return List.of(0);
    }
    // The maps of a finest block form a division algebra, so one vector tells them apart.
    FieldMatrix columns = frame.columns(block);
    FieldMatrix probe =
        frame.blocks().get(block).isFinest()
            ? Matrices.columns(columns, 0, 1).scaledBy(Math.ceil(Math.sqrt(columns.columns())))
            : columns;
    List<Integer> chosen = new ArrayList<>();
    List<FieldMatrix> vectors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      vectors.add(part(maps, k, block, block).times(probe));
      if (Matrices.vecs(vectors).span(DEPENDENT).dimension() == vectors.size()) {
        chosen.add(k);
      } else {
        vectors.remove(vectors.size() - 1);
      }
    }
    return chosen;
  }

  private FieldMatrix part(List<FieldMatrix> maps, int index, int from, int to) {
    FieldMatrix x = embedded(maps.get(index % maps.size()), from, to);
    return index < maps.size()
        ? x.plus(x.adjoint()).scaledBy(from == to && maps.size() == 1 ? 0.5 : 1)
        : x.minus(x.adjoint()).scaledBy(Matrices.scalar(problem.arithmetic(), Value.I));
  }

  private FieldMatrix embedded(FieldMatrix map, int from, int to) {
    return problem.normalized(
        frame
            .columns(to)
            .times(map.times(Matrices.rows(inverse.get(), starts[from], map.columns()))));
  }

  private List<FieldMatrix> maps(int a, int b) {
    Action from = sampled.get(a);
    Action to = sampled.get(b);
    boolean lines = from.dimension() == 1 && to.dimension() == 1;
    // Between irreducible blocks of different classes there is no map (Schur).
    if (a != b && decided && (lines || semisimple) && isClassified(a) && isClassified(b)) {
      return List.of();
    }
    List<FieldMatrix> maps = lines && a == b ? List.of() : splitter.maps(from, to);
    if (maps.size() > (a == b ? 1 : 0) && from.isSample()) {
      maps = splitter.maps(complete.get().get(a), complete.get().get(b));
    }
    if (a == b && maps.size() <= 1) {
      maps = List.of(from.identity());
    }
    if (!maps.isEmpty()) {
      found.put(List.of(a, b), maps);
    }
    return maps;
  }

  private boolean isClassified(int label) {
    return frame.blocks().get(classes.get(label).get(0)).certificate().isIsotypic();
  }

  private List<Action> restricted(Action action) {
    Action whole = action.withStar(frame.form() == Form.UNITARY);
    return classes.stream()
        .map(members -> whole.on(Spans.withBasis(frame.columns(members.get(0)))))
        .toList();
  }
}
