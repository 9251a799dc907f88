package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of one command line, run in this process. */
record Run(int status, String out, String err) {
  static final Path PROJECT = Path.of(System.getProperty("project.root")).normalize();

  static Run of(Object... words) {
    return fed("", words);
  }

  static Run fed(String input, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false);
    int status = Main.run(Arrays.stream(words).map(Object::toString).toList(), console);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Path example(String name) {
    return PROJECT.resolve("examples").resolve(name);
  }

  Run answers(String... parts) {
    return exits(0, parts);
  }

  Run exits(int expected, String... parts) {
    assertEquals(expected, status, this::toString);
    for (String part : parts) {
      assertTrue(out.contains(part), () -> "no '" + part + "' in:\n" + out);
    }
    return this;
  }

  /** Exit 2, no report, and a message of a line or two. */
  void refuses(String... parts) {
    assertEquals(2, status, this::toString);
    assertEquals("", out);
    assertTrue(err.startsWith("blockform: ") && err.lines().count() <= 2, err);
    for (String part : parts) {
      assertTrue(err.contains(part), () -> "no '" + part + "' in: " + err);
    }
  }
}
