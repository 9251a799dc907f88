package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What programs printed themselves; see make-printouts.py. */
class PrintoutsTest {
  /** For each, its source, its matrices as JSON, and its text. */
  static List<String[]> sections() throws IOException {
    return Arrays.stream(Files.readString(Fixtures.path("printouts.txt")).split("@@@@ ", -1))
        .skip(1)
        .map(section -> section.split("\n", 3))
        .toList();
  }

  static List<Arguments> printouts() throws IOException {
    return sections().stream().map(parts -> Arguments.of((Object[]) parts)).toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("printouts")
  void aPrintoutGivesItsMatrices(String source, String json, String text) {
    MatrixSet expected = MatrixFiles.parse(json);
    MatrixSet read = MatrixFiles.parse(text);
    Fixtures.assertSameNumbers(expected, read);
    assertEquals(expected.modulus(), read.modulus());
  }
}
