package org.blockform.formats.internal.write;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a JSON result, and names each algebraic root that it meets. */
final class JsonOutput {
  private final JsonGenerator json;
  private final boolean exact;
  private final boolean sparse;
  private final boolean compact;
  private final List<String> parameters;
  private final Map<Root, String> roots = new LinkedHashMap<>();

  /** Writes the members of an object, or the elements of a list. */
  @FunctionalInterface
  interface Part {
    void write() throws IOException;
  }

  JsonOutput(JsonGenerator json, Saving saving) {
    Result result = saving.result();
    this.json = json;
    sparse = saving.isSparse();
    exact = result.isExact();
    parameters = result.input().parameters();
    compact = sparse || Shapes.isLargeAndSparse(result.input());
    json.setPrettyPrinter(new JsonLayout());
  }

  JsonOutput key(String key) throws IOException {
    json.writeFieldName(key);
    return this;
  }

  void object(Part members) throws IOException {
    json.writeStartObject();
    members.write();
    json.writeEndObject();
  }

  void list(Part elements) throws IOException {
    json.writeStartArray();
    elements.write();
    json.writeEndArray();
  }

  /**
   * Writes null, a text, a truth value, a number, a constant, an entry, a matrix, or a list of
   * them.
   */
  void put(@Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Integer integer) {
      json.writeNumber(integer);
    } else if (value instanceof Number number) {
      json.writeNumber(number.toString().replace('E', 'e'));
    } else if (value instanceof Value entry) {
      entry(entry);
    } else if (value instanceof Matrix matrix) {
      matrix(matrix);
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        put(element);
      }
      json.writeEndArray();
    } else {
      json.writeString(
          value instanceof Enum<?> constant ? Shapes.word(constant) : value.toString());
    }
  }

  /** Writes S, whose form does not depend on its entries. */
  void basis(Matrix matrix) throws IOException {
    if (sparse) {
      entries(matrix);
    } else {
      rows(matrix);
    }
  }

  /** Writes a list of matrices, each by its entries. */
  void sparse(List<Matrix> matrices) throws IOException {
    json.writeStartArray();
    for (Matrix matrix : matrices) {
      entries(matrix);
    }
    json.writeEndArray();
  }

  private void rows(Matrix matrix) throws IOException {
    json.writeStartArray();
    for (int row = 0; row < matrix.rows(); row++) {
      Interrupts.check();
      json.writeStartArray();
      for (int column = 0; column < matrix.columns(); column++) {
        entry(matrix.get(row, column));
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  /** Defines the names that the entries so far have used. */
  void defineRoots() throws IOException {
    if (roots.isEmpty()) {
      return;
    }
    key("roots")
        .object(
            () -> {
              for (Map.Entry<Root, String> named : roots.entrySet()) {
                key(named.getValue())
                    .object(
                        () -> {
                          key("polynomial").put(Roots.polynomial(named.getKey()));
                          key("near").put(Roots.near(named.getKey()));
                        });
              }
            });
  }

  private void matrix(Matrix matrix) throws IOException {
    // Without a row, a list of rows would lose the number of columns.
    if (matrix.rows() == 0 || (compact && matrix.rows() > 8 && Shapes.isMostlyZero(matrix))) {
      entries(matrix);
    } else {
      rows(matrix);
    }
  }

  private void entries(Matrix matrix) throws IOException {
    NonZeros entries = matrix.nonZeros();
    json.writeStartObject();
    key("shape").put(List.of(matrix.rows(), matrix.columns()));
    json.writeFieldName("entries");
    json.writeStartArray();
    for (int column = 0; column < matrix.columns(); column++) {
      Interrupts.check();
      for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
        json.writeStartArray();
        json.writeNumber(entries.row(entry));
        json.writeNumber(column);
        entry(entries.value(entry));
        json.writeEndArray();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void entry(Value value) throws IOException {
    if (exact || (!parameters.isEmpty() && !value.symbols().isEmpty())) {
      json.writeString(value.toString(root -> Roots.name(root, roots, parameters)));
    } else if (value.imaginary() != 0) {
      json.writeString(Value.of(value.real(), value.imaginary()).toString());
    } else if (value.real() == Math.rint(value.real())) {
      json.writeNumber(Value.of(value.real(), 0).toString());
    } else {
      json.writeNumber(
          NumberOutput.toString(value.real(), /* useFastWriter= */ true).replace('E', 'e'));
    }
  }
}
