package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From a file through the algorithms to a saved result, and back. */
class RoundTripTest {
  @ParameterizedTest
  @ValueSource(strings = {"exact", "double"})
  void aSavedFormIsVerifiedAgainUnlessItWasChanged(String backend, @TempDir Path folder)
      throws IOException {
    Blockform job = Blockform.of(MatrixFiles.read(Fixtures.path("sl2/paper.tex"))).backend(backend);
    BlockForm form = job.diagonalize();
    assertEquals(List.of(1, 1, 2, 2, 3), form.sizes());
    Path file = folder.resolve("result.json");
    ResultFiles.write(form, file);
    assertTrue(job.verify(ResultFiles.readClaim(file)).holds());
    Files.writeString(
        file, Files.readString(file).replaceFirst("(\"S\": \\[\\s*\\[)[^,]*", "$1\"7\""));
    assertFalse(job.verify(ResultFiles.readClaim(file)).holds());
  }

  @Test
  void theExplanationIsAddedOnlyWhenAskedFor() {
    BlockForm form =
        Blockform.of(MatrixFiles.parse("[1 1; 0 2]")).backend("exact").diagonalize(By.INVERTIBLE);
    assertFalse(ResultFiles.report(form).contains("explanation"));
    assertTrue(ResultFiles.explainedReport(form).contains("\"multiplicity\": 1"));
  }
}
