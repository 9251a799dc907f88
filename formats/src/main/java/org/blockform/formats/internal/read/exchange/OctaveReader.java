package org.blockform.formats.internal.read.exchange;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Rows;

/** Reads the text that Octave's {@code save} writes by default, whatever the file's ending. */
public final class OctaveReader {
  private static final Pattern VARIABLE =
      Pattern.compile("(?m)^# name: (.*+)\\n# type: (?:global )?(.*+)\\n");
  private static final Pattern SHAPE =
      Pattern.compile("(?:# nnz: \\d++\\n)?# rows: (\\d{1,18})\\n# columns: (\\d{1,18})\\n");

  private OctaveReader() {}

  public static boolean recognises(String text) {
    return text.contains("# type: ") && VARIABLE.matcher(text).find();
  }

  public static MatrixSet read(String padded, Request request) {
    String text =
        padded.lines().map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
    Found found = new Found(request);
    Matcher variable = VARIABLE.matcher(text);
    boolean all = request.needed(variable.results().map(each -> each.group(1)).toList()).isEmpty();
    variable.reset();
    String owner = "";
    for (boolean more = variable.find(); more; ) {
      String name = variable.group(1);
      String type = variable.group(2);
      int start = variable.end();
      more = variable.find();
      String body = text.substring(start, more ? variable.start() : text.length());
      owner = name.startsWith("<") ? owner : name;
      try {
        if ((all || request.mayNeed(owner))
            && (!type.matches(".*(scalar|string|range)|bool|cell") || type.contains("struct"))) {
          String given =
              !name.startsWith("<") ? name : all ? "" : owner + "_" + (found.count() + 1);
          matrix(type, body).ifPresent(matrix -> found.add(given, matrix));
        }
      } catch (InvalidInputException e) {
        throw Lines.locate(
            text.substring(0, start),
            new InvalidInputException("variable " + Lines.quoted(name) + ": " + e.getMessage(), e));
      }
    }
    return found.toSet();
  }

  /** Vectors beside the matrices are parameters. */
  private static Optional<Matrix> matrix(String type, String body) {
    Matcher shape = SHAPE.matcher(body);
    if (!type.matches("(float |sparse )?(complex |bool )?(diagonal )?matrix")
        || !shape.lookingAt()) {
      throw new InvalidInputException(
          "this kind of array is not read from Octave's text format; use save -v7");
    }
    long rows = Long.parseLong(shape.group(1));
    long columns = Long.parseLong(shape.group(2));
    if (Math.min(rows, columns) <= 1) {
      return Optional.empty();
    } else if (rows != columns) {
      throw new InvalidInputException("it is " + rows + "x" + columns + ", not square");
    }
    int n = type.contains("sparse") ? Limits.sparseDimension(rows) : Limits.dimension(rows);
    Lines lines = new Lines(body, "(,)", "#");
    Supplier<Value> entry =
        () -> {
          Value real = lines.number("an entry");
          return type.contains("complex")
              ? real.plus(lines.number("an entry").times(Value.I))
              : real;
        };
    Matrix.SparseBuilder sparse = Matrix.sparse(n, n);
    Rows dense = new Rows();
    boolean listed = type.contains("sparse");
    for (int row = 0; (listed || row < n) && (lines.nextLine() || !listed); row++) {
      if (listed) {
        sparse.add(lines.index("the row", n), lines.index("the column", n), entry.get());
      } else if (type.contains("diagonal")) {
        sparse.add(row, row, entry.get());
      } else {
        for (int column = 0; column < n; column++) {
          dense.add(entry.get());
        }
        dense.endRow();
      }
      lines.endLine();
    }
    return Optional.of(listed || type.contains("diagonal") ? sparse.build() : dense.toMatrix());
  }
}
