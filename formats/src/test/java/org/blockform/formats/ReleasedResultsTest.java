package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.blockform.Blockform;
import org.blockform.Claim;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each release saved by released/make.sh still opens, and still holds. */
class ReleasedResultsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"eb06c7e", "067564d"})
  void everyResultHolds(String release) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(Fixtures.path("released/" + release))) {
      files = all.sorted().toList();
    }
    assertFalse(files.isEmpty());
    for (Path file : files) {
      String name = file.getFileName().toString();
      String input = name.substring(0, name.indexOf('-'));
      List<String> inputs =
          input.equals("tree") ? List.of("tree.mtx", "depths.mtx") : List.of(input + ".json");
      MatrixSet set =
          MatrixFiles.read(inputs.stream().map(each -> Fixtures.path("released/" + each)).toList());
      Path plain = folder.resolve(name.replace(".gz", ""));
      try (InputStream packed = new GZIPInputStream(Files.newInputStream(file))) {
        Files.copy(packed, plain);
      }
      for (Claim claim : ResultFiles.readClaims(plain)) {
        Verdict verdict = Blockform.of(set).verify(claim);
        assertTrue(verdict.holds(), name + ", " + claim.form() + ": " + verdict.reason());
      }
    }
  }
}
