package org.blockform.formats.internal.read.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;

/**
 * The header of a NumPy array, in versions 1 to 3 of the format.
 *
 * @param descr the type, as NumPy spells it; empty for a structured one
 */
public record NpyArray(String descr, boolean fortranOrder, List<Long> shape) {
  public static final String MAGIC = "\223NUMPY";

  private static final int HEADER_LIMIT = 10_000;

  boolean isBoolean() {
    return descr.endsWith("b1");
  }

  static NpyArray read(InputStream stream) throws IOException {
    String start = new String(bytes(stream, 8), StandardCharsets.ISO_8859_1);
    if (!start.startsWith(MAGIC) || start.charAt(6) < 1 || start.charAt(6) > 3) {
      throw new InvalidInputException(
          "this is not a NumPy array; save it with numpy.save or numpy.savez");
    }
    byte[] size = Arrays.copyOf(bytes(stream, start.charAt(6) == 1 ? 2 : 4), 8);
    long length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > HEADER_LIMIT) {
      throw damaged();
    }
    String header =
        new String(bytes(stream, (int) length), StandardCharsets.UTF_8).replace('"', '\'');
    List<Long> shape = new ArrayList<>();
    for (String extent : value(header, "shape", "\\(([^)]*)\\)").split(",", -1)) {
      if (extent.strip().matches("[0-9]{1,18}L?")) {
        shape.add(Long.parseLong(extent.strip().replace("L", "")));
      } else if (!extent.isBlank()) {
        throw damaged();
      }
    }
    String descr = value(header, "descr", "('[^']*'|\\[)").replaceAll("['\\[]", "");
    if (descr.matches(".?O[0-9]*")) {
      throw new InvalidInputException(
          "the array holds pickled objects, which are never loaded; save it as numbers, as with array.astype(float)");
    }
    return new NpyArray(
        descr, value(header, "fortran_order", "(True|False)").equals("True"), shape);
  }

  boolean isNumeric() {
    return descr.matches("[<>|=]?(b1|[iu][1248]|f(2|4|8|12|16)|c(8|16|24|32))");
  }

  NumberType type() {
    String code = descr.replaceFirst("[<>|=]", "");
    return new NumberType(
        code.charAt(0) == 'b' ? 'u' : code.charAt(0),
        Integer.parseInt(code.substring(1)),
        descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** How many numbers it claims; a double, which cannot overflow into a small number. */
  double length() {
    double length = 1;
    for (long extent : shape) {
      length = extent == 0 ? 0 : length * (double) extent;
    }
    return length;
  }

  /** The bytes that its numbers take once they are read. */
  double memory() {
    return length() * (type().kind() == 'c' ? 16 : 8);
  }

  /** Whether it is a scalar, empty, or a vector, be it in a row or a column. */
  boolean isVector() {
    return shape.size() < 2
        || (shape.size() == 2 && length() != 1 && (shape.contains(1L) || shape.contains(0L)));
  }

  void checkFits(long available) {
    if (length() * type().bytes() > (double) available) {
      throw new InvalidInputException(
          "the header claims the shape "
              + shape
              + ", but the data end before that; save the file again");
    }
  }

  /** Reads one matrix, or a stack of shape N×n×n. */
  void matrices(InputStream stream, String name, Found found) throws IOException {
    int axes = shape.size();
    if (!isNumeric()) {
      throw new InvalidInputException(
          "the type "
              + Lines.quoted(descr)
              + " is not a plain number; convert it, as with array.astype(float)");
    } else if (axes < 2 || axes > 3 || !shape.get(axes - 1).equals(shape.get(axes - 2))) {
      boolean stackedLast = axes == 3 && shape.get(0).equals(shape.get(1));
      throw new InvalidInputException(
          "the shape "
              + shape
              + " is not square: expected n x n, or a stack N x n x n"
              + (stackedLast ? "; use numpy.moveaxis(array, 2, 0)" : ""));
    }
    int n = Limits.dimension(shape.get(axes - 1));
    int count = axes == 2 ? 1 : Limits.matrices(shape.get(0));
    Numbers all = fortranOrder ? Numbers.read(stream, type(), (long) count * n * n) : null;
    for (int k = 0; k < count; k++) {
      String label = axes == 2 || name.isEmpty() ? name : name + "_" + (k + 1);
      try {
        found.add(
            label,
            all != null
                ? all.matrix(n, k, count, count * n)
                : Numbers.read(stream, type(), (long) n * n).rowMajor(n));
      } catch (InvalidInputException e) {
        throw label.equals(name) && !name.isEmpty()
            ? e
            : new InvalidInputException("matrix " + found.name(label) + ": " + e.getMessage(), e);
      }
    }
  }

  private static String value(String header, String key, String pattern) {
    Matcher matcher = Pattern.compile("'" + key + "'\\s*:\\s*" + pattern).matcher(header);
    if (!matcher.find()) {
      throw damaged();
    }
    return matcher.group(1);
  }

  private static byte[] bytes(InputStream stream, int count) throws IOException {
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static InvalidInputException damaged() {
    return new InvalidInputException("the array's header is damaged; save the file again");
  }
}
