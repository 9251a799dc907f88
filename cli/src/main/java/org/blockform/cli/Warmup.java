package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Runs typical small jobs, so that the start script can archive the classes that they load. */
final class Warmup {
  private static final String EXACT =
      "[[[0, -1, 0, 1], [1, 0, 0, 0], [0, 0, 1, 1], [0, 0, 1, \"1/2\"]]]";
  private static final String REPEATED =
      "A = [0 1 0 0; 1 0 0 0; 0 0 0 1; 0 0 1 0]\nB = [1 0 0 0; 0 -1 0 0; 0 0 -1 0; 0 0 0 1]";
  private static final String FLOATING = "0.5,-1,0\n1,0.5,0\n0,0,2\n";

  private Warmup() {}

  /** The one argument is a folder for scratch files. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    Path folder = Path.of(arguments[0]);
    String json = folder.resolve("result.json").toString();
    String npz = folder.resolve("result.npz").toString();
    for (String matrices : List.of(EXACT, REPEATED, FLOATING)) {
      String file = Files.writeString(folder.resolve("input"), matrices).toString();
      run("analyze", file);
      run("diagonalize", file, "--json", "-o", json, "-o", npz, "--seed", "1", "--over", "complex");
      run("verify", json, file);
      run("triangularize", file, "--backend", "double", "--by", "unitary");
      run("subspaces", file);
      run("commutant", file);
    }
    run("--help");
    run("analyze", "-");
  }

  private static void run(String... words) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(new ByteArrayInputStream("[1 2]".getBytes(UTF_8)), nowhere, nowhere, true);
    Interruption.guard(console, () -> Main.run(List.of(words), console));
  }
}
