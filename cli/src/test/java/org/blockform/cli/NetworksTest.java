package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From an edge list to a report and a saved result. */
class NetworksTest {
  private static final Path EDGES = Run.example("network/edges.txt");

  @TempDir Path folder;

  @Test
  void aSavedNetworkIsVerifiedWithItsNodesAndClusters() throws IOException {
    Path saved = folder.resolve("result.json");
    Run.of("analyze", EDGES, "--graph=undirected", "--clusters=auto", "--sparse", "-o", saved)
        .answers("lives on the clusters");
    Run.of("verify", saved, EDGES, "--graph=undirected", "--clusters=auto").answers();
    Run.of("verify", saved, EDGES, "--graph=undirected").exits(1, "none were given");
    Files.writeString(saved, Files.readString(saved).replace("\"hub\"", "\"other\""));
    Run.of("verify", saved, EDGES, "--graph=undirected", "--clusters=auto").exits(1, "other nodes");
  }

  @Test
  void matricesTakeClustersToo() {
    Run.fed("[0 1 0; 1 0 1; 0 1 0]", "diagonalize", "-", "--clusters", "auto", "--json")
        .answers("\"sizes\": [1,2]", "\"clusters\": [0,1,0]", "\"supports\"");
  }

  @Test
  void badInputNamesItsPlace() throws IOException {
    Run.fed("a b\nc\n", "diagonalize", "-", "--graph", "directed")
        .refuses("standard input: line 2");
    Run.of("diagonalize", EDGES, "--graph", "undirectd").refuses("undirected");
    Path clusters = Files.writeString(folder.resolve("clusters.json"), "hub 1\n");
    Run.of("diagonalize", EDGES, "--graph=directed", "--clusters", clusters)
        .refuses("node 'a' has no cluster");
    Run.of("diagonalize", EDGES, "--graph=directed", "--clusters", clusters, "-o", clusters)
        .refuses("it is an input file");
  }

  @Test
  void theReportOfALargeNetworkFitsAScreen() {
    Random random = new Random(1);
    StringBuilder tree = new StringBuilder();
    for (int node = 1; node < 150; node++) {
      tree.append("n" + node + " n" + random.nextInt(1 + node / 3) + "\n");
    }
    Run run =
        Run.fed(
                tree.toString(),
                "diagonalize",
                "-",
                "--graph=undirected",
                "--clusters=auto",
                "--backend=double")
            .answers("more classes", "more clusters");
    assertTrue(run.out().lines().count() <= 50, run::out);
  }
}
