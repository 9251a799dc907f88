package org.blockform.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Result;
import org.blockform.formats.Network;
import org.blockform.internal.job.Parameters;

/** One block form: the structure first, then for small input S and the transformed matrices. */
final class FormReport {
  /** With the tables of a network below it, a longer census would pass a screen. */
  private static final int NETWORK_CENSUS_ROWS = 8;

  private final Page page;
  private final Optional<Network> network;

  FormReport(Page page, Optional<Network> network) {
    this.page = page;
    this.network = network;
  }

  void write(BlockForm form) {
    page.line(headline(form));
    form.generic().ifPresent(generic -> page.line(atRandomPoint(generic, form)));
    page.line("");
    page.provenance(form);
    boolean few = form.sizes().size() <= Wording.MAX_ITEMS;
    if (few) {
      eachBlock(form);
    } else {
      page.fact("classes", Integer.toString(classesOf(form).size()));
    }
    page.fact("finest", finest(form.finest()));
    page.fact("residual", Decimals.rounded(form.residual(), 2));
    if (form.by() == By.INVERTIBLE && !Double.isNaN(form.condition())) {
      page.fact("condition", Decimals.rounded(form.condition(), 3));
    }
    form.symmetry()
        .ifPresent(
            found ->
                page.fact(
                    "symmetry",
                    "permutations with phases: %s, orbits up to size %d"
                        .formatted(
                            Wording.count(found.generators().size(), "generator"),
                            found.largestOrbit())));
    if (!few) {
      census(form);
    }
    partitions(form);
    clusters(form);
    page.notes(form.notes());
    matrices(form);
  }

  static String headline(BlockForm form) {
    String kind = form.form() == Form.TRIANGULAR ? "triangular" : "diagonal";
    String by =
        (form.by() == By.UNITARY ? " by a unitary matrix" : " by an invertible matrix")
            + independence(form).map(words -> " that is " + words).orElse("");
    if (form.sizes().size() > 1) {
      return "Block " + kind + " form" + by + ": " + Wording.blocks(form.sizes());
    }
    return form.finest() == Finest.UNKNOWN
        ? "One block: no simultaneous block " + kind + "ization" + by + " was found."
        : "One block: there is no simultaneous block " + kind + "ization" + by + ".";
  }

  /** Empty without parameters, and where the backend's own field holds them. */
  static Optional<String> independence(Result result) {
    return Optional.of("independent of " + Wording.list(result.input().parameters()))
        .filter(words -> !Parameters.inNumbers(result).equals(result));
  }

  private static String atRandomPoint(BlockForm.Generic generic, BlockForm form) {
    boolean finer = generic.sizes().size() > form.sizes().size();
    return "An S that depends on the values gives %s%s at %s."
        .formatted(
            finer || generic.finest() != Finest.UNKNOWN ? "" : "at least ",
            Wording.blocks(generic.sizes()),
            Wording.point(generic.at()));
  }

  /** How near a set that stays whole comes to having blocks. */
  private void partitions(BlockForm form) {
    if (form.partitions().isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("if cut into", "residual")));
    form.partitions()
        .forEach(
            row ->
                rows.add(
                    List.of(Wording.blocks(row.sizes()), Decimals.rounded(row.residual(), 2))));
    page.line("");
    page.table(rows);
  }

  void clusters(BlockForm form) {
    network.ifPresent(known -> new NetworkReport(page, known).write(form));
  }

  /** Shows S and each S⁻¹AₖS, unless they are large or there is nothing to see. */
  void matrices(BlockForm form) {
    if (form.sizes().size() == 1) {
      return;
    } else if (!Page.fits(form)) {
      page.paragraph("S and the blocks are too large to show; -o FILE saves them.");
      return;
    }
    page.matrix("S", form.basis(), form, List.of(), form.sizes());
    List<String> names = form.input().names();
    for (int k = 0; k < Math.min(names.size(), Page.MAX_SHOWN); k++) {
      String name = "S⁻¹ " + names.get(k) + " S";
      page.matrix(name, form.transformed(k), form, form.sizes(), form.sizes());
    }
    page.omitted(names.size(), "matrices");
  }

  /** The classes, in order of appearance. */
  static List<BlockClass> classesOf(BlockForm form) {
    Map<Integer, BlockClass> classes = new LinkedHashMap<>();
    for (int block = 0; block < form.sizes().size(); block++) {
      String type = form.types().isEmpty() ? "" : Wording.lowerCase(form.types().get(block));
      classes.merge(
          form.classes().get(block),
          new BlockClass(form.sizes().get(block), 1, type),
          (known, copy) -> new BlockClass(known.size(), known.copies() + 1, type));
    }
    return List.copyOf(classes.values());
  }

  record BlockClass(int size, int copies, String type) {}

  private void eachBlock(BlockForm form) {
    page.fact("sizes", Wording.list(form.sizes()));
    boolean repeats = classesOf(form).size() < form.sizes().size();
    // Blocks that may split further need not have been compared.
    if (repeats || (form.sizes().size() > 1 && form.finest() != Finest.UNKNOWN)) {
      String legend = repeats ? "equivalent blocks share a number" : "no two blocks are equivalent";
      page.fact("classes", Wording.list(form.classes()) + " (" + legend + ")");
    }
    if (!form.types().isEmpty()) {
      page.fact("types", Wording.list(form.types().stream().map(Wording::lowerCase).toList()));
    }
  }

  /** Counts the classes that are alike in size, copies and type. */
  private void census(BlockForm form) {
    Map<BlockClass, Integer> counts =
        new TreeMap<>(
            Comparator.comparingInt(BlockClass::size)
                .thenComparingInt(BlockClass::copies)
                .thenComparing(BlockClass::type));
    classesOf(form).forEach(each -> counts.merge(each, 1, Integer::sum));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("size", "classes", "copies of each", form.types().isEmpty() ? "" : "type"));
    counts.forEach(
        (each, count) ->
            rows.add(List.of("" + each.size(), "" + count, "" + each.copies(), each.type())));
    page.line("");
    boolean clustered = network.filter(known -> !known.clusters().isEmpty()).isPresent();
    int most = clustered ? NETWORK_CENSUS_ROWS : Wording.MAX_ITEMS;
    if (rows.size() > most) {
      // The largest blocks decide what the form is worth, so the middle is left out.
      rows.subList(most - 3, rows.size() - 2).clear();
      rows.add(most - 3, List.of("…", "…", "…", ""));
    }
    page.table(rows);
  }

  private static String finest(Finest finest) {
    return switch (finest) {
      case PROVEN -> "proven";
      case NUMERICAL -> "numerical: no block splits at this tolerance";
      case UNKNOWN -> "unknown: the form holds, but a block may split further";
    };
  }
}
