package org.blockform.formats.internal.read.exchange;

import java.io.IOException;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.Scope;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Json;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Rows;

/** Reads matrices from JSON: under {@code matrices}, by name, as a bare list, or one alone. */
public final class JsonReader {
  private final Json json;
  private final Found found;
  private final Scope scope;
  private List<String> names = List.of();

  private JsonReader(Json json, int length, Request request) {
    found = new Found(request);
    this.json = json;
    scope = new Scope(found, length);
  }

  /** Whether the text starts as an object does, and not as a list in braces. */
  public static boolean recognises(String text) {
    return text.substring(0, Math.min(1000, text.length()))
        .matches("(?s)\\s*+\\{\\s*+[\"'][^\"']*+[\"']\\s*+:(?!\\s*+[\\w.]++\\().*");
  }

  public static MatrixSet read(String text, Request request) throws IOException {
    boolean listed = text.contains("\"matrices\"") || text.contains("'matrices'");
    JsonReader reader =
        Json.read(text, json -> new JsonReader(json, text.length(), request).top(listed));
    return reader.named();
  }

  private JsonReader top(boolean listed) throws IOException {
    if (!json.isObject()) {
      matrices();
      return this;
    }
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("matrices")) {
        matrices();
      } else if (key.equals("names")) {
        names = json.list(Json::string);
      } else if (key.equals("modulus") && !json.isNull()) {
        found.modulo(json.integer());
      } else if (!listed && key.equals("kind")) {
        throw new InvalidInputException(
            "this is a saved result; give the file of the matrices, or use 'blockform verify'");
      } else if (!listed && (json.isList() || json.isObject())) {
        matrix(key, reading -> reading.matrix(this::entry));
      } else {
        json.skip();
      }
    }
    return this;
  }

  private void matrices() throws IOException {
    if (json.isObject()) {
      for (String key = json.nextKey(); key != null; key = json.nextKey()) {
        matrix(key, reading -> reading.matrix(this::entry));
      }
      return;
    }
    json.require(json.isList(), "a list of matrices");
    if (!json.nextElement()) {
      return;
    }
    // Only the third token tells a list of rows from a list of matrices.
    Rows rows = new Rows();
    if (!json.isList()) {
      matrix("", reading -> reading.matrix(this::entry));
    } else if (!json.nextElement()) {
      found.add("", rows.toMatrix());
    } else {
      boolean several = json.isList();
      matrix(
          "",
          reading -> {
            if (several) {
              reading.nextElement();
            }
            reading.row(rows, this::entry);
            return reading.rows(rows, this::entry);
          });
      if (!several) {
        return;
      }
    }
    while (json.nextElement()) {
      matrix("", reading -> reading.matrix(this::entry));
    }
  }

  private void matrix(String name, Json.Reading<Matrix> reading) throws IOException {
    try {
      found.add(name, reading.from(json));
    } catch (InvalidInputException e) {
      throw new InvalidInputException("matrix " + found.name(name) + ": " + e.getMessage(), e);
    }
  }

  private Value entry(String text) {
    return scope.entry(text, Dialect.ENTRY);
  }

  private MatrixSet named() {
    if (!names.isEmpty()) {
      found.rename(names);
    }
    MatrixSet set = scope.checked(found.toSet());
    if (names.isEmpty() && String.join(",", set.names()).matches("(?i)re(al)?,im(ag(inary)?)?")) {
      throw new InvalidInputException(
          "the real and imaginary parts may be one matrix or two; write entries such as \"1+2*i\", or choose other names");
    }
    return set;
  }
}
