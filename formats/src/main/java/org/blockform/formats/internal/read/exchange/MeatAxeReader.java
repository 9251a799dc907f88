package org.blockform.formats.internal.read.exchange;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;

/**
 * Reads MeatAxe text. Its matrices act on rows and ours on columns, so each is transposed: then
 * submodules are invariant subspaces.
 */
public final class MeatAxeReader {
  private static final int DIGITS = 1;
  private static final int PERMUTATION_MATRIX = 2;
  private static final int REDUCED = 5;
  private static final int WORDS = 6;
  private static final int INTEGERS = 8;
  private static final int PERMUTATIONS = 12;
  private static final Set<Long> MODES = Set.of(1L, 2L, 3L, 4L, 5L, 6L, 12L);

  private static final Pattern INTEGER = Pattern.compile("-?[0-9]++");

  private final Lines lines;
  private final Found found = new Found();

  private MeatAxeReader(String text) {
    lines = new Lines(unwrapped(text), "=", "#");
  }

  /** A header may also be given as MeatAxeFileInfo := "…"; */
  private static String unwrapped(String text) {
    return text.contains("MeatAxeFileInfo")
        ? text.replaceAll("MeatAxeFileInfo[ :=]*+\"([^\"\\n]*+)\";?", "$1")
        : text;
  }

  /** Whether the text starts with a header in words. */
  public static boolean recognises(String text) {
    Lines lines = new Lines(unwrapped(text), "", "#");
    if (!lines.nextLine() || !lines.word("").matches("matrix|permutation|integer(-matrix)?")) {
      return false;
    }
    while (lines.hasWord()) {
      if (lines.word("").matches("(field|rows|nor|degree|deg)=.*")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text starts with a header of four numbers, and is not a table of four columns. */
  public static boolean recognisesNumeric(String text) {
    Lines lines = new Lines(text, "", "#");
    try {
      lines.nextLine();
      long mode = lines.integer("mode");
      long field = lines.integer("field");
      long rows = lines.integer("rows");
      long columns = lines.integer("columns");
      lines.endLine();
      boolean header =
          MODES.contains(mode)
              && (mode == PERMUTATIONS ? field == 1 : field > 1 && rows == columns);
      int count = 1;
      boolean table = true;
      boolean permutes = mode == PERMUTATIONS && rows == 4;
      while (header && lines.nextLine()) {
        List<String> words = new ArrayList<>();
        while (lines.hasWord()) {
          words.add(lines.word(""));
        }
        if (!words.stream().allMatch(INTEGER.asMatchPredicate())) {
          return false;
        }
        table &= words.size() == 4;
        permutes &= words.containsAll(List.of("1", "2", "3", "4"));
        count++;
      }
      // Permutations of four points, as many as the header says, are no table by chance.
      permutes &= count == columns + 1;
      return header && count > 1 && (permutes || !(table && count % 4 == 0));
    } catch (InvalidInputException other) {
      return false;
    }
  }

  public static MatrixSet read(String text) {
    MeatAxeReader reader = new MeatAxeReader(text);
    try {
      while (reader.lines.nextLine()) {
        reader.object();
        reader.lines.endLine();
      }
    } catch (InvalidInputException e) {
      throw reader.lines.locate(e);
    }
    reader.found.note("MeatAxe text acts on rows, so each matrix is transposed");
    return reader.found.toSet();
  }

  private void object() {
    String kind = lines.word("a header");
    if (kind.matches("[0-9]{1,2}") && MODES.contains(Long.parseLong(kind))) {
      body(
          Integer.parseInt(kind),
          lines.integer("the field"),
          lines.integer("the rows"),
          lines.integer("the columns"));
      return;
    } else if (!kind.matches("matrix|permutation|integer(-matrix)?")) {
      throw new InvalidInputException(
          "expected the end, or a header such as 'matrix field=2 rows=3 cols=3', but found "
              + Lines.quoted(kind));
    }
    Map<String, Long> keys = new HashMap<>();
    while (lines.hasWord()) {
      String key = lines.word("");
      if (!key.equals("matrix")) {
        keys.put(key, lines.integer("a number after " + Lines.quoted(key)));
      }
    }
    if (kind.equals("permutation")) {
      body(PERMUTATIONS, 1, key(keys, "degree", "deg"), 1);
    } else {
      long field = kind.equals("matrix") ? key(keys, "field", "field") : 0;
      int mode = kind.equals("matrix") ? (field < 10 ? DIGITS : WORDS) : INTEGERS;
      body(mode, field, key(keys, "rows", "nor"), key(keys, "cols", "noc"));
    }
  }

  private static long key(Map<String, Long> keys, String name, String alias) {
    Long value = keys.getOrDefault(name, keys.get(alias));
    if (value == null) {
      throw new InvalidInputException("the header lacks " + name + "=");
    }
    return value;
  }

  private void body(int mode, long field, long rows, long columns) {
    int n =
        mode == PERMUTATIONS || mode == PERMUTATION_MATRIX
            ? Limits.sparseDimension(rows)
            : Limits.dimension(rows);
    if (mode == PERMUTATIONS) {
      for (int k = Limits.matrices(columns); k > 0; k--) {
        found.add("", permutation(n));
      }
      return;
    } else if (columns != n) {
      throw new InvalidInputException("the matrix is " + n + "x" + columns + ", not square");
    } else if (mode != INTEGERS) {
      found.modulo(field);
    }
    found.add("", mode == PERMUTATION_MATRIX ? permutation(n) : matrix(mode, field, n));
  }

  private Matrix matrix(int mode, long field, int n) {
    if ((long) n * n > lines.remaining()) {
      throw new InvalidInputException("the file is too short for a " + n + "x" + n + " matrix");
    }
    Limits.checkMemory(16.0 * n * n);
    long prime = mode == REDUCED ? FiniteField.of(field).prime() : 0;
    long[][] transposed = new long[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        lines.hasMore();
        long entry = mode == DIGITS ? lines.character("an entry") - '0' : lines.integer("an entry");
        if (mode != REDUCED && mode != INTEGERS && (entry < 0 || entry >= field)) {
          throw new InvalidInputException(
              "row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " is not a number from 0 to "
                  + (field - 1));
        }
        transposed[j][i] = mode == REDUCED ? Math.floorMod(entry, prime) : entry;
      }
    }
    if (mode == INTEGERS || LongMath.isPrime(field)) {
      return Matrix.of(transposed);
    }
    FiniteField finite = FiniteField.of(field);
    Map<Long, Value> elements = new HashMap<>();
    return Matrix.of(n, n, (i, j) -> elements.computeIfAbsent(transposed[i][j], finite::element));
  }

  private Matrix permutation(int n) {
    Matrix.SparseBuilder builder = Matrix.sparse(n, n);
    BitSet taken = new BitSet();
    for (int point = 0; point < n; point++) {
      lines.hasMore();
      int image = lines.index("the image of point " + (point + 1), n);
      if (taken.get(image)) {
        throw new InvalidInputException(
            "the image " + (image + 1) + " occurs twice in a permutation");
      }
      taken.set(image);
      builder.add(image, point, Value.ONE);
    }
    return builder.build();
  }
}
