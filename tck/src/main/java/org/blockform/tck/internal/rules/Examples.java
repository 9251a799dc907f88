package org.blockform.tck.internal.rules;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Reads the fixed examples, which are files in Blockform's JSON format. */
final class Examples {
  private static final Pattern MATRIX = Pattern.compile("\\[\\[[^\\[].*?]]");
  private static final Pattern ENTRY = Pattern.compile("[-\\d/]+");

  private Examples() {}

  static List<Matrix> read(String name) {
    try (InputStream in =
        Objects.requireNonNull(Examples.class.getResourceAsStream(name + ".json"), name)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\s", "");
      return MATRIX.matcher(text).results().map(found -> square(found.group())).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Matrix square(String text) {
    List<Value> entries =
        ENTRY.matcher(text).results().map(found -> Value.parse(found.group())).toList();
    int size = (int) Math.sqrt(entries.size());
    return Matrix.of(size, size, (r, c) -> entries.get(r * size + c));
  }
}
