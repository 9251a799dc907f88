package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.internal.floating.Coarsening;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;

/** Coarsens a floating diagonal form until its S is well enough conditioned. */
final class JoinedBlocks {
  private JoinedBlocks() {}

  static Frame within(Frame frame, double maxCondition) {
    Frame current = frame;
    while (current.form() == Form.INVERTIBLE && current.blocks().size() > 1) {
      List<FieldMatrix> columns = current.columns();
      List<int[]> groups =
          Coarsening.groups(
              columns.stream().map(block -> Spans.of(block).basis()).toList(), maxCondition);
      if (groups.size() == columns.size()) {
        break;
      }
      current = joined(current, groups, group -> Spans.of(Matrices.beside(group)).basis());
    }
    return current;
  }

  /**
   * The frame with some groups of blocks joined.
   *
   * @param basis gives the columns of a joined block, from those of its members
   */
  static Frame joined(
      Frame frame, List<int[]> groups, Function<List<FieldMatrix>, FieldMatrix> basis) {
    List<FieldMatrix> columns = frame.columns();
    int unused = frame.classes().size();
    List<FieldMatrix> sections = new ArrayList<>();
    Map<Integer, List<Frame.Block>> classes = new LinkedHashMap<>();
    for (int[] group : groups) {
      FieldMatrix section =
          group.length == 1
              ? columns.get(group[0])
              : basis.apply(Arrays.stream(group).mapToObj(columns::get).toList());
      FieldMatrix identity = section.arithmetic().identity(section.columns());
      Frame.Block block =
          group.length == 1
              ? frame.blocks().get(group[0]).at(sections.size(), identity)
              : new Frame.Block(
                  sections.size(),
                  identity,
                  unused++,
                  Certificate.none(Doubt.FAR_EIGENVALUES),
                  BlockType.REAL);
      sections.add(section);
      classes.computeIfAbsent(block.label(), label -> new ArrayList<>()).add(block);
    }
    return new Frame(frame.form(), sections, Frames.ascending(List.copyOf(classes.values())));
  }
}
