package org.blockform.formats.internal.read.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.formats.internal.network.Links;
import org.blockform.formats.internal.read.binary.MatReader;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Source;
import org.jspecify.annotations.Nullable;

/** Reads the links of one edge list, as NetworkX, SNAP, KONECT and Gephi save them. */
final class EdgeListReader {
  private static final Pattern KONECT = Pattern.compile("% *+(sym|asym|bip) ++(\\w++)[ \t]*+\n");

  /** KONECT's second line counts the links, and the nodes of each side. */
  private static final Pattern COUNTS =
      Pattern.compile(".*+\n% *+\\d++ ++(\\d{1,9}) ++(\\d{1,9})[ \t]*+\n");

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\s*+(?:%%?matrixmarket|\\*vertices|<\\?xml|graph\\s++\\[|\\[\\s*+\\[)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("[{, ]['\"]weight['\"]: *+(?:np\\.\\w++\\()?+([^,)}]*+)");
  private static final Pattern FRACTION = Pattern.compile("[+-]?\\d++/\\d++");

  /** "1,234" may be a thousand, so three decimals need a leading 0. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?![+-]?[1-9]\\d{0,2},\\d{3}$)[+-]?\\d++,\\d++(?:[eE][+-]?\\d++)?");

  private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,13}(?:\\.\\d++)?");

  private static final Value DOUBLE_ONE = Value.of(1.0, 0);

  private final Records records;
  private final NodeNames names;
  private final Links links;
  private final boolean directed;
  private final boolean summed;
  private final boolean asDoubles;

  /** KONECT's kind of network, and its kind of weights; empty for other files. */
  private final String konect;

  private final String konectWeights;
  private final List<String> remarks = new ArrayList<>();
  private @Nullable EdgeColumns columns;
  private boolean weighted;
  private boolean timed;
  private boolean wordyNames;

  private EdgeListReader(String text, NodeNames names, boolean directed, boolean summed) {
    this.summed = summed;
    this.names = names;
    this.directed = directed;
    records = new Records(text);
    links = new Links(directed);
    asDoubles = text.length() > Numerals.LONG_TEXT;
    Matcher header = KONECT.matcher(text);
    konect = header.lookingAt() ? header.group(1) : "";
    konectWeights = konect.isEmpty() ? "" : header.group(2);
  }

  static EdgeListReader read(Source source, NodeNames names, boolean directed, boolean summed)
      throws IOException {
    if (!source.startsWith("PK\3\4") && !MatReader.recognises(source)) {
      EdgeLists.checkNoGraphFormat(source);
    }
    if (source.startsWith("PK\3\4")
        || MatReader.recognises(source)
        || OTHER_FORMAT.matcher(source.text()).lookingAt()) {
      throw new InvalidInputException(
          "this is no edge list; save one with a line 'u v' for each link, or read a matrix without --graph");
    }
    EdgeListReader reader = new EdgeListReader(source.text(), names, directed, summed);
    try {
      reader.readLines();
      reader.addCountedNodes(source.text());
    } catch (InvalidInputException e) {
      throw reader.records.locate(e);
    }
    if (reader.links.isEmpty()) {
      throw new InvalidInputException("there is no link; give a line 'u v' for each");
    }
    return reader;
  }

  Links links() {
    return links;
  }

  /** Whether the file or the user declares that two nodes may have several links. */
  boolean hasParallelLinks() {
    return summed || konectWeights.matches("positive|dynamic|multi.*");
  }

  boolean isWeighted() {
    return weighted;
  }

  /** What was passed over. */
  List<String> remarks() {
    return remarks;
  }

  private void readLines() {
    if (!records.next()) {
      return;
    }
    List<String> first = List.copyOf(records.cells());
    int line = records.line();
    if (first.size() > 2 && EdgeColumns.of(first).isPresent()) {
      records.startTable();
      columns = EdgeColumns.of(records.cells()).orElse(null);
    } else if (first.size() == 2 && isHeading(first)) {
      int source = EdgeColumns.areReversed(first) ? 1 : 0;
      columns = new EdgeColumns(source, 1 - source, -1, -1, 2, List.of());
      remarks.add("line " + line + " was taken as a heading");
    }
    if (columns == null) {
      link(first);
    } else if (!columns.ignored().isEmpty()) {
      List<String> shown = columns.ignored().stream().limit(6).toList();
      remarks.add("passed over: " + String.join(", ", shown));
    }
    while (records.next()) {
      link(records.cells());
    }
    if (timed) {
      remarks.add("the times in the fourth column were passed over");
    }
  }

  /** Nodes without links occur only in the count. */
  private void addCountedNodes(String text) {
    Matcher counts = COUNTS.matcher(text);
    if (konect.isEmpty() || !counts.lookingAt()) {
      return;
    }
    int known = names.names().size();
    List<String> sides = konect.equals("bip") ? List.of("left ", "right ") : List.of("");
    for (int side = 0; side < sides.size(); side++) {
      int count = Limits.sparseDimension(Integer.parseInt(counts.group(side + 1)));
      String prefix = sides.get(side);
      // A file that was numbered anew keeps a count that says nothing about its names.
      if (names.names().stream()
          .filter(name -> name.startsWith(prefix))
          .map(name -> name.substring(prefix.length()))
          .allMatch(name -> name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= count)) {
        IntStream.rangeClosed(1, count).forEach(node -> names.number(prefix + node));
      }
    }
    if (names.names().size() > known) {
      remarks.add("its count of nodes adds " + (names.names().size() - known) + " without links");
    }
  }

  /**
   * Two words are a heading if neither is a node in another line, and they are known as headings or
   * stand above numbers.
   */
  private boolean isHeading(List<String> first) {
    if (first.stream().anyMatch(Numerals::isNumber)) {
      return false;
    }
    boolean known =
        EdgeColumns.areHeadings(first.get(0), first.get(1)) || EdgeColumns.areReversed(first);
    // Alone, "u v" is a link, and "source,target" an empty list.
    boolean any = known && first.get(0).length() > 1;
    boolean plain = true;
    while (plain && records.next()) {
      any = true;
      for (String cell : records.cells().subList(0, Math.min(2, records.cells().size()))) {
        plain &= !first.contains(cell) && (known || Numerals.isNumber(cell));
      }
    }
    records.backToFirst();
    return any && plain;
  }

  private void link(List<String> cells) {
    if (columns != null) {
      if (cells.size() > columns.count()) {
        throw new InvalidInputException(
            "there are " + cells.size() + " cells, but the heading has " + columns.count());
      }
      String weight = cell(cells, columns.weight());
      if (columns.weight() >= 0 && weight.isEmpty()) {
        throw new InvalidInputException("the weight is missing; write 1 if that is meant");
      }
      boolean mutual = cell(cells, columns.type()).equalsIgnoreCase("undirected");
      add(cell(cells, columns.source()), cell(cells, columns.target()), weight, mutual);
      return;
    }
    boolean hasTime =
        cells.size() == 4 && (!konect.isEmpty() || UNIX_TIME.matcher(cells.get(3)).matches());
    if (cells.size() < 2 || (cells.size() > 3 && !hasTime)) {
      throw new InvalidInputException(
          "expected 'u v' or 'u v weight', but found "
              + Lines.quoted(String.join(" ", cells))
              + (cells.size() < 2
                  ? ""
                  : "; quote names with spaces, and name further columns in a heading such as 'source target weight time'"));
    }
    if (cells.size() == 2
        && cells.get(0).contains(" ")
        && cells.get(1).matches("-?\\d++\\.\\d++")) {
      throw new InvalidInputException(
          "this may be a name with a space, or two nodes and a weight; part all cells in one way");
    }
    timed |= hasTime;
    // The two sides of a bipartite network number their nodes apart.
    boolean sides = konect.equals("bip");
    add(
        sides ? "left " + cells.get(0) : cells.get(0),
        sides ? "right " + cells.get(1) : cells.get(1),
        cell(cells, 2),
        konect.equals("sym"));
  }

  private void add(String from, String to, String weight, boolean mutual) {
    int source = node(from);
    int target = node(to);
    Value value = weight(weight).orElse(asDoubles ? DOUBLE_ONE : Value.ONE);
    boolean bothWays = (mutual || (summed && !directed)) && source != target;
    // One order for both directions lets parallel links add up.
    boolean swapped = bothWays && source > target;
    links.add(swapped ? target : source, swapped ? source : target, value, records.line());
    if (bothWays && directed) {
      links.add(swapped ? source : target, swapped ? target : source, value, records.line());
    }
  }

  private int node(String cell) {
    // Under a heading, in quotes, or after other names with spaces, "12 40" is a name.
    if (cell.startsWith("{")
        || (cell.contains(" ")
            && columns == null
            && !wordyNames
            && !records.isQuoted(cell)
            && Arrays.stream(cell.split(" +", -1)).allMatch(Numerals::isNumber))) {
      throw new InvalidInputException(
          Lines.quoted(cell) + " is no node; give each line two nodes, parted in the same way");
    }
    wordyNames = wordyNames || cell.contains(" ");
    return names.number(NodeNames.label(cell));
  }

  private Optional<Value> weight(String cell) {
    String word = cell;
    if (cell.startsWith("{") && cell.endsWith("}")) {
      Matcher attribute = ATTRIBUTE.matcher(cell);
      word = attribute.find() ? attribute.group(1).strip() : "";
    }
    if (word.isEmpty()) {
      return Optional.empty();
    }
    weighted = true;
    if (!Numerals.isNumber(word)) {
      if (FRACTION.matcher(word).matches()) {
        return Optional.of(Value.parse(word));
      } else if (records.allowsDecimalComma() && DECIMAL_COMMA.matcher(word).matches()) {
        word = word.replace(',', '.');
      }
    }
    return Optional.of(Numerals.parse("the weight", word, asDoubles));
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }
}
