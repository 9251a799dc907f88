package org.blockform.internal.floating;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;

/**
 * The orthogonal summands of a set whose tolerance is large beside the gaps of a random element.
 * Jacobi rotations propose them. Equal copies give those nothing to hold on to, so each block is
 * then tried in the eigenbasis of the Hermitian matrix that commutes best. Cuts within a block add
 * their squares to those around it, so one account keeps the budget.
 */
final class NoisySummands {
  /** A fit lowers the cut of a partition by less than this factor, as a rule. */
  private static final double REACH = 1.5;

  /** The same at the widest gap, where the rotations may have stopped short. */
  private static final double GAP_REACH = 30;

  private static final double LEAST_GAP = 3;

  /** A fit lowers the mean over the matrices. This near the budget, their largest might keep it. */
  static final double NEAR = 1.1;

  private final Trial trial;

  /** The squared norm that has been cut from each matrix. */
  private final double[] spent;

  private final List<FieldMatrix> blocks = new ArrayList<>();
  private final List<Certificate> certificates = new ArrayList<>();

  /** A basis with blocks of some sizes, and the squared norm outside them in each matrix. */
  private record Cut(FieldMatrix basis, List<Integer> sizes, ImmutableDoubleArray squares) {
    Cut(FieldMatrix basis, List<Integer> sizes, double[] outside) {
      this(basis, sizes, ImmutableDoubleArray.copyOf(outside));
    }

    double[] outside() {
      return squares.toArray();
    }
  }

  /** The finest cut that was found to hold, and whether a finer one nearly did. */
  private record Choice(Optional<Cut> cut, boolean nearMiss) {}

  private NoisySummands(Action action, Trial trial) {
    this.trial = trial;
    spent = new double[action.generators().size()];
  }

  static Outcome<Summand> of(Action action, Trial trial) {
    NoisySummands search = new NoisySummands(action, trial);
    search.split(action, action.identity());
    if (search.blocks.size() == 1) {
      return Outcome.unsplit(search.certificates.get(0));
    }
    List<Integer> sizes = search.blocks.stream().map(FieldMatrix::columns).toList();
    FieldMatrix found = Matrices.beside(search.blocks);
    Cut joint = search.fitted(action, found, sizes);
    List<FieldMatrix> bases =
        Matrices.cut(
            Math.sqrt(Doubles.max(joint.outside())) <= trial.budget() ? joint.basis() : found,
            sizes);
    return Outcome.split(
        IntStream.range(0, sizes.size())
            .mapToObj(
                j ->
                    new Summand(
                        action.onOrthonormal(bases.get(j)),
                        List.of(bases.get(j)),
                        search.certificates.get(j)))
            .toList());
  }

  private void split(Action action, FieldMatrix columns) {
    Certificate certificate = Certificate.absolute(action);
    if (action.dimension() > 1) {
      Choice choice = choose(action, Rotations.diagonalized(action, Routes.ROTATION_WORK, trial));
      boolean near = choice.nearMiss();
      boolean settled = true;
      if (choice.cut().isEmpty()) {
        // A projector of rank r that cuts c gives an X with the defect c/√(r − r²/m).
        double soft = 2 * trial.budget() / Math.sqrt(action.dimension());
        SoftestMap softest =
            SoftestMap.between(
                action,
                action,
                x -> Matrices.centred(x.plus(x.adjoint())).scaledBy(0.5),
                soft,
                trial);
        choice =
            choose(
                action,
                new CouplingTree(
                    action, trial.numerics().hermitianEigensystem(softest.map()).vectors()));
        near |= choice.nearMiss();
        settled = softest.isSettled();
      }
      if (choice.cut().isPresent()) {
        Cut cut = choice.cut().get();
        Arrays.setAll(spent, k -> spent[k] + cut.squares().get(k));
        for (FieldMatrix part : Matrices.cut(cut.basis(), cut.sizes())) {
          split(action.onOrthonormal(part), columns.times(part));
        }
        return;
      }
      certificate =
          near || !settled
              ? Certificate.none(near ? Doubt.NEAR_SPLIT : Doubt.NOISE)
              : Certificate.ofDegree(action, trial.hasRealBase() ? 0 : 1);
    }
    blocks.add(columns);
    certificates.add(certificate);
  }

  /**
   * The partition at the widest gap comes first, so that no budget goes to chipping single
   * coordinates off true blocks. Finer ones follow when its blocks are split in turn.
   */
  private Choice choose(Action action, CouplingTree tree) {
    Set<Integer> counts = new LinkedHashSet<>();
    int atGap = tree.atWidestGap();
    if (tree.gap(atGap) > LEAST_GAP && mean(tree.outside(atGap)) <= GAP_REACH * trial.budget()) {
      counts.add(atGap);
    }
    int held = 1;
    while (held < tree.size() && largest(tree.outside(held + 1)) <= trial.budget()) {
      held++;
    }
    double whole = trial.limits().withShare(1).budget();
    if (held > 1 || mean(tree.outside(2)) <= REACH * whole) {
      counts.add(Math.max(2, held));
    }
    boolean near = false;
    for (int count : counts) {
      Cut cut = fitted(action, tree.basis(), tree.sizes(count));
      if (largest(cut.outside()) <= trial.budget()) {
        return new Choice(Optional.of(cut), false);
      } else if (count <= held) {
        return new Choice(
            Optional.of(new Cut(tree.basis(), cut.sizes(), tree.outside(count))), false);
      }
      trial.missed(largest(cut.outside()));
      near |= mean(cut.outside()) <= NEAR * whole;
    }
    return new Choice(Optional.empty(), near);
  }

  private Cut fitted(Action action, FieldMatrix start, List<Integer> sizes) {
    FieldMatrix basis = Rotations.fitted(action, start, sizes, trial);
    return new Cut(basis, sizes, Rotations.outside(action, basis, sizes, trial));
  }

  /** The most that a matrix would have lost with a further cut. */
  private double largest(double[] outside) {
    return Math.sqrt(totals(outside).max().orElseThrow());
  }

  private double mean(double[] outside) {
    return Math.sqrt(totals(outside).average().orElseThrow());
  }

  private DoubleStream totals(double[] outside) {
    return IntStream.range(0, spent.length).mapToDouble(k -> spent[k] + outside[k]);
  }
}
