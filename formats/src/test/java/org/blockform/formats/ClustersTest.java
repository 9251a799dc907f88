package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.Network.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clusters of a network, found or read. A tilde stands for a line end. */
class ClustersTest {
  private static final Network PATH = EdgeListTest.read("2 3~1 2", Kind.UNDIRECTED);

  @TempDir Path folder;

  @Test
  void theEquitablePartitionIsThatOfPlainRefinement() {
    Random random = new Random(4);
    for (int round = 0; round < 1500; round++) {
      int n = 1 + random.nextInt(14);
      long[][][] layers = new long[2][n][n];
      boolean symmetric = random.nextBoolean();
      for (int link = random.nextInt(2 * n); link > 0; link--) {
        long[][] layer = layers[random.nextInt(8) / 7];
        int u = random.nextInt(n);
        int v = random.nextInt(n);
        layer[v][u] = round % 2 == 0 ? 1 : random.nextInt(6) - 2;
        layer[u][v] = symmetric ? layer[v][u] : layer[u][v];
      }
      List<Integer> expected = refined(layers);
      assertEquals(expected, equitable(MatrixSet.of(layers)));
      // Tenths do not add up exactly as doubles.
      Matrix complex =
          Matrix.of(n, n, (v, u) -> Value.of(layers[0][v][u] * 0.1, layers[1][v][u] * 0.1));
      assertEquals(expected, equitable(MatrixSet.of(complex)));
    }
  }

  @Test
  void aLongPathFoldsInTheMiddle() {
    int n = 200_001;
    Matrix.SparseBuilder path = Matrix.sparse(n, n);
    for (int node = 1; node < n; node++) {
      path.add(node, node - 1, 1);
      path.add(node - 1, node, 1);
    }
    List<Integer> clusters = equitable(MatrixSet.of(path.build()));
    for (int node = 0; node < n; node++) {
      assertEquals(Math.min(node, n - 1 - node), clusters.get(node));
    }
  }

  @Test
  void weightsThatDifferBeyondRoundingPartTheirNodes() {
    assertEquals(
        List.of(0, 1, 2),
        EdgeListTest.read("a b 1~a c 1.000000000001", Kind.DIRECTED)
            .withEquitableClusters()
            .clusters());
    assertRefused("give them in a file", () -> equitable(MatrixSet.of(new String[][] {{"t"}})));
    assertRefused(
        "modulo 2",
        () -> EdgeListTest.read("a b~b c", Kind.DIRECTED).modulo(2).withEquitableClusters());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 end~2 middle~1 end",
        "end~middle~end",
        "cluster,node~end,1.0~middle,2.0~end,3E+00",
        ",cluster~1,end~2,middle~3,end",
        "cluster~end~middle~end",
        "node,cluster~1,end~2,middle~3,end~3,end",
        "Id,Label,timeset,modularity_class~1,A,,end~2,B,,middle~3,C,,end"
      })
  void everyKindOfFileGivesTheSameClusters(String text) throws IOException {
    for (Network network : List.of(PATH, Network.of(PATH.matrices()))) {
      Network clustered = network.withClusters(file(text));
      assertEquals(List.of(0, 1, 0), clustered.clusters());
      assertEquals(List.of("end", "middle"), clustered.clusterNames());
      assertEquals(List.of("A1", "clusters"), clustered.matrices().names());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1 a~3 a | node '2' has no cluster",
        "1 a~2~3 a | line 2: node '2' has no cluster",
        "a~b | there are 2 labels for 3 nodes, so node '3' has no cluster",
        "1 a~2 b~3 a~1 b | line 4: node '1' is in cluster 'a' already",
        "who where~1 a~2 b~3 a | line 1: there is no node 'who'",
        "1 a x~2 b y | line 1: expected 'node cluster'"
      })
  void aBadFileIsRefusedWithItsPlace(String text, String message) throws IOException {
    Path file = file(text);
    assertRefused(file + ": " + message, () -> PATH.withClusters(file));
  }

  @Test
  void aFileAddsNodesToEdgeListsButOnlyNumbersTheRowsOfMatrices() throws IOException {
    Network grown = PATH.withClusters(file("0 alone~1 a~2 a~3 b"));
    assertEquals(List.of("0", "1", "2", "3"), grown.nodes());
    assertEquals(
        "[[0, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]]",
        grown.matrices().matrices().get(0).toString());
    assertTrue(grown.matrices().notes().toString().matches(".*adds 1 node.*not equitable.*"));
    Network rows = Network.of(PATH.matrices());
    assertEquals(List.of(0, 1, 0), rows.withClusters(file("0 a~1 b~2 a")).clusters());
    Path beyond = file("1 a~2 b~3 a~4 a");
    assertRefused("line 4: there is no node '4'", () -> rows.withClusters(beyond));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "double"})
  void eachClassLivesOnItsClusters(String backend) {
    Network tree =
        EdgeListTest.read("r a~r b~r c~a a1~a a2~b b1~b b2~c c1~c c2", Kind.UNDIRECTED)
            .withEquitableClusters();
    Blockform problem = Blockform.of(tree.matrices()).backend(backend);
    for (BlockForm form :
        List.of(
            problem.diagonalize(), problem.diagonalize(By.INVERTIBLE), problem.triangularize())) {
      assertEquals(List.of(List.of(2), List.of(1, 2), List.of(0, 1, 2)), tree.supports(form));
    }
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("clusters.txt"), text.replace('~', '\n'));
  }

  private static List<Integer> equitable(MatrixSet set) {
    return Network.of(set).withEquitableClusters().clusters();
  }

  /** Splits by the full table of received weights, n times. */
  private static List<Integer> refined(long[][][] layers) {
    int n = layers[0].length;
    List<Integer> cells = Collections.nCopies(n, 0);
    for (int round = 0; round < n; round++) {
      Map<List<Long>, Integer> numbers = new HashMap<>();
      List<Integer> finer = new ArrayList<>();
      for (int v = 0; v < n; v++) {
        List<Long> key = new ArrayList<>(Collections.nCopies(layers.length * n, 0L));
        for (int k = 0; k < layers.length * n; k++) {
          int place = k / n * n + cells.get(k % n);
          key.set(place, key.get(place) + layers[k / n][v][k % n]);
        }
        key.add((long) cells.get(v));
        numbers.putIfAbsent(key, numbers.size());
        finer.add(numbers.get(key));
      }
      cells = finer;
    }
    return cells;
  }
}
