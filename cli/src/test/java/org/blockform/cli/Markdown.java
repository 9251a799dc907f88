package org.blockform.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The fenced code of a page of the manual. */
final class Markdown {
  private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");

  record Block(String language, String code) {}

  private Markdown() {}

  static String text(String page) throws IOException {
    return Files.readString(Run.PROJECT.resolve(page)).replace("\r\n", "\n");
  }

  static List<Block> blocks(String page) throws IOException {
    return FENCE
        .matcher(text(page))
        .results()
        .map(match -> new Block(match.group(1), match.group(2)))
        .toList();
  }

  /** The first group of each match. */
  static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
