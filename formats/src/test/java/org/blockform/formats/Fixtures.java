package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** The files under the test resources, and assertions on what is read. */
final class Fixtures {
  private Fixtures() {}

  static Path path(String name) {
    return Path.of("src/test/resources/org/blockform/formats", name);
  }

  static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(path(folder))) {
      return files.sorted().toList();
    }
  }

  static MatrixSet read(byte[] bytes, String name) {
    return MatrixFiles.read(new ByteArrayInputStream(bytes), name);
  }

  static void assertSameNumbers(MatrixSet expected, MatrixSet actual) {
    assertEquals(expected.count(), actual.count(), actual::toString);
    for (int k = 0; k < expected.count(); k++) {
      Matrix matrix = expected.matrices().get(k);
      assertArrayEquals(
          matrix.realParts(), actual.matrices().get(k).realParts(), 1e-15, actual::toString);
      assertArrayEquals(
          matrix.imaginaryParts(),
          actual.matrices().get(k).imaginaryParts(),
          1e-15,
          actual::toString);
    }
  }

  /** Asserts that a text spells the matrices of a JSON list. */
  static void assertReads(String json, String text) {
    assertSameNumbers(
        read(json.getBytes(StandardCharsets.UTF_8), "expected.json"), MatrixFiles.parse(text));
  }

  static void assertRefused(String part, Runnable call) {
    String message = assertThrows(InvalidInputException.class, call::run).getMessage();
    assertTrue(message.contains(part), message);
  }

  static void assertRefused(String part, String text) {
    assertRefused(part, () -> MatrixFiles.parse(text));
  }

  /** A saved .json without the one key that was added after the golden files were released. */
  static String asReleased(Path json) throws IOException {
    String text = Files.readString(json);
    String residuals = text.replaceAll("(?m)^( *\"residual\": (.*)\\R) *\"leak\": \\2\\R", "$1");
    assertEquals(text.contains("\"condition\""), !residuals.equals(text), "each form has a leak");
    return residuals;
  }
}
