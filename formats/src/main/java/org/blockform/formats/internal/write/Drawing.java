package org.blockform.formats.internal.write;

import java.util.Locale;

/** The elements of an SVG picture. */
final class Drawing {
  static final String INK = "#1c2733";

  private final StringBuilder svg = new StringBuilder();

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  void element(String pattern, Object... values) {
    svg.append(String.format(Locale.ROOT, pattern, values)).append('\n');
  }

  /** Shades a square at the origin. */
  void shade(HeatMap map, double side) {
    element("<g transform=\"scale(%.5f)\" shape-rendering=\"crispEdges\">", side / map.cells());
    for (int level = 1; level <= HeatMap.LEVELS; level++) {
      String path = map.path(level);
      if (!path.isEmpty()) {
        element("<path fill-opacity=\"%.3f\" d=\"%s\"/>", 0.04 + 0.085 * level, path);
      }
    }
    element("</g>");
  }

  void text(double x, double y, double size, String attributes, String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("<>&\"'".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
              } else {
                // XML has no way to hold these.
                escaped.appendCodePoint(
                    c < ' ' || c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c < 0xE000) ? ' ' : c);
              }
            });
    element(
        "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" %s>%s</text>",
        x, y, size, attributes, escaped);
  }

  String document(int width, int height) {
    Drawing whole = new Drawing();
    whole.element("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    whole.element(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" fill=\"%s\">",
        width, height, width, height, INK);
    whole.element("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
    return whole.svg + svg.toString() + "</svg>\n";
  }
}
