package org.blockform.formats.internal.read.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Source;

/** Reads the cluster of each node: a line {@code node cluster} for each, or one label a line. */
public final class ClusterReader {
  private static final Pattern NODE = Pattern.compile("(?:node|vertex|bus)(?:id|name)?|id|name");
  private static final Pattern CLUSTER =
      Pattern.compile(
          "(?:cluster|community|modularityclass|class|group|partition|colou?r|membership)(?:id|label)?s?");

  private final Records records;
  private final List<String> nodes = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private boolean heading;

  /**
   * The nodes, and the label of the cluster of each.
   *
   * @param nodes those that were given, in their order, and then any that only this file names
   */
  public record Labelled(List<String> nodes, List<String> labels) {}

  private ClusterReader(String text) {
    records = new Records(text);
  }

  /**
   * Nodes that are {@code named} come from edge lists, which leave out those without links. Others
   * are the rows of matrices, which the file may number from 0 or from 1.
   */
  public static Labelled read(Source source, List<String> nodes, boolean named) throws IOException {
    ClusterReader reader = new ClusterReader(source.text());
    try {
      reader.readLines(nodes.size());
    } catch (InvalidInputException e) {
      throw reader.records.locate(e);
    }
    if (!reader.nodes.isEmpty()) {
      boolean fromZero = !named && reader.nodes.contains("0");
      return reader.matched(
          fromZero ? IntStream.range(0, nodes.size()).mapToObj(Integer::toString).toList() : nodes,
          named);
    } else if (reader.labels.size() != nodes.size()) {
      int count = reader.labels.size();
      throw new InvalidInputException(
          "there are "
              + count
              + " labels for "
              + nodes.size()
              + " nodes"
              + (count < nodes.size()
                  ? ", so node " + Lines.quoted(nodes.get(count)) + " has no cluster"
                  : "")
              + "; give one for each, or lines 'node cluster'");
    }
    return new Labelled(nodes, reader.labels);
  }

  private void readLines(int nodeCount) {
    if (!records.next()) {
      return;
    }
    if (records.cells().size() > 2) {
      records.startTable();
    }
    List<String> words = records.cells().stream().map(Records::heading).toList();
    int width = words.size();
    int cluster = EdgeColumns.find(CLUSTER, words);
    cluster = cluster < 0 && width == 2 ? words.indexOf("label") : cluster;
    int node = EdgeColumns.find(NODE, words);
    // pandas leaves the heading of its index empty.
    node = node < 0 ? words.indexOf("") : node;
    heading = node >= 0 && cluster >= 0;
    if (!heading && width > 2) {
      throw new InvalidInputException(
          "expected 'node cluster' or one label; name further columns in a heading such as 'node name cluster'");
    }
    for (boolean more = !heading || records.next(); more; more = records.next()) {
      take(records.cells(), heading ? node : 0, heading ? cluster : width - 1, width);
    }
    if (width == 1 && cluster == 0 && labels.size() == nodeCount + 1) {
      labels.remove(0);
    }
  }

  private void take(List<String> cells, int node, int cluster, int width) {
    if (cells.size() > width) {
      throw new InvalidInputException(
          "there are " + cells.size() + " cells, but the first line has " + width);
    } else if (cells.size() <= Math.max(node, cluster) || cells.get(cluster).isEmpty()) {
      throw new InvalidInputException(noCluster(cells.get(Math.min(node, cells.size() - 1))));
    }
    labels.add(NodeNames.label(cells.get(cluster)));
    if (width > 1) {
      nodes.add(NodeNames.label(cells.get(node)));
      lines.add(records.line());
    }
  }

  private Labelled matched(List<String> given, boolean named) {
    NodeNames numbers = new NodeNames();
    given.forEach(numbers::number);
    int[] lineOf = lines.build().toArray();
    String[] labelOf = new String[given.size() + nodes.size()];
    for (int k = 0; k < nodes.size(); k++) {
      String node = nodes.get(k);
      String place = "line " + lineOf[k] + ": ";
      // A first line of words above numbers, or with half a heading, may be a heading.
      if (!numbers.contains(node) && (!named || (k == 0 && isStrange(node, labels.get(0))))) {
        throw new InvalidInputException(
            place
                + "there is no node "
                + Lines.quoted(node)
                + (k == 0 ? "; start a heading with #" : ""));
      }
      int number = numbers.number(node);
      if (labelOf[number] != null && !labelOf[number].equals(labels.get(k))) {
        throw new InvalidInputException(
            place
                + "node "
                + Lines.quoted(node)
                + " is in cluster "
                + Lines.quoted(labelOf[number])
                + " already; give each node one");
      }
      labelOf[number] = labels.get(k);
    }
    for (int k = 0; k < given.size(); k++) {
      if (labelOf[k] == null) {
        throw new InvalidInputException(noCluster(given.get(k)));
      }
    }
    return new Labelled(numbers.names(), Arrays.asList(labelOf).subList(0, numbers.names().size()));
  }

  private boolean isStrange(String node, String label) {
    return !heading
        && !Numerals.isNumber(node)
        && labels.lastIndexOf(label) == 0
        && (areNumbers(nodes)
            || areNumbers(labels)
            || NODE.matcher(Records.heading(node)).matches()
            || CLUSTER.matcher(Records.heading(label)).matches())
        && !Numerals.isNumber(label);
  }

  /** Whether all but the first are. */
  private static boolean areNumbers(List<String> column) {
    return column.stream().skip(1).allMatch(Numerals::isNumber);
  }

  private static String noCluster(String node) {
    return "node "
        + Lines.quoted(node)
        + " has no cluster; give a line 'node cluster' for each node";
  }
}
