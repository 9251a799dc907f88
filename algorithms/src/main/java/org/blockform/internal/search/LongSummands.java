package org.blockform.internal.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.check.Verified;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactMaps;
import org.blockform.internal.floating.Idempotents;
import org.blockform.internal.floating.Placement;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Span;

/**
 * Finishes an invertible form whose exact entries would grow long. Exact work has found the small
 * blocks that short matrices split off. Each is placed in the set anew, in floating point, and what
 * they leave is split by idempotents. No floating step has to decide what commutes.
 */
final class LongSummands {
  private final Verified structure;
  private final Action exact;
  private final Trial trial;
  private final ExactMaps maps;
  private final AccurateMaps commutant;

  /** For the exact form of a set, in which some block was left to floating point. */
  LongSummands(Verified structure, Action exact, Trial trial) {
    this.structure = structure;
    this.exact = exact;
    this.trial = trial;
    maps = new ExactMaps(new Draws(exact.arithmetic(), trial.random()));
    commutant = maps.rounded(exact, exact).orElseThrow().get();
  }

  /** For each size, how many blocks the finest form has. */
  Map<Integer, Integer> blockSizes() {
    return maps.blockSizes(exact);
  }

  /** The classes over the complex numbers, for the set in floating point. */
  List<Summand> classes(Action set, Progress progress) {
    Frame frame = structure.frame();
    List<Placement> placements = new ArrayList<>();
    for (List<Integer> members : frame.classes()) {
      progress.report("placing the blocks", members.get(0), frame.blocks().size());
      Action block = structure.action(members.get(0));
      if (frame.blocks().get(members.get(0)).certificate().isAbsolute()
          && !Routes.SPARSE_EXACT.isPassedBy(block.dimension())
          && maps.rounded(block, exact).isPresent()) {
        placements.add(
            Placement.of(
                block.dimension(),
                maps.rounded(block, exact).orElseThrow().get(),
                maps.rounded(exact, block).orElseThrow().get(),
                set.dimension(),
                trial));
      }
    }
    placements.removeIf(placement -> placement.copies().isEmpty());
    List<Summand> classes = new ArrayList<>(Lists.transform(placements, each -> each.summand(set)));
    Span rest = Placement.rest(placements, set);
    if (rest.dimension() > 0) {
      progress.report("splitting", set.dimension() - rest.dimension(), set.dimension());
      classes.addAll(Idempotents.classes(set, rest, commutant, trial));
    }
    return classes;
  }
}
