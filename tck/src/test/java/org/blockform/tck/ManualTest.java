package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual lists exactly the rules that there are. */
class ManualTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (\\d+\\.\\d+) \\| (.*?) \\|");

  @Test
  void listsEveryRule() throws IOException {
    String manual = Files.readString(Path.of("../docs/tck.md"));
    assertEquals(
        Candidate.labels(),
        ROW.matcher(manual)
            .results()
            .map(row -> row.group(1) + " " + row.group(2))
            .sorted()
            .toList());
  }
}
