package org.blockform.downstream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example's jar, given to the packaged command line through BLOCKFORM_CLASSPATH. */
class PluggedBackendTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final String PACKAGE = "blockform-" + System.getProperty("project.version");
  private static final Path EXAMPLE = ROOT.resolve("downstream/target/examples/parametric-backend");

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    try (FileSystem zip =
            FileSystems.newFileSystem(ROOT.resolve("cli/target/" + PACKAGE + ".zip"));
        Stream<Path> paths = Files.walk(zip.getPath(PACKAGE))) {
      for (Path path : paths.toList()) {
        Files.copy(path, folder.resolve(path.toString()));
      }
    }
  }

  @Test
  void triangularizesAFamilyAndVerifiesTheSavedResult() throws Exception {
    String report = run(0, "triangularize", "--backend", "parametric", "--json", "-o", "out.json");
    assertTrue(report.replaceAll("\\s", "").contains("\"sizes\":[1,2]"), report);
    assertTrue(report.contains("Q(t)"), report);
    run(0, "verify", "out.json");
  }

  @Test
  void refusesAUnitaryForm() throws Exception {
    String message = run(2, "diagonalize", "--backend", "parametric", "--by", "unitary");
    assertTrue(message.contains("invertible"), message);
  }

  private static String run(int status, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", PACKAGE + "/bin/blockform"));
    command.addAll(List.of(arguments));
    command.add(EXAMPLE.resolve("family.json").toString());
    Path output = folder.resolve("output.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("BLOCKFORM_CLASSPATH", EXAMPLE.resolve("target/parametric-backend.jar").toString());
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the command did not end");
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(output);
    assertEquals(status, process.exitValue(), text);
    return text;
  }
}
