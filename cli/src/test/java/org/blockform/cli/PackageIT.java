package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The zip, installed in a path with spaces and without its native libraries. */
@DisabledOnOs(OS.WINDOWS)
class PackageIT {
  private static final String VERSION = System.getProperty("project.version");

  @TempDir static Path folder;
  private static Path home;
  private static Shell shell;

  @BeforeAll
  static void install() throws Exception {
    String name = "blockform-" + VERSION;
    try (ZipFile zip = new ZipFile(Run.PROJECT.resolve("cli/target/" + name + ".zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !entry.getName().matches(".*-(linux|macosx)-.*\\.jar")) {
          Path file = folder.resolve("my programs").resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
        }
      }
    }
    home = folder.resolve("my programs").resolve(name);
    shell = new Shell(folder);
    Run first =
        shell.run("ln -s my*/*/bin/blockform . && chmod +x blockform && ./blockform --version");
    assertEquals(new Run(0, "blockform " + VERSION + "\n", ""), first);
  }

  @Test
  void runsTheMainJobWithoutWarnings() throws Exception {
    Run run = shell.run("./blockform analyze my*/*/examples/paper/sl2-9.json");
    assertEquals("", run.answers("1, 1, 2, 2, 3", "S⁻¹ A1 S").err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=C", "LANG=xx_YY.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8"})
  @EnabledOnOs(OS.LINUX)
  void opensAnyFileNameInAPlainOrMissingLocale(String locale) throws Exception {
    shell
        .run("echo '[1 0; 0 2]' > 'ü.txt'; " + locale + " ./blockform diagonalize ü.txt; rm ü.txt")
        .answers("1, 1");
  }

  @Test
  void withoutNativesItUsesDoubleAndSaysSo() throws Exception {
    writeTridiagonal(120);
    shell.run("./blockform backends").answers("lapack   unavailable", "double   available");
    shell.run("./blockform diagonalize large.mtx").answers("backend    double", "lapack");
    shell.run("./blockform diagonalize large.mtx --backend lapack").refuses("cannot run here");
  }

  @Test
  void lackOfMemoryIsAMessage() throws Exception {
    writeTridiagonal(1500);
    Run run = shell.run("BLOCKFORM_OPTS=-Xmx48m ./blockform commutant large.mtx");
    assertTrue(run.status() >= 2 && run.err().contains("BLOCKFORM_OPTS=-Xmx"), run::toString);
    assertTrue(run.out().isEmpty() && run.err().lines().count() <= 2, run::toString);
  }

  @Test
  void aSectorThatDoesNotFitStaysWhole() throws Exception {
    writeTridiagonal(1500);
    shell
        .run("BLOCKFORM_OPTS=-Xmx48m ./blockform diagonalize large.mtx")
        .answers("750, 750", "finest     unknown", "BLOCKFORM_OPTS=-Xmx");
  }

  @Test
  void aBadOptionForJavaIsNotTheAnswerNo() throws Exception {
    Run run = shell.run("BLOCKFORM_OPTS=-Xmx8gb ./blockform backends").exits(3);
    assertTrue(run.err().contains("BLOCKFORM_OPTS") && run.err().lines().count() == 1, run::err);
  }

  @Test
  void aSignalStopsItCleanly() throws Exception {
    // Opening the pipe waits for its reader, so the signal comes while the job runs.
    Run run =
        shell.run(
            "mkfifo pipe; ./blockform diagonalize pipe -o never.json &"
                + " exec 3>pipe; kill $!; wait $!");
    assertEquals(new Run(143, "", "blockform: interrupted\n"), run);
    assertFalse(Files.exists(folder.resolve("never.json")));
  }

  @Test
  void theWindowsScriptHasItsLineEnds() throws IOException {
    assertTrue(Files.readString(home.resolve("bin/blockform.bat")).startsWith("@echo off\r\n"));
  }

  @Test
  void everyJarHasAModuleNameOrAListedLicence() throws IOException {
    String licences = Markdown.text("docs/dependencies.md").toLowerCase(Locale.ROOT);
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      for (Path path : jars.toList()) {
        String name = path.getFileName().toString();
        if (name.startsWith("blockform-")) {
          try (JarFile jar = new JarFile(path.toFile())) {
            assertNotNull(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"));
          }
        } else {
          String version = Markdown.matches("-(\\d[\\d.]*\\d)", name).get(0);
          String row = "(?s).*" + name.split("-", -1)[0] + "[^\n]*\\| \\Q" + version + "\\E.*";
          assertTrue(licences.matches(row), name);
        }
      }
    }
  }

  private static void writeTridiagonal(int size) throws IOException {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append(size + " " + size + " " + (size - 1) + "\n");
    for (int row = 2; row <= size; row++) {
      text.append(row + " " + (row - 1) + " 0.5\n");
    }
    Files.writeString(folder.resolve("large.mtx"), text);
  }
}
