package org.blockform.cli;

import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Verdict;

/** The short answers: the commutant, equivalence and verification. */
final class QueryReport {
  private final Page page;

  QueryReport(Page page) {
    this.page = page;
  }

  void write(Commutant commutant) {
    page.line(
        (commutant.isHermitian()
                ? "The Hermitian commuting matrices form a real vector space of dimension "
                : "The commutant has dimension ")
            + commutant.dimension()
            + ".");
    page.line("");
    page.provenance(commutant);
    page.notes(commutant.notes());
    if (!Page.fits(commutant)) {
      page.paragraph("The basis is too large to show; -o FILE saves it.");
      return;
    }
    for (int k = 0; k < Math.min(commutant.dimension(), Page.MAX_SHOWN); k++) {
      page.matrix("X" + (k + 1), commutant.basis().get(k), commutant);
    }
    page.omitted(commutant.dimension(), "basis matrices");
  }

  void write(Equivalence equivalence) {
    page.line(
        "The sets are "
            + (equivalence.isEquivalent() ? "" : "not ")
            + (equivalence.by() == By.UNITARY ? "unitarily equivalent." : "equivalent."));
    page.line(Wording.sentence(equivalence.reason()));
    page.line("");
    page.provenance(equivalence);
    if (equivalence.isEquivalent()) {
      page.fact("residual", Decimals.rounded(equivalence.residual(), 2));
    }
    page.notes(equivalence.notes());
    if (Page.fits(equivalence)) {
      equivalence.basis().ifPresent(basis -> page.matrix("S", basis, equivalence));
    } else if (equivalence.isEquivalent()) {
      page.paragraph("S is too large to show; -o FILE saves it.");
    }
  }

  void write(Verdict verdict) {
    page.line(verdict.holds() ? "The saved result holds." : "The saved result does not hold.");
    page.line(Wording.sentence(verdict.reason()));
    page.line("");
    page.provenance(verdict);
    page.notes(verdict.notes());
  }
}
