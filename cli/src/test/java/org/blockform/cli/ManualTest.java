package org.blockform.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs what the manual shows, in a scratch working folder with a copy of the examples.
 *
 * <p>In a {@code console} block, each line after a command must be in its output, in order, and
 * {@code …} stands for any text. The status must be 0, or what a following {@code echo $?} shows.
 */
class ManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?:echo '(.*)' \\| )?(?:\\./)?blockform ([^#]*?) *(?:#.*)?");

  @TempDir Path folder;

  @BeforeAll
  static void copyExamples() throws IOException {
    try (Stream<Path> files = Files.walk(Run.example(""), 2)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = Path.of(Run.PROJECT.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/command-line.md",
        "docs/java-api.md",
        "docs/backends-and-tolerance.md",
        "docs/example-semidefinite-program.md",
        "docs/algebra.md",
        "docs/example-lie-algebra.md",
        "docs/networks.md",
        "docs/semidefinite-programs.md",
        "docs/example-network.md",
        "docs/example-spin-chain.md"
      })
  void theCodeOfAPageDoesWhatItShows(String page) throws Exception {
    int commands = 0;
    StringBuilder java = new StringBuilder();
    for (Markdown.Block block : Markdown.blocks(page)) {
      switch (block.language()) {
        case "console" -> commands += session(block.code());
        case "sh" -> commands += session(block.code().replaceAll("(?m)^", "\\$ "));
        case "java" -> java.append(block.code());
        default -> {}
      }
    }
    if (!java.isEmpty()) {
      JavaSnippet.check(java.toString(), folder);
    }
    assertTrue(commands > 0 || !java.isEmpty(), "nothing was run");
  }

  @Test
  void theExamplesInTheHelpWork() {
    for (Command command : Command.values()) {
      assertEquals(1, session("$ " + command.example()));
    }
  }

  @Test
  void theReferenceNamesEveryCommandAndOption() throws IOException {
    String page = Markdown.text("docs/command-line.md");
    for (Command command : Command.values()) {
      assertTrue(page.contains("`" + command.word()), command::word);
    }
    for (Option option : Option.values()) {
      assertTrue(page.contains("`" + option.flag()), option::flag);
    }
  }

  @Test
  void everyPageIsListedAndEveryLinkLeadsToAFile() throws IOException {
    List<String> pages = new ArrayList<>(List.of("README.md"));
    try (Stream<Path> files = Files.list(Run.PROJECT.resolve("docs"))) {
      files.map(file -> "docs/" + file.getFileName()).forEach(pages::add);
    }
    for (String page : pages.stream().filter(name -> name.endsWith(".md")).toList()) {
      assertTrue(page.equals("README.md") || Markdown.text("README.md").contains(page), page);
      String prose = Markdown.text(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
      for (String link : Markdown.matches("]\\(([^):#]+)[#)]", prose)) {
        assertTrue(
            Files.exists(Run.PROJECT.resolve(page).resolveSibling(link)), page + ": " + link);
      }
    }
  }

  /** Returns how many commands were run; those of other programs are passed over. */
  private static int session(String transcript) {
    int commands = 0;
    String[] steps = transcript.split("(?m)^\\$ ", -1);
    for (int k = 1; k < steps.length; k++) {
      List<String> lines = steps[k].lines().toList();
      Matcher command = COMMAND.matcher(lines.isEmpty() ? "" : lines.get(0));
      if (command.matches()) {
        String input = Objects.requireNonNullElse(command.group(1), "");
        Run run = Run.fed(input, (Object[]) command.group(2).replace("'", "").split(" +", -1));
        boolean shown = k + 1 < steps.length && steps[k + 1].startsWith("echo $?");
        run.exits(shown ? Integer.parseInt(steps[k + 1].lines().toList().get(1)) : 0);
        assertShows(lines.subList(1, lines.size()), run.err() + run.out());
        commands++;
      }
    }
    return commands;
  }

  private static void assertShows(List<String> expected, String output) {
    Iterator<String> actual = output.lines().iterator();
    for (String line : expected) {
      if (!line.strip().equals("…")) {
        String pattern = Pattern.quote(line).replace("…", "\\E.*\\Q");
        boolean found = false;
        while (!found && actual.hasNext()) {
          found = actual.next().matches(pattern);
        }
        assertTrue(found, () -> "no line '" + line + "' in:\n" + output);
      }
    }
  }
}
