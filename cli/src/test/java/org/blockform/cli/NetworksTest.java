package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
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
  void aLaplacianKeepsTheClustersOfItsLinks() {
    String path = "a b 0.1\nb a 0.2\nb c 0.3\n";
    String[] words = {"diagonalize", "-", "--graph=undirected", "--backend=exact"};
    Run.fed(path, (Object[]) words).refuses("another weight");
    Run.fed(path, with(words, "--repeats=sum", "--coupling=laplacian"))
        .answers("sizes      1, 1, 1", "9/10");
    Run.fed(path, with(words, "--repeats=sum", "--coupling=laplacian", "--clusters=auto", "--json"))
        .answers("\"sizes\": [1,2]", "\"clusters\": [0,1,0]");
    Run.fed(path, with(words, "--rows")).refuses("--graph");
    Run.fed("[1]", "diagonalize", "-", "--repeats=sum").refuses("--graph");
  }

  @Test
  void rowsTransposeWhatIsWrittenOutButNoPermutation() throws IOException {
    Path columns =
        Files.writeString(folder.resolve("b.txt"), "[1 0 0; 2 3 0; 0 0 4]\n[0 0 1; 1 0 0; 0 1 0]");
    String module = "a := [[1,2,0],[0,3,0],[0,0,4]];; p := PermList([2,3,1]);; b := Foo(a);;";
    Path saved = folder.resolve("result.json");
    Run.fed(module, "triangularize", "-", "--matrices=a,p", "--rows", "-o", saved).answers();
    Run.of("verify", saved, columns).answers();
    Run.fed(module, "verify", saved, "-", "--matrices=a,p").exits(1, "--rows");
  }

  private static Object[] with(String[] words, String... more) {
    return Stream.concat(Stream.of(words), Stream.of(more)).toArray();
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
