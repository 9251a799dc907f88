package org.blockform.formats.internal.read.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** A JSON token stream that reads numbers and matrices, and locates its failures. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // Python writes NaN; it is let through here to be refused with its row and column.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.DEPTH)
                  .maxNumberLength(1 << 20)
                  .build())
          .build();

  private static final int STREAMED = 1 << 24;
  private static final int UNBOUNDED = Integer.MAX_VALUE - 1;

  private final JsonParser parser;

  /** Makes something of the value at which the stream stands. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(Json json) throws IOException;
  }

  private Json(JsonParser parser) {
    this.parser = parser;
  }

  public static <T> T read(String text, Reading<T> reading) throws IOException {
    return read(FACTORY.createParser(text), reading);
  }

  /** Streams a large file, whose text may not fit beside what is made of it. */
  public static <T> T read(Source source, Reading<T> reading) throws IOException {
    return source.size() < STREAMED
        ? read(source.text(), reading)
        : read(FACTORY.createParser(source.open()), reading);
  }

  private static <T> T read(JsonParser parser, Reading<T> reading) throws IOException {
    try (parser) {
      try {
        parser.nextToken();
        T result = reading.from(new Json(parser));
        if (parser.nextToken() != null) {
          throw new InvalidInputException(
              "text follows the end of the JSON; keep one value a file");
        }
        return result;
      } catch (JsonProcessingException e) {
        // Jackson goes on to name its own settings, which users cannot reach.
        String cause =
            e.getOriginalMessage().split("\n| \\(start marker| \\(for |, from `|: enable ", 2)[0];
        throw new InvalidInputException(
            at(parser.currentLocation()) + "not valid JSON: " + cause.replaceAll("\\p{Cc}", " "),
            e);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "line "
                + Math.max(1, parser.currentTokenLocation().getLineNr())
                + ": "
                + e.getMessage(),
            e);
      }
    }
  }

  public boolean isList() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  public boolean isObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  public boolean isNull() {
    return parser.hasToken(JsonToken.VALUE_NULL);
  }

  /** Moves to the next element of a list, if there is one. */
  public boolean nextElement() throws IOException {
    Interrupts.check();
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Moves to the value of the next key of an object, and returns that key; null at the end. */
  public @Nullable String nextKey() throws IOException {
    String key = parser.nextFieldName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  public void require(boolean holds, String what) throws IOException {
    if (!holds) {
      String found = parser.hasCurrentToken() ? Lines.quoted(parser.getText()) : "nothing";
      throw new InvalidInputException("expected " + what + ", but found " + found);
    }
  }

  public String string() throws IOException {
    require(parser.hasToken(JsonToken.VALUE_STRING), "a string");
    return parser.getText();
  }

  public long integer() throws IOException {
    require(
        parser.hasToken(JsonToken.VALUE_NUMBER_INT) && parser.getTextLength() < 19, "an integer");
    return parser.getLongValue();
  }

  public double number() throws IOException {
    require(
        parser.currentToken().isNumeric() && Double.isFinite(parser.getDoubleValue()), "a number");
    return parser.getDoubleValue();
  }

  public boolean bool() throws IOException {
    require(parser.currentToken().isBoolean(), "true or false");
    return parser.getBooleanValue();
  }

  public <T> List<T> list(Reading<T> element) throws IOException {
    require(isList(), "a list");
    List<T> list = new ArrayList<>();
    while (nextElement()) {
      list.add(element.from(this));
    }
    return List.copyOf(list);
  }

  /** Reads a list of rows, or the sparse form. */
  public Matrix matrix(Function<String, Value> entries) throws IOException {
    if (isObject()) {
      return sparse(json -> entry(entries));
    }
    require(isList(), "a list of rows");
    return rows(new Rows(), entries);
  }

  /** Reads the rows that are left of a list. */
  public Matrix rows(Rows rows, Function<String, Value> entries) throws IOException {
    while (nextElement()) {
      require(isList(), "a row in brackets");
      nextElement();
      row(rows, entries);
    }
    return rows.toMatrix();
  }

  /** Reads a row, standing at its first entry. */
  public void row(Rows rows, Function<String, Value> entries) throws IOException {
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      try {
        rows.add(entry(entries));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(rows.place() + ": " + e.getMessage(), e);
      }
    }
    rows.endRow();
  }

  private Value entry(Function<String, Value> entries) throws IOException {
    require(
        parser.currentToken().isNumeric() || parser.hasToken(JsonToken.VALUE_STRING),
        "a number, or a string such as \"1+2*i\"");
    return entries.apply(parser.getText());
  }

  /** Reads a matrix whose entries stand for doubles. */
  public Matrix doubles(Function<String, Value> entries) throws IOException {
    Reading<Value> rounded =
        json -> {
          if (parser.currentToken().isNumeric()) {
            return Value.of(parser.getDoubleValue(), 0);
          }
          Value entry = entry(entries);
          return Value.of(entry.real(), entry.imaginary());
        };
    if (isObject()) {
      return sparse(rounded);
    }
    List<double[]> real = new ArrayList<>();
    List<double[]> imaginary = new ArrayList<>();
    require(isList(), "a list of rows");
    while (nextElement()) {
      List<Value> row = list(rounded);
      real.add(new double[row.size()]);
      imaginary.add(new double[row.size()]);
      Arrays.setAll(real.get(real.size() - 1), k -> row.get(k).real());
      Arrays.setAll(imaginary.get(real.size() - 1), k -> row.get(k).imaginary());
    }
    return Matrix.of(real.toArray(double[][]::new), imaginary.toArray(double[][]::new));
  }

  private Matrix sparse(Reading<Value> entry) throws IOException {
    List<Long> shape = List.of();
    Matrix listed = null;
    for (String key = nextKey(); key != null; key = nextKey()) {
      switch (key) {
        case "shape" -> shape = list(Json::integer);
        case "entries" -> listed = triples(shape, entry);
        default ->
            throw new InvalidInputException(
                "expected a list of rows, but found an object with the key " + Lines.quoted(key));
      }
    }
    if (shape.size() != 2 || listed == null) {
      throw new InvalidInputException(
          "a sparse matrix needs \"shape\": [rows, columns] and \"entries\"");
    }
    return listed.rows() == UNBOUNDED ? cropped(listed, shape) : listed;
  }

  /** The shape may be yet to come. */
  private Matrix triples(List<Long> shape, Reading<Value> entry) throws IOException {
    int rows = shape.size() == 2 ? Limits.sparseDimension(shape.get(0)) : UNBOUNDED;
    int columns = shape.size() == 2 ? Limits.sparseDimension(shape.get(1)) : UNBOUNDED;
    Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
    require(isList(), "a list");
    while (nextElement()) {
      require(isList() && nextElement(), "[row, column, value]");
      long row = integer();
      nextElement();
      long column = integer();
      nextElement();
      checkInside(row, column, rows, columns);
      builder.add((int) row, (int) column, entry.from(this));
      require(!nextElement(), "[row, column, value]");
    }
    return builder.build();
  }

  private static Matrix cropped(Matrix matrix, List<Long> shape) {
    int rows = Limits.sparseDimension(shape.get(0));
    int columns = Limits.sparseDimension(shape.get(1));
    Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
    matrix.forEachNonZero(
        (row, column) -> {
          checkInside(row, column, rows, columns);
          builder.add(row, column, matrix.get(row, column));
        });
    return builder.build();
  }

  private static void checkInside(long row, long column, int rows, int columns) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw new InvalidInputException(
          "the entry at " + row + ", " + column + " lies outside the shape; indices start at 0");
    }
  }

  private static String at(JsonLocation location) {
    return "line " + location.getLineNr() + ", character " + location.getColumnNr() + ": ";
  }
}
