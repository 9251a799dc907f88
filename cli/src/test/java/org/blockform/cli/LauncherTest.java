package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script at the root, with a Maven that counts its runs and builds a program that echoes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build >> ../builds
      echo noise
      sleep 0.1
      [ -f broken ] && exit 1
      mkdir -p cli/target/quick/package/bin
      echo 'printf "<%s>" "$@"' > cli/target/quick/package/bin/blockform
      """;

  @TempDir Path folder;

  @BeforeEach
  void createCheckout() throws Exception {
    Path sources = Files.createDirectories(folder.resolve("a checkout/formats/src/main"));
    Files.writeString(sources.resolve("Source.java"), "");
    Files.copy(Run.PROJECT.resolve("blockform"), folder.resolve("a checkout/blockform"));
    Files.writeString(folder.resolve("mvn"), MAVEN);
    run("chmod +x mvn 'a checkout/blockform'; ln -s 'a checkout/blockform' link").answers();
  }

  @Test
  void buildsOnceAndPassesArgumentsUnchanged() throws Exception {
    Run first = run("./link 'a b' '*' ''");
    assertEquals("<a b><*><>", first.out());
    assertTrue(first.err().contains("building"));
    assertEquals(new Run(0, "<x>", ""), run("cd 'a checkout/formats' && ../blockform x"));
    assertEquals(1, builds());
  }

  @Test
  void aChangedOrDeletedSourceIsRebuilt() throws Exception {
    run("./link; touch 'a checkout/formats/src/main/Source.java'; ./link").answers();
    assertEquals(2, builds());
    run("rm 'a checkout/formats/src/main/Source.java'; ./link").answers();
    assertEquals(3, builds());
  }

  @Test
  void twoStartsShareOneBuild() throws Exception {
    run("./link a & ./link b; wait").answers("<a>", "<b>");
    assertEquals(1, builds());
  }

  @Test
  void theLockOfADeadBuildIsTakenOver() throws Exception {
    String work = "'a checkout/cli/target/quick'";
    run("mkdir -p %1$s; sh -c \"ln -s \\$\\$ %1$s/lock\"; ./link a".formatted(work)).answers("<a>");
  }

  @Test
  void aFailedBuildIsReportedAndTriedAgain() throws Exception {
    Run failed = run("touch 'a checkout/broken'; ./link a").exits(3);
    assertEquals("", failed.out());
    assertTrue(failed.err().contains("the build failed"));
    run("rm 'a checkout/broken'; ./link a").answers("<a>");
  }

  private Run run(String script) throws IOException, InterruptedException {
    return new Shell(folder).run("PATH=$PWD:$PATH\n" + script);
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}
