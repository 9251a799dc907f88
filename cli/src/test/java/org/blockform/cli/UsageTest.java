package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void helpShowsAnExampleAndEveryOption(Command command) {
    Run.of("--help").answers(command.example());
    Run help = Run.of(command.word(), "--help").answers(command.example());
    command.options().forEach(option -> help.answers(option.flag()));
    assertEquals(help, Run.of("help", command.word()));
  }

  @Test
  void withoutArgumentsTheUsageIsAnError() {
    Run run = Run.of().exits(2);
    assertEquals("", run.out());
    assertTrue(run.err().contains("triangularize"));
  }

  @Test
  void completionKnowsCommandsOptionsValuesAndFiles() {
    Run.of("completion").answers("complete -F", "subspaces", "--hermitian", "lapack", "compgen -f");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          analyse - | Did you mean analyze?
          diag - | Did you mean diagonalize?
          frobnicate | The commands are: analyze
          --json analyze - | expected a command before '--json'
          --backend double analyze - | The commands are: analyze
          analyze - --json=false | --json
          verify r.json - -o v.npz | saves files that end in .json
          diagonalize - -o r.dat-s | needs an input in SDPA
          analyze | takes FILE..., but got no file
          equivalent a b c | takes FIRST SECOND, but got 3 files
          backends a | takes no file
          analyze - --tolerence=1e-3 | Did you mean --tolerance?
          analyze - --hermitian | analyze does not take --hermitian
          analyze - --seed | --seed
          analyze - --seed 1 --seed 2 | only once
          analyze - --seed 1.5 | --seed takes a whole number
          analyze - --tolerance 0,001 | --tolerance takes a number
          analyze - --tolerance NaN | --tolerance takes a number
          analyze - --tolerance -1 | between 0 and 1
          analyze - --over reals | Did you mean real?
          analyze - --backend duoble | Did you mean double?
          analyze - --modulus 6 | not a prime
          analyze - - | only once
          verify - - | must be a file
          analyze @missing | @missing
          diagonalize - --commuting c --by unitary | leave out --by unitary
          diagonalize - -o result.docx | .json, .npz
          triangularize p.dat-s -o r.dat-s | comes from diagonalize
          diagonalize p.dat-s -o r.dat-s --over complex | over the reals
          """)
  void badUsageNamesTheCause(String line, String message) {
    Run.fed("[1 2; 3 4]", (Object[]) line.split(" ", -1)).refuses(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"matrices": []} | empty
          [[[1, 2], [3]]] | A1
          [[[1, 2, 3], [4, 5, 6]]] | not square
          [[[1]], [[1, 0], [0, 1]]] | A2
          [[[1, NaN], [0, 1]]] | NaN
          [[[1, "Infinity"], [0, 1]]] | finite
          """)
  void badMatricesNameTheFileAndTheCause(String content, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), content);
    Run.of("diagonalize", file, "--json").refuses("bad.json", message);
  }

  @Test
  void aBadOutputPathIsRefusedBeforeReading() {
    Run run = Run.of("diagonalize", "absent.json", "-o", folder.resolve("nowhere/result.json"));
    run.refuses("nowhere");
    assertFalse(run.err().contains("absent.json"));
  }

  @Test
  void anEmptyFileNameIsNotTheCurrentFolder() {
    Run.of("analyze", "").refuses("file name is empty");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("set.json"), "[[[1]]]");
    Run.of("diagonalize", file, "-o", folder.resolve("./set.json")).refuses("an input file");
    assertEquals("[[[1]]]", Files.readString(file));
  }
}
