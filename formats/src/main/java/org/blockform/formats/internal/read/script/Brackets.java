package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Row;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.script.Parser.Layout;
import org.blockform.formats.internal.read.script.Tokens.Kind;

/** The part of the grammar in brackets: rows, lists, blocks, cycles and arguments. */
final class Brackets {
  private static final String CYCLE = "\\([\\d\\s,]*+\\)";
  private static final Pattern ONE_CYCLE = Pattern.compile(CYCLE);
  private static final Pattern CYCLES =
      Pattern.compile(
          "\\(\\s*+\\)|\\((?: *+\\d++){2,}+ *+\\)|(?!(?:\\(\\d++\\)){2}+(?!\\())"
              + CYCLE
              + " *+"
              + CYCLE);

  /** GAP breaks a long permutation between any two cycles. */
  private static final Pattern BROKEN_CYCLES =
      Pattern.compile("\\( *+\\d++,[\\d\\s,]*+\\)\\s++" + CYCLE);

  private static final Pattern PACKED =
      Pattern.compile("(?=(?:\\(\\d\\))*+\\(\\d\\d)(?:\\(\\d++\\) ?){2,}+(?!\\()");

  /** The key of an entry in a sparse matrix. */
  private static final Pattern POSITION = Pattern.compile("\\(\\d{1,9}, ?\\d{1,9}\\) *+[=:]");

  private static final Pattern TYPE = Pattern.compile("[\\p{L}][\\w.]*+(?=\\s*+[,)])");
  private static final Pattern STARTS_WITH_CYCLE = Pattern.compile("\\[\\s*+\\(\\s*+\\d++,");
  private static final Pattern KEY =
      Pattern.compile(
          "(?:\\w++|\"[^\"\\n]*+\"|'[^'\\n]*+')[ \\t]*+(?::=|=>|=|:(?=\\s*+[^\\d\\s]))");
  private static final Pattern RANGE = Pattern.compile("\\d{1,6}:\\d{1,6}(?=\\s*+[,;)\\]])");
  private static final Pattern TAG = Pattern.compile("<\\w++>|(?:float|integer|complex)\\[\\d++]");
  private static final Pattern PAGE = Pattern.compile(";;;");

  private final Parser parser;
  private boolean inPrintout;
  private int lists;
  private int row;
  private int column;

  Brackets(Parser parser) {
    this.parser = parser;
  }

  /** Where the entry in progress stands, for a message. */
  String takePlace() {
    String place = column == 0 ? "" : "row " + row + ", column " + column + ": ";
    row = 0;
    column = 0;
    return place;
  }

  /** Whether the token stands between the brackets of a list. */
  boolean isInEntry() {
    return lists > 0;
  }

  /** Reads what the token opens. */
  Datum read(Layout outer) {
    Tokens tokens = parser.tokens;
    if (tokens.is("(") && tokens.sees(PACKED)) {
      throw new InvalidInputException(
          "(12) may be one point or two; part the points of a cycle by commas or spaces");
    } else if (tokens.sees(CYCLES) || (outer == Layout.FREE && tokens.sees(BROKEN_CYCLES))) {
      return cycles(outer);
    }
    int step = tokens.is("(") ? 0 : 1;
    lists += step;
    try {
      return tokens.is("<") ? angles() : content(outer);
    } finally {
      lists -= step;
    }
  }

  private Datum content(Layout outer) {
    Tokens tokens = parser.tokens;
    char opening = tokens.token().charAt(0);
    boolean round = opening == '(';
    String separators = round ? "" : tokens.separators();
    boolean spaces = parser.dialect.has(Dialect.Trait.SPACES);
    boolean spaced =
        separators.contains(";")
            || (opening == '{' && spaces)
            || (opening == '['
                && !tokens.sees(STARTS_WITH_CYCLE)
                && (separators.isEmpty()
                    || spaces
                    || (outer == Layout.LINE && parser.dialect == Dialect.PLAIN)));
    boolean printed = inPrintout && separators.isEmpty();
    Layout layout = !spaced ? Layout.FREE : printed ? Layout.PADDED : Layout.SPACED;
    boolean before = inPrintout;
    int above = Math.max(0, column - 1 + row - 1);
    int[] place = {row, column};
    inPrintout = opening == '[' && separators.isEmpty() && !spaces;
    try {
      Datum value = parser.within(layout, () -> new Content(opening, layout).read(above));
      row = place[0];
      column = place[1];
      return value;
    } finally {
      inPrintout = before;
    }
  }

  /** The arguments of a call, after those that are given. */
  Items arguments(List<Datum> given) {
    String closing = parser.tokens.take().equals("(") ? ")" : "]";
    Items arguments = new Items(new ArrayList<>(given), new ArrayList<>(Items.of(given).names()));
    list(arguments, closing);
    return arguments;
  }

  /** Magma's {@code <2, GF(5) | a, b>}, as a ring and a list. */
  Items generators() {
    Items head = new Items(new ArrayList<>(), new ArrayList<>());
    Items generators = new Items(new ArrayList<>(), new ArrayList<>());
    parser.tokens.next();
    list(head, "|");
    list(generators, ">");
    head.items().add(generators);
    return Items.of(head.items());
  }

  private void list(Items into, String closing) {
    Tokens tokens = parser.tokens;
    for (parser.skipLines(); !tokens.take(closing); parser.skipLines()) {
      String key = key();
      into.names().add(key);
      Optional<String> tag =
          key.equals("dtype") && tokens.sees(TYPE) ? tokens.take(TYPE) : tokens.take(TAG);
      into.items()
          .add(
              tag.isPresent() ? new Datum.Text(tag.get()) : parser.within(Layout.FREE, this::item));
      parser.skipLines();
      if (!tokens.take(",") && !tokens.is(closing)) {
        throw tokens.unexpected("',' or '" + closing + "'");
      }
    }
  }

  private String key() {
    Tokens tokens = parser.tokens;
    boolean word = tokens.kind() == Kind.NAME || tokens.kind() == Kind.TEXT;
    return !word
        ? tokens.is("(") ? tokens.take(POSITION).orElse("") : ""
        : tokens.take(KEY).map(key -> key.replaceAll("^[\"']|[\"']?\\s*+[:=>]++$", "")).orElse("");
  }

  private Datum item() {
    Optional<String> range =
        parser.tokens.following() == ':' ? parser.tokens.take(RANGE) : Optional.empty();
    if (range.isEmpty()) {
      return parser.expression();
    }
    String[] ends = range.get().split(":", -1);
    int first = Integer.parseInt(ends[0]);
    int length = Integer.parseInt(ends[1]) - first + 1;
    if (length < 1 || parser.dialect == Dialect.JULIA) {
      throw Datum.uncomputed("the range " + range.get());
    }
    parser.scope.scalars.spend(length);
    return new Row(Matrix.of(1, length, (i, j) -> Value.of((long) first + j)), '[', false);
  }

  /** Cycles side by side are one permutation. */
  private Datum cycles(Layout outer) {
    Tokens tokens = parser.tokens;
    List<Datum> cycles = new ArrayList<>();
    boolean commas = false;
    do {
      String cycle = tokens.take(ONE_CYCLE).orElseThrow();
      String[] points = cycle.split("\\D++", -1);
      commas |= cycle.contains(",");
      cycles.add(
          new Row(
              Matrix.of(1, points.length - 2, (i, j) -> Scalars.literal(points[j + 1])),
              '(',
              true));
      parser.passLineEnds();
    } while (tokens.sees(ONE_CYCLE) && !(tokens.spaced() && outer == Layout.SPACED));
    Matrix first = cycles.get(0).matrix(parser.scope);
    boolean printed = !commas && parser.dialect == Dialect.PYTHON;
    if (cycles.size() == 1 && first.columns() > 0 && !printed) {
      return cycles.get(0);
    }
    // SymPy counts from 0, and prints the last point first if it is fixed.
    Datum.Permutation product = Permutations.product(cycles, parser.scope);
    boolean lastFirst =
        !commas && first.columns() == 1 && first.get(0, 0).real() == Permutations.largest(product);
    return printed || lastFirst ? new Datum.Permutation(product.images(), true) : product;
  }

  /** In Maple's angle brackets, commas stack and bars join, unless semicolons end rows. */
  private Datum angles() {
    Tokens tokens = parser.tokens;
    List<List<Datum>> groups = new ArrayList<>(List.of(new ArrayList<>()));
    String marks = "";
    for (String mark = tokens.take(); !mark.equals(">"); mark = tokens.take()) {
      if (mark.equals(";") || mark.equals("|")) {
        groups.add(new ArrayList<>());
        marks = marks.contains(mark) ? marks : marks + mark;
      }
      Datum item = parser.within(Layout.FREE, parser::expression);
      groups.get(groups.size() - 1).add(item);
      if (item instanceof Row
          || marks.length() > 1
          || !(tokens.kind() == Kind.MARK && ",;|>".contains(tokens.token()))) {
        throw tokens.unexpected("numbers or columns, and '>'");
      }
    }
    Algebra algebra = parser.algebra;
    if (marks.equals(";")) {
      return algebra.blocks(groups);
    }
    return algebra.blocks(
        List.of(
            groups.stream()
                .<Datum>map(group -> algebra.blocks(group.stream().map(List::of).toList()))
                .toList()));
  }

  /** The items of one pair of brackets, line by line. */
  private final class Content {
    private final char opening;
    private final Layout layout;
    private final List<List<Datum>> lines = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Datum> pages = new ArrayList<>();
    private List<Datum> line = new ArrayList<>();
    private boolean onlyNumbers = true;
    private boolean commas;
    private boolean semicolons;
    private boolean gaps;
    private boolean sideBySide;

    Content(char opening, Layout layout) {
      this.opening = opening;
      this.layout = layout;
    }

    Datum read(int above) {
      Tokens tokens = parser.tokens;
      String closing = opening == '[' ? "]" : opening == '{' ? "}" : ")";
      boolean parted = true;
      for (tokens.next(); !tokens.take(closing); ) {
        if (tokens.is(";") && tokens.take(PAGE).isPresent()) {
          endLine();
          pages.add(parser.algebra.blocks(lines));
          lines.clear();
        } else if (tokens.is(";") || tokens.kind() == Kind.LINE) {
          semicolons |= tokens.is(";");
          if (tokens.take().equals(";") || layout == Layout.SPACED) {
            endLine();
          }
        } else if (!parted && tokens.take(",")) {
          commas = true;
          parted = true;
        } else if (tokens.kind() == Kind.END
            || tokens.is(")")
            || tokens.is("]")
            || tokens.is("}")) {
          column = 0;
          throw tokens.unexpected("'" + closing + "'");
        } else {
          add(parted, above);
          parted = false;
        }
      }
      column = 0;
      if (opening == '(' && line.size() == 1 && !commas && lines.isEmpty()) {
        return line.get(0);
      }
      endLine();
      if (pages.isEmpty()) {
        return value();
      }
      pages.add(parser.algebra.blocks(lines));
      return Items.of(pages);
    }

    private void add(boolean parted, int above) {
      Tokens tokens = parser.tokens;
      if (!parted && !line.isEmpty()) {
        boolean bracket = tokens.is("[") || tokens.is("{");
        if (!bracket && (layout == Layout.FREE || (!tokens.spaced() && !tokens.startsLine()))) {
          throw tokens.kind() == Kind.MARK
              ? tokens.unexpected("a comma or a closing bracket")
              : new InvalidInputException(
                  "the entry before "
                      + tokens.shown()
                      + " is not one number; check its operators, commas and spaces");
        }
        sideBySide |= !tokens.startsLine();
      }
      gaps |= !parted;
      if (opening != '(' || commas) {
        row = above + lines.size() + 1;
        column = line.size() + 1;
      }
      String name = opening == '{' ? key() : "";
      Datum item = item();
      onlyNumbers &= item instanceof Scalar && name.isEmpty();
      if (opening == '{') {
        names.add(name);
      }
      line.add(item);
    }

    /** A line of numbers is held as compactly as a matrix is. */
    private void endLine() {
      List<Datum> items = line;
      if (!items.isEmpty()) {
        boolean numbers = items.stream().allMatch(Scalar.class::isInstance);
        lines.add(
            numbers && (onlyNumbers || opening == '[')
                ? List.of(
                    new Row(
                        Matrix.of(1, items.size(), (i, j) -> ((Scalar) items.get(j)).value()),
                        opening,
                        commas))
                : items);
      }
      line = new ArrayList<>();
    }

    private Datum value() {
      List<Datum> items = lines.stream().flatMap(List::stream).toList();
      if (items.isEmpty()) {
        return Items.of(items);
      } else if (onlyNumbers) {
        return items.size() == 1 ? items.get(0) : parser.algebra.blocks(lines);
      } else if (opening == '[' && isBlocks(items)) {
        return parser.algebra.blocks(lines);
      } else if (names.size() == items.size() && names.stream().anyMatch(name -> !name.isEmpty())) {
        return new Items(items, names);
      }
      Items list = Items.of(items);
      if (items.stream()
          .allMatch(
              item ->
                  item instanceof Items texts
                      && texts.items().stream().anyMatch(Datum.Text.class::isInstance))) {
        return new Grid(list.matrix(parser.scope), Datum.Kind.ARRAY);
      } else if (!items.stream().allMatch(item -> item instanceof Row each && isRow(each, items))) {
        return list;
      } else if (sideBySide && items.stream().anyMatch(item -> ((Row) item).commas())) {
        throw new InvalidInputException(
            "lists side by side may be rows or columns; put commas between rows");
      }
      return new Grid(list.matrix(parser.scope), Datum.Kind.LISTS);
    }

    /** Cycles in a list, vectors in a cell array and lists of several lengths are no rows. */
    private boolean isRow(Row item, List<Datum> items) {
      return item.matrix().columns() == ((Row) items.get(0)).matrix().columns()
          && (item.bracket() == opening || (opening == '(' && item.bracket() == '['));
    }

    /** Whether the items are to be joined into one matrix, as in MATLAB and Julia. */
    private boolean isBlocks(List<Datum> items) {
      boolean printout =
          items.stream()
              .allMatch(
                  item ->
                      item instanceof Row
                          || (item instanceof Grid grid && grid.kind() == Datum.Kind.LISTS));
      boolean matrices = items.stream().anyMatch(item -> item instanceof Grid);
      boolean oblong =
          items.stream()
              .anyMatch(
                  item ->
                      item instanceof Grid grid
                          && grid.kind() != Datum.Kind.LISTS
                          && grid.matrix().rows() != grid.matrix().columns());
      return semicolons || (layout != Layout.FREE && (oblong || (gaps && matrices && !printout)));
    }
  }
}
