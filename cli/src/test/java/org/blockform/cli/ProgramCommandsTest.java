package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramCommandsTest {
  private static final Path HAMMING = Run.example("programs/hamming.dat-s");
  private static final Path SOLUTION = Run.example("programs/reduced.sol");

  @TempDir Path folder;

  @Test
  void aSavedSolutionLiftsWithAnySeedAndBackend() {
    Run.of("lift", HAMMING, SOLUTION, "--seed", 7, "--backend", "double", "--json")
        .answers("\"kind\":\"lift\"", "\"primal\":42.66666", "\"dual\":42.66666", "\"notes\":[]");
  }

  @Test
  void theSignChangesBetweenTheFormats() {
    Path sedumi = folder.resolve("small.mat");
    Run.of("reduce", HAMMING, "-o", sedumi).answers("small.mat has the opposite sign");
    Run.of("reduce", sedumi, "--json").answers("\"reduced\":false", "\"blocks\":[-5]");
    Path lifted = folder.resolve("solution.mat");
    Run.of("lift", sedumi, SOLUTION, "-o", lifted).answers("primal     -42.66666");
    Run.of("lift", HAMMING, lifted).answers("feasible and optimal", "primal     42.66666");
  }

  @Test
  void badInputWritesNothing() throws IOException {
    Path out = folder.resolve("out.sol");
    Path pentagon = Run.example("pentagon.dat-s");
    Run.of("lift", pentagon, SOLUTION, "-o", out).refuses("reduced.sol: ");
    Run.fed("0 0\n", "lift", HAMMING, "-", "-o", out).refuses("standard input: it is not feasible");
    Run.of("reduce", HAMMING, "-o", out).refuses(".dat-s, .mat");
    assertFalse(Files.exists(out));
    Path clash = Files.writeString(folder.resolve("a.dat-s"), "2\n1\n1\n1 3\n1 1 1 1 1\n2 1 1 1 2");
    Run.of("reduce", clash).refuses("a.dat-s: constraint 2 contradicts");
    Run.of("reduce", clash, "-o", clash).refuses("it is an input file");
  }
}
