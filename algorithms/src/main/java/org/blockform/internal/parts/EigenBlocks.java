package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;

/**
 * The blocks of one part, read off its {@link Levels}. Levels that G couples strongly belong to one
 * class. If they can be turned so that G is g ⊗ I on them, they are copies of a block on which θ
 * and G have simple joint levels and a connected pattern, and such a block is irreducible.
 */
final class EigenBlocks<T> {
  private final Scalars<T> scalars;
  private final Margins margins;
  private final Levels<T> levels;
  private final Forest forest;
  private final List<Isotypic> found = new ArrayList<>();
  private final IntList rest = new IntList();

  EigenBlocks(Levels<T> levels, Margins margins) {
    this.levels = levels;
    this.margins = margins;
    scalars = levels.vectors.scalars();
    forest = Forest.of(levels, margins.strongCoupling());
    Grouping trees = forest.trees();
    double[] faults = leaks(trees);
    List<Isotypic> candidates = new ArrayList<>();
    for (int tree = 0; tree < trees.count(); tree++) {
      Interrupts.check();
      candidates.add(new Isotypic(tree));
      faults[tree] += candidates.get(tree).mismatch;
    }
    // Errors gather in a few columns, so a class may exceed its share if the part as a whole holds.
    boolean allHold =
        Math.sqrt(Arrays.stream(faults).sum()) <= margins.leak(levels.vectors.width());
    for (int tree = 0; tree < trees.count(); tree++) {
      Isotypic candidate = candidates.get(tree);
      if (allHold || Math.sqrt(faults[tree]) <= margins.leak(candidate.size() * candidate.copies)) {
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

  /** Whether the part is one irreducible block. */
  boolean isWhole() {
    return found.size() == 1 && found.get(0).size() == levels.vectors.width();
  }

  /** An orthonormal basis of what is in no class. */
  SparseMatrix<T> rest() {
    return levels.vectors.columns(rest.toArray()).sparse();
  }

  /** For each tree, the squared norm of the couplings with the others. */
  private double[] leaks(Grouping trees) {
    double[] leaks = new double[trees.count()];
    for (int from = 0; from < levels.count() && leaks.length > 1; from++) {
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
    private final int[] members;

    /** The coordinates, each after its parent in the tree. */
    private final int[] order;

    private final int[] parents;
    private final Panel<T> g;

    /** The squared norm of G − g ⊗ I. */
    private double mismatch;

    private Isotypic(int tree) {
      members = forest.trees().members(tree);
      copies = levels.size(members[0]);
      order = Arrays.stream(forest.order(tree)).map(forest.trees()::place).toArray();
      parents = Arrays.stream(members).map(forest::parent).map(forest.trees()::place).toArray();
      g =
          members.length == levels.vectors.width()
              ? levels.coupling
              : Panel.zero(scalars, size(), size());
      List<Panel<T>> turns =
          new ArrayList<>(
              Collections.nCopies(size(), Panel.of(SparseMatrix.identity(scalars, copies))));
      if (Arrays.stream(members).anyMatch(level -> levels.size(level) != copies)
          || (copies > 1 && !turn(turns))) {
        mismatch = Double.POSITIVE_INFINITY;
        return;
      }
      for (int j = 0; j < size() && size() < levels.vectors.width(); j++) {
        for (int i = 0; i < size(); i++) {
          if (copies == 1) {
            g.set(i, j, levels.coupling.get(levels.start(members[i]), levels.start(members[j])));
          } else {
            Panel<T> block =
                turns
                    .get(i)
                    .adjointTimes(levels.between(members[i], members[j]).times(turns.get(j)));
            g.set(i, j, block.get(0, 0));
            mismatch += block.squaresLess(block.get(0, 0));
          }
        }
      }
    }

    /**
     * Turns each level to be the image of its parent, if G maps them by a multiple of a unitary.
     */
    private boolean turn(List<Panel<T>> turns) {
      for (int k = 1; k < order.length; k++) {
        int level = members[order[k]];
        int parent = members[parents[order[k]]];
        Panel<T> before = turns.get(parents[order[k]]);
        Panel<T> image =
            levels.squares(level, parent) >= levels.squares(parent, level)
                ? levels.between(level, parent).times(before)
                : levels.between(parent, level).adjointTimes(before);
        Panel<T> turn =
            image.times(scalars.of(Math.sqrt(copies / image.squares(0, 0, copies, copies))));
        Panel<T> gram = turn.adjointTimes(turn);
        if (Math.sqrt(gram.squaresLess(scalars.integer(1))) > margins.levelGap()) {
          return false;
        }
        // One Newton step, W·(3 − W*W)/2, squares the distance from a unitary matrix.
        Panel<T> step = gram.times(scalars.of(-0.5));
        for (int i = 0; i < copies; i++) {
          step.set(i, i, scalars.add(step.get(i, i), scalars.of(1.5)));
        }
        turns.set(order[k], turn.times(step));
        int start = levels.start(level);
        levels.vectors.setColumns(
            start, levels.vectors.columns(start, start + copies).times(turns.get(order[k])));
      }
      return true;
    }

    int size() {
      return members.length;
    }

    int copies() {
      return copies;
    }

    Panel<T> columns(int copy) {
      return levels.vectors.columns(
          Arrays.stream(members).map(level -> levels.start(level) + copy).toArray());
    }

    /** G on one copy, up to phases. */
    Panel<T> coupling() {
      return g;
    }

    /** What is kept to compare this block with those of other parts. */
    EigenForm.Tree tree() {
      return new EigenForm.Tree(
          Arrays.stream(members).mapToDouble(levels::value).toArray(), levels.blur, order, parents);
    }
  }
}
