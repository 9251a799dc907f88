package org.blockform.formats.internal.read.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.script.Datum;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.FieldWords;
import org.blockform.formats.internal.read.script.Prose;
import org.blockform.formats.internal.read.script.Remarks;
import org.blockform.formats.internal.read.script.Scope;
import org.blockform.formats.internal.read.script.Statements;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV, TSV and tables parted by spaces: one matrix, or several between blank lines or titles.
 */
public final class TableReader {
  /** Starts a comment, unless it starts a spreadsheet's error such as #DIV/0!. */
  private static final String HASH = "#(?![A-Z/0]++[!?]|N/A)";

  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(?:" + HASH + "|%|//|[=|:+ ]*+(?:---|===)[-=|:+ ]*+$)");
  private static final Pattern NAME =
      Pattern.compile(
          "\"?(?:(\\p{L}\\w*+)\\s*+(?:=(?: \\d++\\*\\d++)?|:)|(\\p{L}_?\\d++))\"?[\\s,;]*+");
  private static final Pattern COMMON_FACTOR =
      Pattern.compile(
          "\\s*+(?:(\\p{L}\\w*+)\\s*+=\\s*+)?(\\S.*?)(?:\\s*+\\*| ++(?:x|times))[\\s,;]*+");
  private static final Pattern SPARSE_ENTRY =
      Pattern.compile("(?m)^[ \\t]*+\\(\\d++, ?\\d++\\)[ \\t]++(?:-> )?-?\\d");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\p{L}\\w*+)\\s*+(?::?=|<-)\\s*+(.+?)[\\s,;]*+");
  private static final Pattern STATEMENT =
      Pattern.compile("\\p{L}\\w*+(?:[(\\[.].*[=(]| *+[-+*/]=)");
  private static final Pattern SEPARATOR = Pattern.compile("\"?sep=([;|\\t,])\"?[ ,;]*+(?=\\n)");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  /** Stands for a line end within a quoted cell. */
  private static final char INNER_BREAK = '\u001F';

  private static final Pattern REMARK = Pattern.compile(" [%#] |(?<=\\d) ++" + HASH + "(?!\\d)");

  private final Scope scope;
  private final boolean amidProse;
  private final BiConsumer<String, Matrix> sink;
  private final List<TableLine> lines = new ArrayList<>();
  private final List<TableLine> block = new ArrayList<>();
  private final List<TableLine> titles = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private String name = "";
  private Value factor = Value.ONE;

  private TableReader(Scope scope, boolean amidProse, BiConsumer<String, Matrix> sink) {
    this.scope = scope;
    this.amidProse = amidProse;
    this.sink = sink;
  }

  public static MatrixSet read(String text, Request request) {
    Found found = new Found(request);
    read(text, 1, new Scope(found, text.length()), false, found::add);
    if (found.count() == 0) {
      throw new InvalidInputException(
          "the set is empty: found no matrix; write one as [1 2; 3 4], or as a table of numbers");
    }
    return found.toSet();
  }

  /** Gives the matrices of some lines to a sink. Amid prose, one line with words is no table. */
  public static void read(
      String printed,
      int firstLine,
      Scope scope,
      boolean amidProse,
      BiConsumer<String, Matrix> sink) {
    String text = unbroken(WrappedColumns.joined(printed));
    Matcher sparse = SPARSE_ENTRY.matcher(text);
    if (text.indexOf('(') >= 0 && sparse.find()) {
      throw Lines.failure(
          firstLine + (int) text.substring(0, sparse.start()).lines().count(),
          "this is the printout of a sparse matrix; save it as .mat, .npz or .mtx");
    }
    // GAP names the generator above the table, whose cells need it.
    text.lines()
        .filter(line -> line.startsWith("z = Z("))
        .forEach(line -> FieldWords.takeFromCode(line, scope.found));
    Matcher stated = SEPARATOR.matcher(text);
    boolean excel = stated.lookingAt();
    new TableReader(scope, amidProse, sink)
        .read(
            excel ? text.substring(stated.end()) : text,
            firstLine,
            excel ? Delimiter.of(stated.group(1).charAt(0)) : delimiter(text));
  }

  private static String unbroken(String text) {
    return text.indexOf('"') < 0
        ? text
        : QUOTED
            .matcher(text)
            .replaceAll(
                cell -> {
                  boolean whole =
                      (cell.start() == 0 || ",;\t\n".indexOf(text.charAt(cell.start() - 1)) >= 0)
                          && (cell.end() == text.length()
                              || ",;\t\n".indexOf(text.charAt(cell.end())) >= 0);
                  return Matcher.quoteReplacement(
                      whole ? cell.group().replace('\n', INNER_BREAK) : cell.group());
                });
  }

  /** Whether the words alone make up whole square matrices, so that no cell can be missing. */
  private static boolean isAligned(String text) {
    List<Integer> widths =
        text.lines()
            .filter(line -> !line.isBlank())
            .map(line -> Delimiter.SPACE.split(line).size())
            .toList();
    return Set.copyOf(widths).size() == 1
        && widths.get(0) > 1
        && widths.size() % widths.get(0) == 0;
  }

  /** The first delimiter that parts some line into two numbers. */
  private static Delimiter delimiter(String text) {
    Scope scope = new Scope(new Found(), text.length());
    for (Delimiter delimiter : Delimiter.values()) {
      Predicate<String> parts =
          line ->
              delimiter.split(line).stream()
                      .map(cell -> Cell.read(cell, delimiter, scope))
                      .filter(
                          cell ->
                              cell.value() != null
                                  || (delimiter != Delimiter.COMMA
                                      && cell.fault() != null
                                      && !cell.text().isEmpty()
                                      && !cell.text().endsWith(",")))
                      .limit(2)
                      .count()
                  == 2;
      if (delimiter == Delimiter.SPACE
          || (delimiter.occursIn(text)
              && text.lines()
                  .map(TableReader::uncommented)
                  .filter(delimiter::occursIn)
                  .anyMatch(parts))) {
        // Columns that were lined up by hand mix tabs and spaces.
        boolean mixed =
            delimiter == Delimiter.TAB
                && (text.contains("\t\t") || text.contains(" "))
                && !text.contains(",")
                && isAligned(text);
        return mixed || (delimiter == Delimiter.COMMA && hasDecimalCommas(text))
            ? Delimiter.SPACE
            : delimiter;
      }
    }
    throw new AssertionError();
  }

  /** As in "1,5 2,5", where a comma would leave two numbers in one cell. */
  private static boolean hasDecimalCommas(String text) {
    Pattern both = Pattern.compile("(?m)^[ -]*+\\d++,\\d++ ++-?\\d++(?:,\\d| |$)");
    return both.matcher(text).find();
  }

  private static String uncommented(String line) {
    if (COMMENT.matcher(line).lookingAt() || Remarks.header(line).isPresent()) {
      return "";
    }
    Matcher remark = REMARK.matcher(line);
    return remark.find() ? line.substring(0, remark.start()) : line;
  }

  private void read(String text, int firstLine, Delimiter delimiter) {
    DecimalMarks marks = new DecimalMarks(delimiter);
    int number = firstLine - 1;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      Interrupts.check();
      String raw = all.next();
      String line = uncommented(raw);
      number += raw.indexOf(INNER_BREAK) < 0 ? 1 : raw.split("" + INNER_BREAK, -1).length;
      if (raw.isBlank() && (lines.isEmpty() || lines.get(lines.size() - 1).text().isBlank())) {
        continue;
      }
      long modulus = scope.found.modulus();
      List<Cell> cells = new ArrayList<>();
      for (String cell : delimiter.split(line)) {
        cells.add(Cell.read(cell, delimiter, scope));
      }
      TableLine read = TableLine.read(number, raw, cells);
      lines.add(read);
      if (read.width() < 2 && read.cells() > 1) {
        // "Z(3) symmetry" names no field.
        scope.found.restoreModulus(modulus);
      }
      for (int k = 0; k < read.width(); k++) {
        marks.see(cells.get(read.first() + k).text(), number);
      }
    }
    gather();
    marks.check();
  }

  private void gather() {
    int width = usualWidth();
    boolean stray = hasStrayBlanks(width);
    for (TableLine line : lines) {
      if (COMMENT.matcher(line.text()).lookingAt()) {
        FieldWords.noteInComment(line.text(), scope.found);
      } else if (line.width() < Math.max(2, width)) {
        at(line, () -> FieldWords.takeFromProse(line.text(), scope.found));
      }
      Optional<String> header = Remarks.header(line.text());
      Matcher common = COMMON_FACTOR.matcher(line.width() > 1 ? "" : line.text());
      if (header.isPresent()) {
        finish();
        name = header.get().matches("|ans\\d*+") ? name : header.get();

      } else if (line.isBlank()) {
        // A comment or a stray blank line ends only a full matrix.
        boolean soft = stray || COMMENT.matcher(line.text()).lookingAt();
        if (!soft || block.size() >= width) {
          finish();
        }
        scope.found.passOver(line.number(), line.text());
      } else if (common.matches()
          && (common.group(1) != null
              || scope.constant(common.group(2), Dialect.CELL).isPresent())) {
        finish();
        name = Objects.toString(common.group(1), name);
        at(line, () -> factor = factor.times(scope.factor(common.group(2), Dialect.CELL)));
      } else if (TableBlock.fits(line, width)) {
        block.add(line);
      } else if ((line.isFaultyRow(width)
              && !(amidProse && block.isEmpty() && Prose.hasWords(line.text())))
          || completesSquare(line)) {
        throw line.failure(line.complaint());
      } else {
        finish();
        titles.add(line);
        Matcher named = NAME.matcher(line.text().strip());
        name = named.matches() ? Objects.toString(named.group(1), named.group(2)) : name;
      }
    }
    finish();
    passTitles(0);
    if (!factor.equals(Value.ONE)) {
      throw lines
          .get(lines.size() - 1)
          .failure("a factor has no table below it; put it before its matrix");
    }
  }

  /** Whether the words beside the rows may be entries too, as in "1 2 a", "3 4 b", "c d 5". */
  private boolean completesSquare(@Nullable TableLine line) {
    if (line == null || block.isEmpty()) {
      return false;
    }
    TableLine top = block.get(0);
    boolean below = line.number() == block.get(block.size() - 1).number() + 1;
    return top.cells() == line.cells()
        && top.cells() == block.size() + 1
        && top.cells() > top.width()
        && (below
            ? top.label().isEmpty()
            : line.number() + 1 == top.number() && line.numeric() > 0);
  }

  private void finish() {
    if (amidProse && block.size() == 1 && block.get(0).cells() > block.get(0).width()) {
      titles.add(block.remove(0));
    } else if (!block.isEmpty() && !amidProse && scope.found.request().excludes(name)) {
      titles.clear();
      endBlock();
    } else if (!block.isEmpty()) {
      TableLine header = titles.isEmpty() ? null : titles.get(titles.size() - 1);
      if (header != null && completesSquare(header)) {
        throw header.failure(header.complaint());
      }
      Matrix matrix = Rows.scaled(TableBlock.matrix(block, header, scope.found.name(name)), factor);
      passTitles(matrix.rows());
      at(block.get(0), () -> sink.accept(name, matrix));
      endBlock();
    }
  }

  private void endBlock() {
    names.add(name);
    block.clear();
    name = "";
    factor = Value.ONE;
  }

  /** The titles stand above a matrix of this size, or with 0 above none. */
  private void passTitles(int size) {
    for (TableLine title : titles) {
      String text = title.text().strip();
      Matcher assignment = ASSIGNMENT.matcher(text);
      at(
          title,
          () -> {
            if (!NAME.matcher(text).matches()) {
              if (assignment.matches()) {
                checkAssignment(
                    assignment.group(1), assignment.group(2), size > 0 && name.isEmpty());
              } else if (STATEMENT.matcher(text).lookingAt()
                  && names.contains(text.split("\\W", -1)[0])) {
                throw Datum.uncomputed(Lines.quoted(text));
              }
              Remarks.pass(text, title.number(), scope.found);
            }
          });
    }
    titles.clear();
  }

  /** A title may state a count or a setting, but not a factor or another matrix. */
  private void checkAssignment(String target, String value, boolean aboveUnnamed) {
    boolean ofMatrix =
        Statements.NAME.matcher(value).results().anyMatch(word -> names.contains(word.group()));
    if (ofMatrix || names.contains(target) || value.matches("[\\[{].*")) {
      throw Datum.uncomputed(Lines.quoted(target + " = " + value));
    } else if (aboveUnnamed
        && scope.constant(value, Dialect.CELL).isPresent()
        && !value.matches("\\d++")
        && (!Numerals.isNumber(value) || target.matches("[ABCHMPQRSUXYZ]\\w?"))) {
      throw Remarks.mayBeFactor(target);
    }
  }

  private static void at(TableLine line, Runnable step) {
    try {
      step.run();
    } catch (InvalidInputException e) {
      throw Lines.locate(line.number(), e);
    }
  }

  /** The width that most numbers share. */
  private int usualWidth() {
    Map<Integer, Long> numbers = new TreeMap<>();
    for (TableLine line : lines) {
      numbers.merge(line.width(), (long) line.width(), Long::sum);
    }
    return numbers.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * Whether a blank line may lie inside a matrix: after every row, or between runs of unequal
   * height. Runs of one height are matrices of one shape, square or not.
   */
  private boolean hasStrayBlanks(int width) {
    Set<Integer> heights = new HashSet<>();
    int height = 0;
    for (int k = 0; k <= lines.size(); k++) {
      if (k < lines.size() && TableBlock.fits(lines.get(k), width)) {
        height++;
      } else if (height > 0) {
        heights.add(height);
        height = 0;
      }
    }
    return heights.size() > 1 || heights.contains(1);
  }
}
