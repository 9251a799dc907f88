package org.blockform.formats.internal.read.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;

/**
 * Where the heading of an edge list puts each part of a link; −1 for a part that it lacks.
 *
 * @param type the column in which Gephi says whether a link is undirected
 * @param ignored the other headings
 */
record EdgeColumns(int source, int target, int weight, int type, int count, List<String> ignored) {
  private static final String NODE = "(?:node|vertex|id|nodeid|numericid|user|bus)";
  private static final Pattern SOURCE =
      Pattern.compile("(?:source|from|src)" + NODE + "?|" + NODE + "[1a]|u|i");
  private static final Pattern TARGET =
      Pattern.compile("(?:target|to|dst|dest|destination|tgt)" + NODE + "?|" + NODE + "[2b]|v|j");
  private static final Pattern WEIGHT = Pattern.compile("(?:edge)?weights?|w");
  private static final Pattern LIKE_WEIGHT =
      Pattern.compile("value|count|strength|rating|score|capacity|coupling|admittance");
  private static final Pattern TYPE = Pattern.compile("type");

  /** The columns of a line with three or more cells, if it is a heading. */
  static Optional<EdgeColumns> of(List<String> cells) {
    List<String> words = cells.stream().map(Records::heading).toList();
    int source = find(SOURCE, words);
    int target = find(TARGET, words);
    int weight = find(WEIGHT, words);
    // pandas leaves the heading of its index empty, or calls it "Unnamed: 0".
    long named = words.stream().filter(word -> !word.matches("|unnamed:\\d++|index")).count();
    weight = weight < 0 && named == 3 ? find(LIKE_WEIGHT, words) : weight;
    if (source < 0 || target < 0) {
      if (weight != 2 || cells.stream().anyMatch(Numerals::isNumber)) {
        return Optional.empty();
      }
      source = 0;
      target = 1;
    }
    int type = find(TYPE, words);
    List<String> ignored = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      if (Numerals.isNumber(cells.get(k)) || cells.get(k).startsWith("{")) {
        return Optional.empty();
      } else if (!List.of(source, target, weight, type).contains(k) && !cells.get(k).isEmpty()) {
        ignored.add(Lines.quoted(cells.get(k)));
      }
    }
    return Optional.of(new EdgeColumns(source, target, weight, type, cells.size(), ignored));
  }

  static boolean areHeadings(String source, String target) {
    return SOURCE.matcher(Records.heading(source)).matches()
        && TARGET.matcher(Records.heading(target)).matches();
  }

  /** Whether the heading names the target first, as in "to,from". */
  static boolean areReversed(List<String> cells) {
    return Records.heading(cells.get(0)).matches("target|to|dst")
        && Records.heading(cells.get(1)).matches("source|from|src");
  }

  /** The first of the headings that matches; −1 if none does. */
  static int find(Pattern pattern, List<String> words) {
    for (int k = 0; k < words.size(); k++) {
      if (pattern.matcher(words.get(k)).matches()) {
        return k;
      }
    }
    return -1;
  }
}
