package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles and runs the Java statements of a page, in order, as the body of one method. */
final class JavaSnippet {
  private JavaSnippet() {}

  /** The comments behind the {@code println} calls must be what they print. */
  static void check(String code, Path folder) throws Exception {
    Map<Boolean, String> parts =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String source =
        "%s\npublic class Snippet { public static void run(java.io.PrintStream out) throws Exception {\n%s\n}}"
            .formatted(parts.get(true), parts.get(false).replace("System.out", "out"));
    Path file = Files.writeString(folder.resolve("Snippet.java"), source);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    String[] options = {"-proc:none", "-encoding", "UTF-8", "-cp", classPath, file.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options);
    assertEquals(0, status, messages::toString);

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Snippet")
          .getMethod("run", PrintStream.class)
          .invoke(null, new PrintStream(printed, true, UTF_8));
    }
    assertEquals(
        Markdown.matches("println\\(.*\\); +// (.*)", code),
        printed.toString(UTF_8).lines().toList());
  }
}
