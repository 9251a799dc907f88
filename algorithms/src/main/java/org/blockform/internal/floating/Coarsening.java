package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.UnionFind;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Joins summands where a basis is too badly conditioned. */
public final class Coarsening {
  private Coarsening() {}

  /**
   * Groups of blocks, in order of their first members; each on its own if their condition is within
   * the limit. A weak singular vector shows blocks that are nearly dependent, and its two heaviest
   * are joined. One call does a quarter of those, so that it joins little more than it must.
   *
   * @param blocks each with orthonormal columns
   */
  static List<int[]> groups(List<FieldMatrix> blocks, double limit) {
    FieldMatrix basis = Matrices.beside(blocks);
    Numerics numerics = basis.arithmetic().numerics().orElseThrow();
    UnionFind graph = new UnionFind(blocks.size());
    double[] values = numerics.singularValues(basis);
    if (values[0] > limit * values[values.length - 1]) {
      FieldMatrix weak = basis.kernel(values[0] / limit);
      int[] sizes = blocks.stream().mapToInt(FieldMatrix::columns).toArray();
      for (int k = 0; k < (weak.columns() + 3) / 4; k++) {
        double[][] weights =
            numerics.blockNorms(Matrices.columns(weak, k, 1), sizes, new int[] {1});
        List<Integer> heaviest =
            IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -weights[j][0]))
                .toList();
        graph.join(heaviest.get(0), heaviest.get(1));
      }
    }
    return graph.components();
  }

  /** A floating diagonal form, coarsened until its S is well enough conditioned. */
  public static Frame within(Frame frame, double limit) {
    return frame.form() != Form.INVERTIBLE
        ? frame
        : joined(frame, frame.columns(), limit)
            .map(coarser -> within(coarser, limit))
            .orElse(frame);
  }

  /**
   * A diagonal form with some blocks joined; empty if their condition is within the limit.
   *
   * @param floating the columns of each block, in floating point
   */
  public static Optional<Frame> joined(Frame frame, List<FieldMatrix> floating, double limit) {
    List<int[]> groups =
        floating.size() == 1
            ? List.of(new int[1])
            : groups(floating.stream().map(block -> Spans.of(block).basis()).toList(), limit);
    if (groups.size() == floating.size()) {
      return Optional.empty();
    }
    List<FieldMatrix> columns = frame.columns();
    int unused = frame.classes().size();
    List<FieldMatrix> sections = new ArrayList<>();
    Map<Integer, List<Frame.Block>> classes = new LinkedHashMap<>();
    for (int[] group : groups) {
      FieldMatrix all = Matrices.beside(Arrays.stream(group).mapToObj(columns::get).toList());
      FieldMatrix identity = all.arithmetic().identity(all.columns());
      Frame.Block block =
          group.length == 1
              ? frame.blocks().get(group[0]).at(sections.size(), identity)
              : new Frame.Block(
                  sections.size(),
                  identity,
                  unused++,
                  Certificate.none(Doubt.FAR_EIGENVALUES),
                  BlockType.REAL);
      sections.add(group.length == 1 ? all : Spans.of(all).basis());
      classes.computeIfAbsent(block.label(), label -> new ArrayList<>()).add(block);
    }
    return Optional.of(Frame.ascending(frame.form(), sections, classes.values()));
  }
}
