package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final Path SL2 = Run.example("paper/sl2-9.json");
  private static final Path COMMUTING = Run.example("paper/commuting-3.json");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"exact", "double"})
  void theStructureComesBeforeTheRuledMatrices(String backend) {
    Run run =
        Run.of("diagonalize", "--backend", backend, SL2)
            .answers("classes    0, 0, 1, 1, 2", "S⁻¹ A3 S =", "─┼─");
    assertTrue(run.out().lines().findFirst().orElseThrow().endsWith("5 blocks (1, 1, 2, 2, 3)"));
    assertEquals(run, Run.of("diagonalize", SL2, "--backend=" + backend));
  }

  @Test
  void oneBlockIsAnAnswer() {
    Run.of("triangularize", Run.example("spin-half.txt"))
        .answers("no simultaneous block triangularization");
    Run.of("diagonalize", COMMUTING).answers("no simultaneous block diagonalization");
  }

  @Test
  void jsonStandsAloneOnStandardOutput() {
    Run run = Run.of("triangularize", SL2, "--json", "--explain", "-o", folder.resolve("r.npz"));
    String report = run.answers().out().replaceAll("\\s", "");
    assertTrue(report.matches("\\{.*\"sizes\":\\[1,1,2,2,3].*}"), report);
    assertTrue(report.contains("\"explanation\""), report);
    assertTrue(Files.exists(folder.resolve("r.npz")));
  }

  @Test
  void standardInputJoinsTheFiles() throws IOException {
    Path first = Files.writeString(folder.resolve("a b.txt"), "[1 0; 0 2]");
    Run.fed("[0 1; 1 0]", "diagonalize", first, "-").answers("2 matrices of size 2", "One block");
  }

  @Test
  void theFieldDecidesWhetherARotationSplits() {
    Run.fed("[0 -1; 1 0]", "diagonalize", "-").answers("2 blocks (1, 1)");
    Run.fed("[0 -1; 1 0]", "diagonalize", "-", "--over", "real").answers("types      complex");
    Run.fed("[0 -1; 1 0]", "diagonalize", "-", "--modulus", 5).answers("2 blocks (1, 1)");
    Run.fed("[0 -1; 1 0]", "diagonalize", "-", "--modulus", 7).answers("One block");
    Run.fed("[0 -1; 1 0]", "diagonalize", "-", "--modulus", 7, "--by", "unitary")
        .refuses("unitary");
  }

  @Test
  void irrationalEntriesAreNamedOrGivenToTheDigitsAsked() {
    String cubeRoots = "[0 0 2; 1 0 0; 0 1 0]";
    Run.fed(cubeRoots, "diagonalize", "-", "--by", "invertible").answers("is the root of x^3");
    Run.fed(cubeRoots, "diagonalize", "-", "--by", "invertible", "--digits", 50)
        .answers("1.259921049894873164767210607278228350570251464701");
  }

  @Test
  void aToleranceThatHasNoEffectIsPointedOut() {
    String noisy = "[1000 1; 0 2000] [3000 0; 1 1000]";
    Run exact = Run.fed(noisy, "diagonalize", "-", "--tolerance", 0.01).answers("One block");
    assertTrue(exact.err().contains("--backend double"), exact::err);
    Run floating = Run.fed(noisy, "diagonalize", "-", "--tolerance", 0.01, "--backend", "double");
    assertEquals("", floating.answers("2 blocks").err());
  }

  @Test
  void aChangedResultFailsToVerify() throws IOException {
    Path saved = folder.resolve("result.json");
    Run.of("diagonalize", SL2, "-o", saved).answers("Saved");
    Run.of("verify", saved, SL2).answers("holds");
    String text = Files.readString(saved);
    Files.writeString(saved, text.replaceFirst("(?s)(\"blocks\".*?)\"0\"", "$1\"5\""));
    Run.of("verify", saved, SL2).exits(1, "does not hold");
    Run.of("verify", saved, SL2, "--json").exits(1, "false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--backend=exact", "--backend=double", "--modulus=7"})
  void everyFormOfAnAnalysisIsVerified(String option) throws IOException {
    Path set = Files.writeString(folder.resolve("set.txt"), "[0 0 2; 1 0 0; 0 1 0]");
    Path saved = folder.resolve("analysis.json");
    Path verdict = folder.resolve("verdict.json");
    Run.of("analyze", set, option, "-o", saved).answers();
    Run.of("verify", saved, set, "-o", verdict).answers("holds");
    assertTrue(Files.readString(verdict).contains("\"holds\": true"));
    String text = Files.readString(saved);
    for (String form : List.of("triangular", "invertible")) {
      Files.writeString(
          saved,
          text.replaceFirst(
              "(?s)(\"" + form + "\": \\{.*?\"blocks\":[\\s\\[]*)[^,\\]]*", "$1\"5\""));
      Run.of("verify", saved, set).exits(1, "In the " + form + " form");
    }
  }

  @ParameterizedTest
  @CsvSource({"n, 8", "count, 2", "exact, true", "residual, 0.5"})
  void aResultThatContradictsItselfIsRefused(String key, String value) throws IOException {
    Path saved = folder.resolve("result.json");
    Run.of("diagonalize", SL2, "--backend", "double", "-o", saved).answers();
    Files.writeString(
        saved, Files.readString(saved).replaceFirst("(\"" + key + "\": )[^,]*", "$1" + value));
    Run.of("verify", saved, SL2).refuses("\"" + key + "\" contradicts");
  }

  @Test
  void savedSubspacesAreNumberedAsInTheReport() throws IOException {
    Path arrays = folder.resolve("subspaces.npz");
    Path tex = folder.resolve("subspaces.tex");
    Run.of("subspaces", COMMUTING, "-o", arrays, "-o", tex).answers("V0         dimension 0");
    assertTrue(Files.readString(tex).contains("V_{0} = 0"));
    try (ZipFile zip = new ZipFile(arrays.toFile())) {
      assertTrue(zip.getEntry("V0.npy") != null && zip.getEntry("V6.npy") == null);
    }
  }

  @Test
  void differentSetsAreNotEquivalent() {
    Path pauli = Run.example("spin-half.txt");
    Run.fed("[0 1; 1 0] [0 i; -i 0] [1 0; 0 -1]", "equivalent", pauli, "-", "--explain")
        .exits(1, "not equivalent", "second     one block");
  }

  @Test
  void aCommutingMatrixIsExplainedOrRefused() {
    Path own = Run.example("paper/commuting-3-commuting.txt");
    Run.of("diagonalize", COMMUTING, "--commuting", own, "--explain")
        .answers("2 blocks (1, 2)", "multiplicity", "Generalized eigenspace of 0");
    Run.fed("[1 0 0; 0 2 0; 0 0 3]", "diagonalize", COMMUTING, "--commuting", "-").refuses("A1");
    Run.of("diagonalize", COMMUTING, "--commuting", COMMUTING).refuses("holds 2 matrices");
  }

  @Test
  void subspacesComeAsAListOrAsFamilies() {
    Run.of("subspaces", COMMUTING, "--explain")
        .answers("1, 2, 2, 1", "contains V3, V4", "Restriction of A1 to V1");
    Run.of("subspaces", SL2).answers("infinitely many", "c1 B1 + c2 B2");
  }

  @Test
  void largeResultsAreSummarised() {
    String entries =
        IntStream.rangeClosed(1, 60)
            .mapToObj(k -> k + " " + k + " 1\n")
            .collect(Collectors.joining());
    String matrix = "%%MatrixMarket matrix coordinate real general\n60 60 60\n" + entries;
    for (String command : List.of("analyze", "diagonalize", "subspaces", "commutant")) {
      Run run = Run.fed(matrix, command, "-", "--explain", "--backend", "double").answers();
      assertTrue(run.out().length() < 6000 && run.out().contains("too large"), run::out);
    }
  }

  @Test
  void outputIgnoresTheLocale() {
    Object[] words = {"analyze", Run.example("four-decimals.csv"), "--tolerance", "0.001"};
    Run expected = Run.of(words).answers("2, 2, 3");
    Locale original = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertEquals(expected, Run.of(words));
    } finally {
      Locale.setDefault(original);
    }
  }
}
