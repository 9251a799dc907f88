package org.blockform.internal.structure;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.numeric.Fit;
import org.blockform.internal.numeric.Layout;
import org.blockform.internal.numeric.Polish;
import org.blockform.spi.FieldMatrix;

/** Polishes proposed floating summands, and keeps as much of them as fits the budget. */
final class Proposal {
  /** Errors past this share of the loose threshold may have hidden a split within a summand. */
  private static final double ROUGH = 0.01;

  private final Action action;
  private final Context context;
  private final Layout layout;
  private final List<Certificate> certificates = new ArrayList<>();

  private Proposal(Action action, List<Summand> summands, Context context) {
    this.action = action;
    this.context = context;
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
  static List<Summand> polished(Action action, List<Summand> summands, Context context) {
    Proposal proposal = new Proposal(action, summands, context);
    return proposal.accepted(proposal.polish(proposal.layout), proposal.certificates);
  }

  /** The same, or failing that with the classes dropped and coupled summands joined. */
  static List<Summand> settled(Action action, List<Summand> summands, Context context) {
    Proposal proposal = new Proposal(action, summands, context);
    Layout layout = proposal.layout;
    if (!action.isStar()
        && new Fit(layout).worst(action.generators()) > ROUGH * context.looseThreshold()) {
      proposal.certificates.replaceAll(certificate -> certificate.weakenedTo(context.tolerance()));
    }
    Polish.Outcome outcome = proposal.polish(layout);
    if (outcome.deviation() > context.budget() && summands.size() < layout.sizes().size()) {
      outcome =
          proposal.polish(
              Layout.unlabelled(layout.form(), layout.basis(), layout.sizes())
                  .withBasis(layout.basis()));
    }
    List<Summand> kept = proposal.accepted(outcome, proposal.certificates);
    return kept.isEmpty() && outcome.deviation() > context.budget()
        ? proposal.coarsened(outcome.layout())
        : kept;
  }

  private Polish.Outcome polish(Layout start) {
    return Polish.of(start, action.generators(), context);
  }

  private List<Summand> accepted(Polish.Outcome outcome, List<Certificate> blockCertificates) {
    Layout polished = outcome.layout();
    if (!outcome.isAccepted(context)
        || !(new Fit(polished).condition() <= 5 * context.maxCondition())) {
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
            .map(t -> context.numerics().blockNorms(t, sizes, sizes))
            .toList();
    List<FieldMatrix> blocks = failed.blocks();
    int previous = sizes.length;
    for (double limit : new double[] {100, 10, 1, 0.5 / sizes.length}) {
      List<int[]> groups = groups(couplings, limit * context.budget());
      if (groups.size() > 1 && groups.size() < previous) {
        previous = groups.size();
        List<FieldMatrix> joined =
            groups.stream()
                .map(group -> Matrices.beside(Arrays.stream(group).mapToObj(blocks::get).toList()))
                .toList();
        FieldMatrix basis = Matrices.beside(joined);
        Layout coarse =
            Layout.unlabelled(
                failed.form(), basis, joined.stream().map(FieldMatrix::columns).toList());
        List<Summand> kept =
            accepted(
                polish(coarse.withBasis(basis)),
                groups.stream()
                    .map(group -> group.length == 1 ? certificates.get(group[0]) : Certificate.NONE)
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
