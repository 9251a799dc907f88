package org.blockform.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped word was meant to be. */
final class Suggestions {
  private static final int MIN_PREFIX = 3;

  private Suggestions() {}

  /** Returns a sentence to append to a message, or nothing if no name is near. */
  static String sentence(String word, Collection<String> names) {
    return nearest(word, names).map(name -> "\nDid you mean " + name + "?").orElse("");
  }

  static Optional<String> nearest(String word, Collection<String> names) {
    String typed = bare(word);
    int allowed = Math.max(1, typed.length() / 3);
    return names.stream()
        .filter(name -> !name.equals(word))
        .filter(
            name ->
                distance(typed, bare(name)) <= allowed
                    || (typed.length() >= MIN_PREFIX && bare(name).startsWith(typed)))
        .min(Comparator.comparingInt(name -> distance(typed, bare(name))));
  }

  private static String bare(String word) {
    return word.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
