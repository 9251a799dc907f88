package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results that are saved as a product, with the symmetry that gave the first factor. */
class FactoredResultsTest {
  private static final MatrixSet GRID = grid(24);
  private static final BlockForm FORM = Blockform.of(GRID).backend("double").diagonalize();

  @TempDir Path folder;

  @Test
  void theFactorsReadBackAndHold() throws IOException {
    Path file = folder.resolve("grid.json");
    ResultWriter.of(FORM).factored().write(file);
    Claim claim = ResultFiles.readClaim(file);
    assertEquals(2, claim.factors().size());
    assertEquals(FORM.factors(), claim.factors());
    assertEquals(List.of(), claim.blocks());
    assertEquals(FORM.basis().get(5, 7).real(), claim.basis().get(5, 7).real(), 1e-14);
    assertTrue(Blockform.of(GRID).verify(claim).holds());
    Matrix.SparseBuilder other = Matrix.sparse(24 * 24, 24 * 24);
    other.add(0, 1, 1);
    assertFalse(Blockform.of(MatrixSet.of(other.build())).verify(claim).holds());
    assertTrue(ResultFiles.report(FORM).contains("\"largest_orbit\": 8"));
  }

  @Test
  void anArchiveHasATableForEachFactorAndGenerator() throws IOException {
    Path file = folder.resolve("grid.npz");
    ResultWriter.of(FORM).factored().sparse().write(file);
    String generators =
        IntStream.rangeClosed(1, FORM.symmetry().orElseThrow().generators().size())
            .mapToObj(k -> "G" + k + "_entries")
            .collect(Collectors.joining(" "));
    try (ZipFile archive = new ZipFile(file.toFile())) {
      assertEquals(
          "factors S1_entries S2_entries generators " + generators + " sizes classes",
          archive.stream()
              .map(ZipEntry::getName)
              .collect(Collectors.joining(" "))
              .replace(".npy", ""));
    }
  }

  private static MatrixSet grid(int side) {
    Matrix.SparseBuilder links = Matrix.sparse(side * side, side * side);
    for (int row = 0; row < side; row++) {
      for (int column = 1; column < side; column++) {
        int[] ends = {
          row * side + column,
          row * side + column - 1,
          column * side + row,
          (column - 1) * side + row
        };
        for (int end = 0; end < ends.length; end++) {
          links.add(ends[end], ends[end ^ 1], 1);
        }
      }
    }
    return MatrixSet.of(links.build());
  }
}
