package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.blockform.BlockForm;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.jspecify.annotations.Nullable;

/**
 * Draws the matrices before and after as heat maps, with the blocks outlined in their class's
 * colour.
 */
final class SvgWriter {
  private static final int PANEL = 220;
  private static final int GAP = 24;
  private static final int COLUMNS = 4;
  private static final int HEADING = 66;
  private static final int ROW = HEADING + PANEL + 14;
  private static final int MIN_WIDTH = 620;
  private static final int NUMBERED = 10;
  private static final int LEGEND_ITEM = 142;

  /** A block with fewer pixels to a side cannot be made out. */
  private static final int VISIBLE = 2;

  /** The first six are Okabe and Ito's, which most colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b4fb5", "#8a8a00");

  private final Drawing drawing = new Drawing();
  private final MatrixSet input;
  private final int columns;
  private final int width;
  private int top = 10;

  private SvgWriter(MatrixSet input) {
    this.input = input;
    columns = Math.min(COLUMNS, input.count());
    width = Math.max(MIN_WIDTH, GAP + columns * (PANEL + GAP));
  }

  static void write(Result result, OutputStream out) throws IOException {
    SvgWriter writer = new SvgWriter(result.input());
    int n = result.input().dimension();
    int count = result.input().count();
    writer.heading(
        "Before",
        count + (count == 1 ? " matrix" : " matrices") + " of size " + n + "; darker is larger");
    writer.row(result.input().matrices()::get, null);
    for (BlockForm form : Shapes.forms(result)) {
      String title = Captions.title(form);
      writer.heading("After: b" + title.substring(1), Captions.structure(form));
      writer.row(form::transformed, form);
      // Among many tiny blocks the colours repeat, and a legend would mislead.
      if ((long) Collections.min(form.sizes()) * PANEL < (long) VISIBLE * n) {
        writer.gallery(form);
      } else {
        writer.legend(form);
      }
    }
    out.write(
        writer.drawing.document(writer.width, writer.top + 6).getBytes(StandardCharsets.UTF_8));
  }

  private void gallery(BlockForm form) {
    heading(
        "The blocks, enlarged",
        "one of each size, on a logarithmic scale, with all matrices together");
    top += HEADING - 16;
    top += new BlockGallery(form).draw(drawing, GAP, top, width - 2 * GAP, SvgWriter::colour);
  }

  private void heading(String title, String detail) {
    drawing.text(GAP, top + 18, 15, "font-weight=\"bold\"", title);
    drawing.text(
        GAP, top + 36, Math.min(12, 1.8 * (width - 2 * GAP) / detail.length()), "", detail);
  }

  /**
   * Where there are more matrices than columns, the last column lays all of them over each other.
   */
  private void row(IntFunction<Matrix> matrices, @Nullable BlockForm form) {
    boolean residues = input.modulus().isPresent();
    HeatMap all = new HeatMap(input.dimension());
    boolean overlay = input.count() > columns;
    for (int k = 0; k < input.count(); k++) {
      Matrix matrix = matrices.apply(k);
      if (overlay) {
        all.add(matrix, residues);
      }
      if (k < (overlay ? columns - 1 : columns)) {
        HeatMap map = new HeatMap(input.dimension());
        map.add(matrix, residues);
        String name = input.names().get(k);
        name =
            name.codePointCount(0, name.length()) > 20
                ? name.substring(0, name.offsetByCodePoints(0, 19)) + "…"
                : name;
        panel(k, form == null ? name : "S⁻¹ " + name + " S", map, form);
        numbers(k, matrix, map);
      }
    }
    if (overlay) {
      panel(columns - 1, "all " + input.count() + " together", all, form);
    }
    top += ROW;
  }

  private void panel(int column, String name, HeatMap map, @Nullable BlockForm form) {
    int left = GAP + column * (PANEL + GAP);
    drawing.text(left + PANEL / 2.0, top + HEADING - 8, 13, "text-anchor=\"middle\"", name);
    drawing.element("<g transform=\"translate(%d %d)\">", left, top + HEADING);
    drawing.element(
        "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#b8c0c8\"/>", PANEL, PANEL);
    if (form != null) {
      blocks(form, true);
    }
    drawing.shade(map, PANEL);
    if (form != null) {
      blocks(form, false);
    }
    drawing.element("</g>");
  }

  private void blocks(BlockForm form, boolean filled) {
    double unit = (double) PANEL / input.dimension();
    double start = 0;
    double drawn = -1;
    for (int b = 0; b < form.sizes().size(); b++) {
      double side = form.sizes().get(b) * unit;
      // Of the blocks within one pixel, the first is drawn.
      if (side >= 1 || start >= drawn + 1) {
        drawn = start;
        double stroke = Math.max(1, Math.min(2.5, side / 4));
        double inset = filled || side < 4 ? 0 : stroke / 2;
        String colour = colour(form.classes().get(b));
        String paint =
            filled
                ? String.format(Locale.ROOT, "fill=\"%s\" fill-opacity=\"0.25\"", colour)
                : String.format(
                    Locale.ROOT,
                    "fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\"",
                    colour,
                    stroke);
        double length = Math.max(1, side - 2 * inset);
        drawing.element(
            "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" %s/>",
            start + inset, start + inset, length, length, paint);
      }
      start += side;
    }
  }

  /** Small real matrices show their entries, to two digits. */
  private void numbers(int column, Matrix matrix, HeatMap map) {
    int n = input.dimension();
    if (n > NUMBERED || !matrix.isReal()) {
      return;
    }
    double unit = (double) PANEL / n;
    matrix.forEachNonZero(
        (i, j) -> {
          double value = matrix.get(i, j).real();
          if (map.level(i, j) > 0 && Double.isFinite(value)) {
            BigDecimal shown =
                Captions.rounded(value, Math.abs(value) >= 100 && Math.abs(value) < 1e4 ? 4 : 2);
            String text =
                shown.toPlainString().length() <= 6
                    ? shown.toPlainString()
                    : shown.toString().replace('E', 'e');
            double size = Math.min(Math.min(13, unit * 0.45), 1.45 * unit / text.length());
            String ink = map.level(i, j) > 5 ? "#fff" : Drawing.INK;
            drawing.text(
                GAP + column * (PANEL + GAP) + (j + 0.5) * unit,
                top + HEADING + (i + 0.5) * unit + size / 3,
                size,
                "text-anchor=\"middle\" fill=\"" + ink + "\"",
                text.replace('-', '−'));
          }
        });
  }

  private void legend(BlockForm form) {
    List<Integer> labels = form.classes().stream().distinct().toList();
    int perLine = (width - GAP) / LEGEND_ITEM;
    int items = Math.min(labels.size(), COLOURS.size() + 1);
    for (int k = 0; k < items; k++) {
      int x = GAP + k % perLine * LEGEND_ITEM;
      int y = top + k / perLine * 20;
      if (k == COLOURS.size()) {
        drawing.text(x, y + 11, 12, "", (labels.size() - k) + " more classes");
        continue;
      }
      int copies = Collections.frequency(form.classes(), labels.get(k));
      int size = form.sizes().get(form.classes().indexOf(labels.get(k)));
      drawing.element(
          "<rect x=\"%d\" y=\"%d\" width=\"12\" height=\"12\" fill=\"%s\"/>",
          x, y, colour(labels.get(k)));
      drawing.text(
          x + 18, y + 11, 12, "", "size " + size + (copies > 1 ? ", " + copies + " copies" : ""));
    }
    top += (items + perLine - 1) / perLine * 20 + 4;
  }

  private static String colour(int label) {
    return COLOURS.get(label % COLOURS.size());
  }
}
