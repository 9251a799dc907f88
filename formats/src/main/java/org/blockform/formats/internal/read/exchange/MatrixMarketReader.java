package org.blockform.formats.internal.read.exchange;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;

/** Reads NIST's Matrix Market format: coordinate and array, in every field and symmetry. */
public final class MatrixMarketReader {
  private static final int SHORTEST_LINE = 4;

  private final Lines lines;
  private final boolean coordinate;
  private final String field;
  private final String symmetry;
  private final boolean asDoubles;
  private long added;

  /** The positions listed so far in a file with a symmetry, until both triangles have occurred. */
  private final LongStream.Builder oneSide = LongStream.builder();

  private final Set<Long> bothSides = new HashSet<>();
  private int side;

  private MatrixMarketReader(String banner, Lines lines, boolean compact) {
    this.lines = lines;
    String[] words = banner.toLowerCase(Locale.ROOT).split("\\s+", -1);
    if (words.length != 5
        || !words[1].equals("matrix")
        || !List.of("coordinate", "array").contains(words[2])
        || !List.of("real", "double", "integer", "unsigned-integer", "complex", "pattern")
            .contains(words[3])
        || !List.of("general", "symmetric", "skew-symmetric", "hermitian").contains(words[4])
        || (words[2].equals("array") && words[3].equals("pattern"))) {
      throw new InvalidInputException(
          "expected a header such as '%%MatrixMarket matrix coordinate real general'");
    }
    coordinate = words[2].equals("coordinate");
    field = words[3];
    symmetry = words[4];
    asDoubles = compact && coordinate && !field.endsWith("integer");
  }

  public static boolean recognises(String text) {
    return banner(text).toLowerCase(Locale.ROOT).matches("%%?matrixmarket.*");
  }

  public static MatrixSet read(String text) {
    return read(text, text.length() > Numerals.LONG_TEXT);
  }

  private static MatrixSet read(String text, boolean asDoubles) {
    Lines lines = new Lines(text, "", "%");
    Matrix matrix;
    try {
      MatrixMarketReader reader = new MatrixMarketReader(banner(text), lines, asDoubles);
      matrix = reader.matrix();
      if (reader.asDoubles && matrix.hasDecimals() && matrix.nonZeros().count() < reader.added) {
        // The sum of repeated entries would be rounded.
        return read(text, false);
      }
    } catch (InvalidInputException e) {
      throw lines.locate(e);
    }
    return MatrixSet.of(matrix);
  }

  private static String banner(String text) {
    String start = text.substring(0, Math.min(1000, text.length())).stripLeading() + "\n";
    return start.substring(0, start.indexOf('\n')).strip();
  }

  private Matrix matrix() {
    lines.nextLine();
    long rows = lines.integer("the number of rows");
    int n = coordinate ? Limits.sparseDimension(rows) : Limits.dimension(rows);
    long columns = lines.integer("the number of columns");
    if (columns != n) {
      throw new InvalidInputException("the matrix is " + n + "x" + columns + ", not square");
    }
    Matrix matrix = coordinate ? coordinates(n) : array(n);
    if (lines.hasMore()) {
      throw new InvalidInputException("there are more entries than the size line says; correct it");
    }
    return matrix;
  }

  private Matrix coordinates(int n) {
    long count = lines.integer("the number of entries");
    lines.endLine();
    Matrix.SparseBuilder builder =
        Matrix.sparse(n, n, (int) Math.min(Math.max(0, count), lines.remaining() / SHORTEST_LINE));
    for (long k = 0; k < count; k++) {
      if (!lines.nextLine()) {
        throw new InvalidInputException("the file ends after " + k + " of " + count + " entries");
      }
      int row = lines.index("the row", n);
      int column = lines.index("the column", n);
      Value[] parts = parts(row == column);
      lines.endLine();
      Value value = value(parts, false);
      builder.add(row, column, value);
      added += value.isZero() ? 0 : row == column || symmetry.equals("general") ? 1 : 2;
      if (row != column && !symmetry.equals("general")) {
        if (hasMirrorImage(row, column, n)) {
          throw new InvalidInputException(
              "a "
                  + symmetry
                  + " file lists one triangle, but this entry's mirror image is listed"
                  + " too; remove one, or say 'general' in the header");
        }
        builder.add(/* row= */ column, /* column= */ row, value(parts, true));
      }
    }
    return builder.build();
  }

  private boolean hasMirrorImage(int row, int column, int n) {
    if (bothSides.isEmpty()) {
      if (side != Integer.compare(column, row)) {
        side = Integer.compare(row, column);
        oneSide.add((long) row * n + column);
        return false;
      }
      oneSide.build().forEach(bothSides::add);
    }
    bothSides.add((long) row * n + column);
    return bothSides.contains((long) column * n + row);
  }

  /** Column after column; with a symmetry, the lower triangle only. */
  private Matrix array(int n) {
    lines.endLine();
    List<Matrix> listed = new ArrayList<>();
    List<Matrix> mirrored = new ArrayList<>();
    boolean general = symmetry.equals("general");
    int gap = symmetry.equals("skew-symmetric") ? 1 : 0;
    for (int column = 0; column < n; column++) {
      List<Value[]> entries = new ArrayList<>();
      for (int row = general ? 0 : column + gap; row < n; row++) {
        if (!lines.hasMore()) {
          throw new InvalidInputException("the file ends in column " + (column + 1) + " of " + n);
        }
        entries.add(parts(row == column));
      }
      listed.add(Matrix.of(entries.size(), 1, (k, unused) -> value(entries.get(k), false)));
      if (!general) {
        mirrored.add(Matrix.of(entries.size(), 1, (k, unused) -> value(entries.get(k), true)));
      }
    }
    return Matrix.of(
        n,
        n,
        (row, column) -> {
          if (general || row >= column + gap) {
            return listed.get(column).get(general ? row : row - column - gap, 0);
          }
          return row == column ? Value.ZERO : mirrored.get(row).get(column - row - gap, 0);
        });
  }

  private Value[] parts(boolean diagonal) {
    Value real = field.equals("pattern") ? Value.ONE : number("the value");
    Value imaginary = field.equals("complex") ? number("the imaginary part") : Value.ZERO;
    boolean skew = symmetry.equals("skew-symmetric");
    if (diagonal
        && ((skew && !real.isZero())
            || ((skew || symmetry.equals("hermitian")) && !imaginary.isZero()))) {
      throw new InvalidInputException(
          "a " + symmetry + " matrix cannot have this diagonal entry; say 'general' in the header");
    }
    return new Value[] {real, imaginary};
  }

  private Value number(String what) {
    return Numerals.parse(what, lines.word(what), asDoubles);
  }

  private Value value(Value[] parts, boolean mirror) {
    boolean conjugate = mirror && symmetry.equals("hermitian");
    Value imaginary = conjugate ? Value.ZERO.minus(parts[1]) : parts[1];
    Value unit = asDoubles ? Value.of(0, 1) : Value.I;
    Value value = imaginary.isZero() ? parts[0] : parts[0].plus(imaginary.times(unit));
    return mirror && symmetry.equals("skew-symmetric") ? Value.ZERO.minus(value) : value;
  }
}
