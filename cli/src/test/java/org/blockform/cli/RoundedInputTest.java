package org.blockform.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundedInputTest {
  /** R·diag(1, 2)·Rᵀ for a rotation R, and its square. Once rounded, they do not commute. */
  private static final String COMMUTING =
      """
      {"matrices": [
        [["1+sin(1)^2", "-sin(1)*cos(1)"], ["-sin(1)*cos(1)", "1+cos(1)^2"]],
        [["5/2-3*cos(2)/2", "-3*sin(2)/2"], ["-3*sin(2)/2", "5/2+3*cos(2)/2"]]]}
      """;

  @Test
  void nothingIsProvenFromRoundedNumbers() {
    Run.fed(COMMUTING, "diagonalize", "-", "--backend", "exact", "--json")
        .answers("\"sizes\": [1,1]", "\"numerical\"", "can only be rounded");
    Run.fed(COMMUTING, "diagonalize", "-", "--digits", "30").refuses("rounded", "no exact answer");
  }

  @Test
  void nothingIsRefutedFromThem(@TempDir Path folder) throws IOException {
    Path exact = Files.writeString(folder.resolve("exact.txt"), "[1 0; 0 0]");
    String projector = "[cos(1)^2, sin(2)/2; sin(2)/2, sin(1)^2]";
    Run.fed(projector, "equivalent", exact, "-", "--backend", "exact").answers();
    Run.fed(projector, "equivalent", "-", exact, "--backend", "exact").answers();
  }

  @Test
  void decimalsAndExactAnglesStayExact() {
    Run.fed("[0.1, cos(pi/3); cos(pi/3), 0.1]", "diagonalize", "-", "--backend", "exact")
        .answers("proven");
  }
}
