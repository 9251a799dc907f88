package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SemidefiniteProgramTest {
  /** Two equal blocks of size 2 that do not split, one that splits into 1 and 1, and a diagonal. */
  private static final String PROGRAM =
      """
      2
      4
      2 2 2 -1
      1.0 -2.50
      0 1 1 2 0.12345678901234567890
      0 2 1 2 0.12345678901234567890
      1 1 1 1 1
      1 2 1 1 1
      1 3 1 2 3
      2 3 1 1 5
      2 3 2 2 5
      2 4 1 1 7
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"exact", "double"})
  void oneCopyOfEachClassIsKeptAndUnsplitBlocksStayAsTheyWere(String backend) throws IOException {
    SemidefiniteProgram program =
        SemidefiniteProgram.read(Files.writeString(folder.resolve("a.dat-s"), PROGRAM));
    Path file = folder.resolve("reduced.dat-s");
    program.writeReduced(
        Blockform.of(program.matrices()).backend(backend).over(Over.REAL).diagonalize(), file);
    assertEquals(
        List.of("2", "2", "2 -3", "1.0 -2.50", "0 1 1 2 0.12345678901234567890", "1 1 1 1 1"),
        Files.readAllLines(file).subList(0, 6));
    List<Matrix> reduced = SemidefiniteProgram.read(file).matrices().matrices();
    Set<String> scalars = new HashSet<>();
    for (int k = 2; k < 5; k++) {
      scalars.add(
          String.format(
              Locale.ROOT,
              "%.9f %.9f",
              reduced.get(1).get(k, k).real(),
              reduced.get(2).get(k, k).real()));
    }
    assertEquals(
        Set.of("3.000000000 5.000000000", "-3.000000000 5.000000000", "0.000000000 7.000000000"),
        scalars);
  }

  @Test
  void otherFormsAreRefusedAndNothingIsWritten() throws IOException {
    SemidefiniteProgram program =
        SemidefiniteProgram.read(Files.writeString(folder.resolve("a.dat-s"), PROGRAM));
    Path file = folder.resolve("reduced.dat-s");
    BlockForm invertible =
        Blockform.of(program.matrices()).backend("double").diagonalize(By.INVERTIBLE);
    assertRefused("orthogonal", () -> program.writeReduced(invertible, file));
    assertRefused("other matrices", () -> program.writeReduced(Samples.floating(), file));
    assertFalse(Files.exists(file));
  }

  @Test
  void copiesThatDifferAreNotDropped() throws IOException {
    SemidefiniteProgram program =
        SemidefiniteProgram.read(
            Files.writeString(folder.resolve("a.dat-s"), "1\n1\n-2\n1\n1 1 1 1 1\n1 1 2 2 2"));
    Map<String, Object> answers = Samples.form(Matrix.of(new long[][] {{1, 0}, {0, 1}}), List.of());
    answers.putAll(
        Map.of(
            "input",
            program.matrices(),
            "form",
            Form.UNITARY,
            "sizes",
            List.of(1, 1),
            "classes",
            List.of(0, 0)));
    assertRefused(
        "the optimum could change",
        () ->
            program.writeReduced(Samples.of(BlockForm.class, answers), folder.resolve("b.dat-s")));
  }
}
