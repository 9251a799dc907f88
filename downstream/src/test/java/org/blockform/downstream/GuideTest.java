package org.blockform.downstream;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuideTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

  @Test
  void showsOnlyCodeThatIsTested() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> paths = Files.walk(ROOT.resolve("examples/parametric-backend/src"))) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        sources.append(withoutSpace(Files.readString(path)));
      }
    }
    String guide = Files.readString(ROOT.resolve("docs/writing-a-backend.md"));
    List<String> blocks = JAVA_BLOCK.matcher(guide).results().map(block -> block.group(1)).toList();
    assertFalse(blocks.isEmpty());
    for (String block : blocks) {
      assertTrue(sources.indexOf(withoutSpace(block)) >= 0, "not in the example:\n" + block);
    }
  }

  private static String withoutSpace(String code) {
    return code.replaceAll("\\s", "");
  }
}
