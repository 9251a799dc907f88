package org.blockform.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Finest;
import org.blockform.formats.Network;

/** The clusters on which each class of blocks lives, and the nodes of those clusters. */
final class NetworkReport {
  private static final int MAX_ROWS = 8;
  private static final int MAX_NAMES = 6;
  private static final int MAX_NAME_LENGTH = 16;

  private final Page page;
  private final Network network;

  NetworkReport(Page page, Network network) {
    this.page = page;
    this.network = network;
  }

  void write(BlockForm form) {
    List<List<Integer>> supports = network.supports(form);
    if (!network.clusters().isEmpty()) {
      clusters(supports.isEmpty() ? List.of() : classes(form, supports));
    } else if (form.finest() == Finest.UNKNOWN && form.factors().get(0).isSparse()) {
      page.paragraph("A network's clusters make its parts small; --clusters auto adds them.");
    }
    if (Page.fits(form) && form.sizes().size() > 1) {
      page.paragraph("The rows of S are the nodes " + Wording.list(network.nodes()) + ".");
    }
  }

  /** Lists the largest classes, and returns the clusters that it names. */
  private List<Integer> classes(BlockForm form, List<List<Integer>> supports) {
    List<FormReport.BlockClass> classes = FormReport.classesOf(form);
    List<Integer> shown =
        IntStream.range(0, classes.size())
            .boxed()
            .sorted(
                Comparator.comparingInt((Integer label) -> -classes.get(label).size())
                    .thenComparingInt(label -> -classes.get(label).copies()))
            .limit(MAX_ROWS)
            .sorted()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("class", "size", "copies", "lives on the clusters"));
    List<Integer> named = new ArrayList<>();
    for (int label : shown) {
      List<Integer> support = supports.get(label);
      boolean all = support.size() == network.clusterNames().size() && support.size() > MAX_NAMES;
      FormReport.BlockClass each = classes.get(label);
      String where = all ? "all " + support.size() : names(support, network.clusterNames());
      rows.add(List.of("" + label, "" + each.size(), "" + each.copies(), where));
      named.addAll(all ? List.of() : support);
    }
    page.line("");
    page.table(rows);
    omitted(classes.size(), "classes, none larger");
    return named;
  }

  /** Lists the clusters that were named, and then the largest. */
  private void clusters(List<Integer> named) {
    List<Integer> clusters = network.clusters();
    int[] sizes = new int[network.clusterNames().size()];
    clusters.forEach(cluster -> sizes[cluster]++);
    List<Integer> candidates = new ArrayList<>(named);
    IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingInt(cluster -> -sizes[cluster]))
        .limit(MAX_ROWS)
        .forEach(candidates::add);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("cluster", "size", "nodes")));
    for (int cluster : candidates.stream().distinct().limit(MAX_ROWS).sorted().toList()) {
      List<Integer> members =
          IntStream.range(0, clusters.size())
              .filter(node -> clusters.get(node) == cluster)
              .boxed()
              .toList();
      rows.add(
          List.of(
              names(List.of(cluster), network.clusterNames()),
              "" + sizes[cluster],
              names(members, network.nodes())));
    }
    page.line("");
    page.table(rows);
    omitted(sizes.length, "clusters");
  }

  private void omitted(int total, String plural) {
    if (total > MAX_ROWS) {
      page.line("  … and " + (total - MAX_ROWS) + " more " + plural + "; --json lists them all.");
    }
  }

  private static String names(List<Integer> numbers, List<String> names) {
    List<String> shown =
        numbers.stream()
            .limit(MAX_NAMES)
            .map(number -> Wording.shortened(names.get(number), MAX_NAME_LENGTH))
            .toList();
    int more = numbers.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }
}
