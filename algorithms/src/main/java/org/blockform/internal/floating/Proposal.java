package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;

/** Polishes proposed floating summands, and keeps as much of them as fits the budget. */
final class Proposal {

  private final Action action;
  private final Trial trial;
  private final Layout layout;
  private final List<Certificate> certificates = new ArrayList<>();

  private Proposal(Action action, List<Summand> summands, Trial trial) {
    this.action = action;
    this.trial = trial;
    List<FieldMatrix> bases = new ArrayList<>();
    List<Integer> labels = new ArrayList<>();
    for (int label = 0; label < summands.size(); label++) {
      Summand summand = summands.get(label);
      bases.addAll(summand.copies());
      labels.addAll(Collections.nCopies(summand.copies().size(), label));
      certificates.addAll(Collections.nCopies(summand.copies().size(), summand.certificate()));
    }
    FieldMatrix basis = Matrices.beside(bases);
    Form form = action.isStar() ? Form.UNITARY : Form.INVERTIBLE;
    layout =
        new Layout(form, basis, bases.stream().map(FieldMatrix::columns).toList(), labels)
            .withBasis(basis);
  }

  /** The summands as proposed, polished; empty if they do not hold. */
  static List<Summand> polished(Action action, List<Summand> summands, Trial trial) {
    Proposal proposal = new Proposal(action, summands, trial);
    return proposal.accepted(proposal.polish(proposal.layout), proposal.certificates);
  }

  /** The same, or failing that with the classes dropped and coupled summands joined. */
  static List<Summand> settled(Action action, List<Summand> summands, Trial trial) {
    Proposal proposal = new Proposal(action, summands, trial);
    Layout layout = proposal.layout;
    if (!action.isStar() && layout.fit().worst(action.generators()) > trial.limits().rough()) {
      proposal.certificates.replaceAll(
          certificate -> certificate.weakenedTo(trial.limits().tolerance()));
    }
    Polish.Result outcome = proposal.polish(layout);
    if (outcome.deviation() > trial.budget() && summands.size() < layout.sizes().size()) {
      outcome =
          proposal.polish(
              Layout.unlabelled(layout.form(), layout.basis(), layout.sizes())
                  .withBasis(layout.basis()));
    }
    List<Summand> kept = proposal.accepted(outcome, proposal.certificates);
    return outcome.deviation() > trial.budget() ? proposal.coarsened(outcome.layout()) : kept;
  }

  private static List<FieldMatrix> joined(List<FieldMatrix> blocks, List<int[]> groups) {
    return groups.stream()
        .map(group -> Matrices.beside(Arrays.stream(group).mapToObj(blocks::get).toList()))
        .toList();
  }

  private Polish.Result polish(Layout start) {
    return Polish.of(start, action.generators(), trial);
  }

  private List<Summand> accepted(Polish.Result outcome, List<Certificate> blockCertificates) {
    Layout polished = outcome.layout();
    if (!outcome.isAccepted(trial)
        || !(polished.fit().condition() <= trial.limits().maxCondition())) {
      return List.of();
    }
    List<FieldMatrix> blocks = polished.blocks();
    return polished.classes().stream()
        .map(
            members ->
                new Summand(
                    action.onOrthonormal(blocks.get(members.get(0))),
                    members.stream().map(blocks::get).toList(),
                    blockCertificates.get(members.get(0))))
        .toList();
  }

  /** Joins blocks along their strongest couplings, until the rest could be within the budget. */
  private List<Summand> coarsened(Layout failed) {
    int[] sizes = Ints.toArray(failed.sizes());
    List<double[][]> couplings =
        Polish.transformed(failed, action.generators()).stream()
            .map(t -> trial.numerics().blockNorms(t, sizes, sizes))
            .toList();
    List<FieldMatrix> blocks = failed.blocks();
    int previous = sizes.length;
    for (double limit : new double[] {100, 10, 1, 0.5 / sizes.length}) {
      List<int[]> groups = groups(couplings, limit * trial.budget());
      if (groups.size() > 1 && groups.size() < previous) {
        previous = groups.size();
        List<FieldMatrix> joined = joined(blocks, groups);
        FieldMatrix basis = Matrices.beside(joined);
        Layout coarse =
            Layout.unlabelled(
                failed.form(), basis, joined.stream().map(FieldMatrix::columns).toList());
        List<Summand> kept =
            accepted(
                polish(coarse.withBasis(basis)),
                groups.stream()
                    .map(
                        group ->
                            group.length == 1 ? certificates.get(group[0]) : Certificate.UNEXAMINED)
                    .toList());
        if (!kept.isEmpty()) {
          return kept;
        }
      }
    }
    return List.of();
  }

  private static List<int[]> groups(List<double[][]> couplings, double limit) {
    UnionFind graph = new UnionFind(couplings.get(0).length);
    for (double[][] norms : couplings) {
      for (int i = 0; i < norms.length; i++) {
        for (int j = 0; j < norms.length; j++) {
          if (norms[i][j] > limit) {
            graph.join(i, j);
          }
        }
      }
    }
    return graph.components();
  }
}
