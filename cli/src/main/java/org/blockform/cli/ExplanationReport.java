package org.blockform.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Explanation;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Symmetry;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;

/** The evidence behind an answer, as the paper's examples give it. */
final class ExplanationReport {
  private static final int SHOWN_IMAGES = 3;

  private final Page page;

  ExplanationReport(Page page) {
    this.page = page;
  }

  /** The problems are the sets that the result is about, with the user's options. */
  void write(Result result, List<Blockform> problems) {
    if (result instanceof BlockForm form) {
      explain(form);
    } else if (result instanceof Analysis analysis) {
      AnalysisReport.forms(analysis).forEach(this::explain);
    } else if (result instanceof Subspaces subspaces) {
      restrictions(subspaces);
    } else if (result instanceof Commutant commutant) {
      commutant(commutant, problems.get(0));
    } else if (result instanceof Equivalence equivalence) {
      page.paragraph("Sets are equivalent when their finest diagonal forms have the same blocks.");
      page.fact("first", Wording.blocks(problems.get(0).diagonalize(equivalence.by()).sizes()));
      page.fact("second", Wording.blocks(problems.get(1).diagonalize(equivalence.by()).sizes()));
    }
  }

  private void explain(BlockForm form) {
    page.paragraph("Steps behind the " + Wording.lowerCase(form.form()) + " form");
    form.symmetry().ifPresent(symmetry -> generators(symmetry, form));
    Explanation explanation = form.explanation();
    chain(explanation.chain(), form);
    if (!explanation.eigenspaces().isEmpty()) {
      eigenspaces(explanation, form);
    }
  }

  /** Where each generator takes the first coordinates, counted from 1, and with which phases. */
  private void generators(Symmetry symmetry, BlockForm form) {
    page.paragraph(
        "These permutations with phases commute with the set; -o FILE saves them whole.");
    int shown = Math.min(form.input().dimension(), SHOWN_IMAGES);
    for (int k = 0; k < symmetry.generators().size(); k++) {
      NonZeros entries = symmetry.generators().get(k).nonZeros();
      List<String> phases =
          page.numbers(IntStream.range(0, shown).mapToObj(entries::value).toList(), form);
      page.fact(
          "G" + (k + 1),
          IntStream.range(0, shown)
              .mapToObj(j -> "e%d → (%s) e%d".formatted(j + 1, phases.get(j), entries.row(j) + 1))
              .collect(Collectors.joining(", ", "", ", …")));
    }
  }

  private void chain(List<Explanation.Step> chain, BlockForm form) {
    boolean small = Page.fits(form);
    int shown = Math.min(chain.size(), Page.MAX_DIMENSION);
    String set = form.form() == Form.UNITARY ? "the set and its adjoints" : "the set";
    int reached = 0;
    for (int step = 0; step < shown; step++) {
      int size = form.sizes().get(step);
      reached += size;
      page.paragraph(
          step == chain.size() - 1
              ? "Step %d: what remains, of dimension %d, is the last block."
                  .formatted(step + 1, size)
              : "Step %d: with %s, a subspace of dimension %d is invariant under %s."
                  .formatted(step + 1, Wording.count(size, "new vector"), reached, set));
      if (small) {
        page.matrix("New vectors", chain.get(step).vectors(), form);
        if (step < chain.size() - 1) {
          each("Quotient of ", chain.get(step).subspace().quotient(), "", form);
        }
      }
    }
    if (shown < chain.size()) {
      page.paragraph("… and " + Wording.count(chain.size() - shown, "more step") + ".");
    }
  }

  private void eigenspaces(Explanation explanation, BlockForm form) {
    boolean small = Page.fits(form);
    page.paragraph("The blocks are the generalized eigenspaces of a commuting matrix C.");
    if (small) {
      explanation.commutingMatrix().ifPresent(matrix -> page.matrix("C", matrix, form));
    }
    List<Explanation.Eigenspace> all = explanation.eigenspaces();
    List<Explanation.Eigenspace> spaces = all.subList(0, Math.min(all.size(), Page.MAX_DIMENSION));
    List<String> eigenvalues =
        page.numbers(spaces.stream().map(Explanation.Eigenspace::eigenvalue).toList(), form);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("eigenvalue", "multiplicity")));
    for (int k = 0; k < spaces.size(); k++) {
      rows.add(List.of(eigenvalues.get(k), Integer.toString(spaces.get(k).multiplicity())));
    }
    page.line("");
    page.table(rows);
    page.defineRoots();
    if (spaces.size() < all.size()) {
      page.line("  … and " + (all.size() - spaces.size()) + " more.");
    }
    for (int k = 0; small && k < spaces.size(); k++) {
      page.matrix("Generalized eigenspace of " + eigenvalues.get(k), spaces.get(k).basis(), form);
    }
  }

  private void restrictions(Subspaces subspaces) {
    if (!Page.fits(subspaces)) {
      page.paragraph("The restrictions and quotients are too large to show.");
      return;
    }
    List<InvariantSubspace> listed = subspaces.listed();
    for (int index = 0; index < Math.min(listed.size(), Page.MAX_SHOWN); index++) {
      InvariantSubspace subspace = listed.get(index);
      if (SubspacesReport.isProper(subspace, subspaces)) {
        String name = SubspacesReport.name(index);
        page.matrix("Complement of " + name, subspace.complement(), subspaces);
        each("Restriction of ", subspace.restriction(), " to " + name, subspaces);
        each("Quotient of ", subspace.quotient(), " by " + name, subspaces);
      }
    }
    page.omitted(listed.size(), "subspaces");
  }

  private void commutant(Commutant commutant, Blockform problem) {
    BlockForm form = problem.diagonalize(commutant.isHermitian() ? By.UNITARY : By.INVERTIBLE);
    page.paragraph("A commuting matrix is made of maps between the blocks of the finest form.");
    page.fact("blocks", Wording.blocks(form.sizes()));
    page.fact(
        "copies",
        Wording.list(FormReport.classesOf(form).stream().map(each -> each.copies()).toList())
            + " (in each class)");
  }

  private void each(String before, List<Matrix> matrices, String after, Result source) {
    for (int k = 0; k < Math.min(matrices.size(), Page.MAX_SHOWN); k++) {
      page.matrix(before + source.input().names().get(k) + after, matrices.get(k), source);
    }
    page.omitted(matrices.size(), "matrices");
  }
}
