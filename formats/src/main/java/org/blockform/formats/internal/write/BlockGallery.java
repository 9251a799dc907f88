package org.blockform.formats.internal.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.blockform.BlockForm;
import org.blockform.core.Matrix;

/**
 * Draws a block of each size by itself, for forms whose blocks vanish in a picture of the whole.
 * Many sizes are grouped by powers of two.
 */
final class BlockGallery {
  private static final int MOST_SIZES = 15;
  private static final int PITCH = 114;
  private static final int SMALLEST = 22;
  private static final int LARGEST = 96;
  private static final int CAPTION = 62;
  private static final String CENTRED = "text-anchor=\"middle\"";

  private final BlockForm form;
  private final List<Group> groups;

  /** Blocks of about one size, of which a largest is shown. */
  private static final class Group {
    int shown;
    int least = Integer.MAX_VALUE;
    int most;
    int blocks;
    int classes;
  }

  BlockGallery(BlockForm form) {
    this.form = form;
    boolean grouped = form.sizes().stream().distinct().count() > MOST_SIZES;
    Map<Integer, Group> bySize = new TreeMap<>();
    BitSet seen = new BitSet();
    for (int block = 0; block < form.sizes().size(); block++) {
      int size = form.sizes().get(block);
      Group group =
          bySize.computeIfAbsent(grouped ? Integer.highestOneBit(size) : size, key -> new Group());
      group.shown = size > group.most ? block : group.shown;
      group.least = Math.min(group.least, size);
      group.most = Math.max(group.most, size);
      group.blocks++;
      group.classes += seen.get(form.classes().get(block)) ? 0 : 1;
      seen.set(form.classes().get(block));
    }
    groups = new ArrayList<>(bySize.values());
  }

  /** Returns the height that it takes. */
  int draw(Drawing drawing, int left, int top, int width, IntFunction<String> colours) {
    List<HeatMap> maps = groups.stream().map(group -> new HeatMap(group.most)).toList();
    for (int k = 0; k < form.input().count(); k++) {
      List<Matrix> blocks = form.blocks(k);
      for (int g = 0; g < groups.size(); g++) {
        maps.get(g).add(blocks.get(groups.get(g).shown), form.input().modulus().isPresent());
      }
    }
    int inRow = width / PITCH;
    double largest = Math.log(Math.max(2, groups.get(groups.size() - 1).most));
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      double side = SMALLEST + (LARGEST - SMALLEST) * Math.log(group.most) / largest;
      double middle = left + (g % inRow + 0.5) * PITCH;
      int base = top + g / inRow * (LARGEST + CAPTION) + LARGEST;
      drawing.element("<g transform=\"translate(%.1f %.1f)\">", middle - side / 2, base - side);
      drawing.shade(maps.get(g), side);
      drawing.element(
          "<rect width=\"%.1f\" height=\"%.1f\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/></g>",
          side, side, colours.apply(form.classes().get(group.shown)));
      String sizes = group.least == group.most ? "" + group.most : group.least + "–" + group.most;
      drawing.text(middle, base + 16, 12, CENTRED + " font-weight=\"bold\"", "size " + sizes);
      drawing.text(
          middle,
          base + 31,
          11,
          CENTRED,
          group.blocks + (group.blocks == 1 ? " block" : " blocks"));
      drawing.text(
          middle,
          base + 45,
          11,
          CENTRED,
          group.classes + (group.classes == 1 ? " class" : " classes"));
    }
    return (groups.size() + inRow - 1) / inRow * (LARGEST + CAPTION);
  }
}
