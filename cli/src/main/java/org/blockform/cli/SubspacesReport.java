package org.blockform.cli;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;

/** The common invariant subspaces: how many, the minimal ones, a list and a family. */
final class SubspacesReport {
  private static final int MAX_LISTED = 32;

  private final Page page;

  SubspacesReport(Page page) {
    this.page = page;
  }

  void write(Subspaces subspaces, Optional<Integer> dimension) {
    page.line(headline(subspaces));
    page.line("");
    page.provenance(subspaces);
    if (!subspaces.counts().isEmpty()) {
      String range = " (by dimension 0…" + subspaces.input().dimension() + ")";
      page.fact("counts", Wording.list(subspaces.counts()) + range);
    }
    page.fact(
        "minimal", Wording.list(subspaces.minimal().stream().map(SubspacesReport::size).toList()));
    page.notes(subspaces.notes());
    if (subspaces.isFinite() || dimension.isPresent()) {
      list(subspaces, dimension);
    }
    if (!Page.fits(subspaces)) {
      page.paragraph("The bases are too large to show; -o FILE saves them.");
    } else if (dimension.isEmpty() && !subspaces.isComplete()) {
      subspaces.minimal().stream()
          .limit(Page.MAX_SHOWN)
          .forEach(family -> family("Minimal subspaces of " + size(family), family, subspaces));
      page.omitted(subspaces.minimal().size(), "classes");
      subspaces
          .family()
          .filter(family -> family.base().columns() > 0)
          .ifPresent(family -> family("An infinite family", family, subspaces));
    }
  }

  private static String headline(Subspaces subspaces) {
    if (!subspaces.isFinite()) {
      return "There are infinitely many common invariant subspaces.";
    } else if (subspaces.counts().isEmpty()) {
      return "There are finitely many common invariant subspaces, but too many to count.";
    }
    BigInteger total = subspaces.counts().stream().reduce(BigInteger.ZERO, BigInteger::add);
    return "There are " + total + " common invariant subspaces, with 0 and the whole space.";
  }

  private static String size(Subspaces.Family family) {
    String copies = family.copies() > 1 ? " (" + family.copies() + " copies)" : "";
    return "dimension " + family.dimension() + copies;
  }

  private void list(Subspaces subspaces, Optional<Integer> dimension) {
    List<InvariantSubspace> listed = subspaces.listed();
    page.paragraph(
        Wording.count(listed.size(), "subspace")
            + dimension.map(value -> " of dimension " + value).orElse("")
            + (subspaces.isComplete()
                ? "; the list is complete."
                : "; the list may be incomplete."));
    int shown = Math.min(listed.size(), MAX_LISTED);
    for (int index = 0; index < shown; index++) {
      List<String> inside = subspaces.covered(index).stream().map(SubspacesReport::name).toList();
      page.fact(
          name(index),
          "dimension "
              + listed.get(index).dimension()
              + (inside.isEmpty() ? "" : ", contains " + Wording.list(inside)));
    }
    if (shown < listed.size()) {
      page.line("  … and " + (listed.size() - shown) + " more; -o FILE.json saves the list.");
    }
    for (int index = 0; index < shown && Page.fits(subspaces); index++) {
      if (isProper(listed.get(index), subspaces)) {
        page.matrix("Basis of " + name(index), listed.get(index).basis(), subspaces);
      }
    }
  }

  static String name(int index) {
    return "V" + index;
  }

  static boolean isProper(InvariantSubspace subspace, Result source) {
    return subspace.dimension() > 0 && subspace.dimension() < source.input().dimension();
  }

  private void family(String title, Subspaces.Family family, Subspaces source) {
    List<Matrix> bases = family.bases();
    String base = family.base().columns() > 0 ? "W and of " : "";
    String span =
        switch (bases.size()) {
          case 1 -> "B1.";
          case 2 -> "c1 B1 + c2 B2, for any c ≠ 0.";
          default -> "c1 B1 + … + c%1$d B%1$d, for any c ≠ 0.".formatted(bases.size());
        };
    page.paragraph(title + ": spanned by the columns of " + base + span);
    page.matrix("W", family.base(), source);
    for (int k = 0; k < Math.min(bases.size(), Page.MAX_SHOWN); k++) {
      page.matrix("B" + (k + 1), bases.get(k), source);
    }
    page.omitted(bases.size(), "bases");
  }
}
