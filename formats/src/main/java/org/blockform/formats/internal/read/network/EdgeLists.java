package org.blockform.formats.internal.read.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.network.Links;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Source;

/** The layers of a network, one from each edge list, on all the nodes that any of them names. */
public record EdgeLists(MatrixSet matrices, List<String> nodes) {
  /** So few words among numbers may be missing values, such as NaN. */
  private static final int MOST_STRAYS = 3;

  private static final Pattern GRAPH_FORMAT =
      Pattern.compile(
          "(?im)(?<graphml><graphml\\b)|(?<gexf><gexf\\b)|^\\s*+(?:(?<gml>graph\\s*+\\[\\s*+\\p{L}++\\s)"
              + "|(?<pajek>\\*vertices\\s++\\d))");

  /** Refuses by name the formats that only NetworkX reads. */
  public static void checkNoGraphFormat(Source source) throws IOException {
    String text = source.text();
    Matcher format = GRAPH_FORMAT.matcher(text).region(0, Math.min(text.length(), 4096));
    if (format.find()) {
      for (String name : List.of("GraphML", "GEXF", "GML", "Pajek")) {
        String word = name.toLowerCase(Locale.ROOT);
        if (format.group(word) != null) {
          throw new InvalidInputException(
              name
                  + " is not read; in Python, give networkx.read_"
                  + word
                  + "(FILE) to the package blockform, or save it with networkx.write_edgelist");
        }
      }
    }
  }

  /** With {@code summed}, a link that is listed again adds its weight. */
  public static EdgeLists read(List<Source> sources, boolean directed, boolean summed) {
    NodeNames names = new NodeNames();
    List<EdgeListReader> readers =
        sources.stream()
            .map(
                source ->
                    source.read(content -> EdgeListReader.read(content, names, directed, summed)))
            .toList();
    int[] places = NodeNames.places(names.names());
    List<Matrix> matrices = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < readers.size(); k++) {
      EdgeListReader reader = readers.get(k);
      reader.links().renumber(places);
      try {
        Links.Adjacency adjacency =
            reader.links().toMatrix(places.length, reader.hasParallelLinks());
        matrices.add(adjacency.matrix());
        notes.add(sources.get(k).name() + ": " + summary(reader, adjacency, directed));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(sources.get(k).name() + ": " + e.getMessage(), e);
      }
    }
    List<String> words =
        names.names().stream()
            .filter(name -> !Numerals.isNumber(name))
            .limit(MOST_STRAYS + 1)
            .toList();
    if (!words.isEmpty() && words.size() <= MOST_STRAYS && 2 * words.size() < places.length) {
      notes.add(
          "the nodes are numbers, but for "
              + String.join(", ", words.stream().map(Lines::quoted).toList()));
    }
    return new EdgeLists(
        MatrixSet.of(matrices).withNotes(notes), NodeNames.inOrder(names.names(), places));
  }

  private static String summary(
      EdgeListReader reader, Links.Adjacency adjacency, boolean directed) {
    List<String> parts = new ArrayList<>();
    parts.add(
        adjacency.links()
            + (directed ? " directed link" : " undirected link")
            + (adjacency.links() == 1 ? "" : "s")
            + (reader.isWeighted() ? " with weights" : ""));
    if (adjacency.repeats() > 0) {
      parts.add(
          "repeated links ("
              + adjacency.repeats()
              + (reader.hasParallelLinks() ? ") add up" : ") count once"));
    }
    parts.addAll(reader.remarks());
    return String.join("; ", parts);
  }
}
