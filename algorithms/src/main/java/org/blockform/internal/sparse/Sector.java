package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;

/**
 * The blocks of one part, read off its {@link Levels}. Levels that G couples strongly belong to one
 * class. If they can be turned so that G is g ⊗ I on them, they are copies of a block on which θ
 * and G have simple joint levels and a connected pattern, and such a block is irreducible.
 */
final class Sector {
  private final Scalars<Complex> scalars;
  private final Arithmetic arithmetic;
  private final Thresholds thresholds;
  private final Panel vectors;
  private final List<Isotypic> found = new ArrayList<>();
  private final IntList rest = new IntList();

  Sector(Levels levels, Scalars<Complex> scalars) {
    this.scalars = scalars;
    arithmetic = scalars.arithmetic();
    thresholds = scalars.thresholds();
    vectors = levels.vectors;
    Forest forest = Forest.of(levels, thresholds.strongCoupling());
    Grouping trees = forest.trees();
    double[] faults = leaks(levels, trees);
    List<Isotypic> candidates = new ArrayList<>();
    for (int tree = 0; tree < trees.count(); tree++) {
      Interrupts.check();
      candidates.add(new Isotypic(levels, forest, tree));
      faults[tree] += candidates.get(tree).mismatch;
    }
    // Errors gather in a few columns, so a class may exceed its share if the part as a whole holds.
    boolean allHold = Math.sqrt(Arrays.stream(faults).sum()) <= thresholds.leak(vectors.width());
    for (int tree = 0; tree < trees.count(); tree++) {
      Isotypic candidate = candidates.get(tree);
      if (allHold
          || Math.sqrt(faults[tree]) <= thresholds.leak(candidate.size() * candidate.copies)) {
        found.add(candidate);
      } else {
        for (int level : trees.members(tree)) {
          IntStream.range(0, levels.size(level)).forEach(k -> rest.add(levels.start(level) + k));
        }
      }
    }
  }

  List<Isotypic> found() {
    return found;
  }

  boolean hasRest() {
    return rest.size() > 0;
  }

  /** An orthonormal basis of what is in no class. */
  SparseMatrix<Complex> rest() {
    return vectors.sparseColumns(scalars, rest.toArray(), k -> Complex.of(1));
  }

  /** For each tree, the squared norm of the couplings with the others. */
  private static double[] leaks(Levels levels, Grouping trees) {
    double[] leaks = new double[trees.count()];
    for (int from = 0; from < levels.count(); from++) {
      for (int to = 0; to < levels.count(); to++) {
        if (trees.groupOf(from) != trees.groupOf(to)) {
          double half = levels.squares(to, from) / 2;
          leaks[trees.groupOf(from)] += half;
          leaks[trees.groupOf(to)] += half;
        }
      }
    }
    return leaks;
  }

  /** The copies of one block in this part. Its coordinates are the levels of a tree, ascending. */
  final class Isotypic {
    private final int copies;
    private final int[] starts;
    private final List<Integer> groups;

    /** The coordinates, each after its parent in the tree. */
    private final int[] order;

    private final int[] parents;
    private final Panel g;
    private final Complex[] phases;

    /** The squared norm of G − g ⊗ I. */
    private double mismatch;

    private Isotypic(Levels levels, Forest forest, int tree) {
      int[] members = forest.trees().members(tree);
      copies = levels.size(members[0]);
      starts = Arrays.stream(members).map(levels::start).toArray();
      groups = Arrays.stream(members).mapToObj(levels::group).toList();
      order = Arrays.stream(forest.order(tree)).map(forest.trees()::place).toArray();
      parents = Arrays.stream(members).map(forest::parent).map(forest.trees()::place).toArray();
      g = Panel.zero(members.length, members.length);
      phases = new Complex[members.length];
      Arrays.fill(phases, Complex.of(1));
      Panel[] turns = new Panel[members.length];
      Arrays.fill(turns, Panel.identity(copies));
      if (Arrays.stream(members).anyMatch(level -> levels.size(level) != copies)
          || (copies > 1 && !turn(levels, members, turns))) {
        mismatch = Double.POSITIVE_INFINITY;
        return;
      }
      for (int j = 0; j < members.length; j++) {
        for (int i = 0; i < members.length; i++) {
          if (copies == 1) {
            g.set(i, j, levels.coupling.get(starts[i], starts[j]));
          } else {
            Panel moved = levels.between(members[i], members[j]).times(turns[j], arithmetic);
            Panel block = turns[i].adjointTimes(moved, arithmetic);
            g.set(i, j, block.get(0, 0));
            mismatch += block.squares(0, 0, copies, copies, block.get(0, 0));
          }
        }
      }
    }

    /**
     * Turns each level to be the image of its parent, if G maps them by a multiple of a unitary.
     */
    private boolean turn(Levels levels, int[] members, Panel[] turns) {
      for (int k = 1; k < order.length; k++) {
        int level = members[order[k]];
        int parent = members[parents[order[k]]];
        Panel before = turns[parents[order[k]]];
        Panel image =
            levels.squares(level, parent) >= levels.squares(parent, level)
                ? levels.between(level, parent).times(before, arithmetic)
                : levels.between(parent, level).adjointTimes(before, arithmetic);
        double scale = Math.sqrt(image.squares(0, 0, copies, copies, Complex.of(0)) / copies);
        Panel turn = image.times(Complex.of(1 / scale));
        Panel gram = turn.adjointTimes(turn, arithmetic);
        if (Math.sqrt(gram.squares(0, 0, copies, copies, Complex.of(1))) > thresholds.levelGap()) {
          return false;
        }
        // One Newton step, W·(3 − W*W)/2, squares the distance from a unitary matrix.
        Panel step = gram.times(Complex.of(-0.5));
        IntStream.range(0, copies)
            .forEach(i -> step.set(i, i, step.get(i, i).plus(Complex.of(1.5))));
        turns[order[k]] = turn.times(step, arithmetic);
        int start = starts[order[k]];
        vectors.setColumns(
            start, vectors.columns(start, start + copies).times(turns[order[k]], arithmetic));
      }
      return true;
    }

    int size() {
      return starts.length;
    }

    int copies() {
      return copies;
    }

    /** The group of each eigenvalue of θ. */
    List<Integer> groups() {
      return groups;
    }

    /** G on one copy, up to phases. */
    SparseMatrix<Complex> coupling() {
      return g.sparseColumns(scalars, IntStream.range(0, size()).toArray(), k -> Complex.of(1));
    }

    SparseMatrix<Complex> columns(int copy) {
      int[] chosen = Arrays.stream(starts).map(start -> start + copy).toArray();
      return vectors.sparseColumns(scalars, chosen, k -> phases[k]);
    }

    /** Takes on the phases that make G the same as on another block, if there are any. */
    boolean alignWith(Isotypic model) {
      Complex[] trial = phases.clone();
      for (int k = 1; k < order.length; k++) {
        int i = model.order[k];
        int j = model.parents[i];
        Complex ratio =
            g.get(i, j)
                .times(model.g.get(i, j).conjugate())
                .plus(g.get(j, i).conjugate().times(model.g.get(j, i)));
        trial[i] = trial[j].times(ratio.over(ratio.modulus()));
      }
      double squares = 0;
      for (int j = 0; j < size(); j++) {
        for (int i = 0; i < size(); i++) {
          Complex entry = trial[i].conjugate().times(g.get(i, j)).times(trial[j]);
          squares += Math.pow(entry.minus(model.g.get(i, j)).modulus(), 2);
        }
      }
      boolean same = Math.sqrt(squares) <= 2 * thresholds.leak(size());
      if (same) {
        System.arraycopy(trial, 0, phases, 0, trial.length);
      }
      return same;
    }
  }
}
