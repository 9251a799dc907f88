package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @Test
  void blocksAreRuledOff() {
    String[][] cells = {{"1", "-20", "3"}, {"0", "1/2", "4"}, {"0", "5", "sqrt(2)"}};
    assertEquals(
        List.of(
            " 1 │ -20        3", //
            "───┼──────────────",
            " 0 │ 1/2        4",
            " 0 │   5  sqrt(2)"),
        MatrixTable.lines(cells, List.of(1, 2), List.of(1, 2)));
  }

  @ParameterizedTest
  @CsvSource({
    "0.70710678, 0, 0.7071",
    "0.99999999, 1e-17, 1",
    "-1e-17, -1, -i",
    "123456.7, 0.5, 123457+0.5i",
    "2.5e-7, -3e20, 2.5e-7-3e20i",
    "0, 0, 0"
  })
  void decimalsAreShort(double real, double imaginary, String text) {
    assertEquals(text, Decimals.complex(real, imaginary, 1e-15));
  }

  @Test
  void longListsAreSummarised() {
    List<Integer> sizes = new ArrayList<>(Collections.nCopies(100, 1));
    sizes.add(7);
    assertEquals("1 ×100, 7", Wording.list(sizes));
    assertEquals(
        "0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, …, 97, 98, 99",
        Wording.list(IntStream.range(0, 100).boxed().toList()));
  }

  @Test
  void namesCannotSteerTheTerminal() {
    assertEquals("a?[2Jb", Wording.printable("a\033[2Jb"));
  }

  @Test
  void aBackendThatCannotLoadIsListedWithItsReason() {
    List<Backends.Status> statuses =
        List.of(new Backends.Status("lapack", "OpenBLAS", Optional.of("no \"native\" library")));
    assertTrue(BackendsReport.text(statuses).contains("unavailable  no \"native\" library"));
    assertTrue(
        BackendsReport.json(statuses)
            .contains("\"available\":false,\"reason\":\"no \\\"native\\\" library\""));
  }
}
