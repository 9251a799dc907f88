package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Label;
import org.blockform.tck.internal.Rule;
import org.junit.jupiter.api.Test;

/** The manual lists exactly the rules that there are. */
class ManualTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (\\d+\\.\\d+) \\| (.*?) \\|");

  @Test
  void listsEveryRule() throws IOException {
    List<String> labels =
        Stream.of(BackendTck.class.getDeclaredClasses())
            .flatMap(group -> Stream.of(group.getSuperclass().getDeclaredMethods()))
            .filter(method -> method.isAnnotationPresent(Rule.class))
            .map(ManualTest::label)
            .sorted()
            .toList();
    String manual = Files.readString(Path.of("../docs/tck.md"));
    assertEquals(
        labels,
        ROW.matcher(manual)
            .results()
            .map(row -> row.group(1) + " " + row.group(2))
            .sorted()
            .toList());
  }

  private static String label(Method rule) {
    return rule.getAnnotation(Label.class).value();
  }
}
