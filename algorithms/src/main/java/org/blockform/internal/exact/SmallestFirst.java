package org.blockform.internal.exact;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SpunImages;
import org.blockform.internal.model.Flag;
import org.blockform.spi.FieldMatrix;

/**
 * Orders a flag over a finite field, where the factors are many, small and repeated. The candidates
 * for the maps from each class are spun once, from {@link PeakWords}. One is a map into a quotient
 * when its defect lies in the subspace, so each step costs only a small kernel.
 */
final class SmallestFirst {
  private final Action action;
  private final Multiset<Action> left;
  private final PeakWords words;
  private final Map<Action, Candidates> candidates = new HashMap<>();
  private final List<FieldMatrix> gains = new ArrayList<>();
  private final List<Flag.Factor> placed = new ArrayList<>();

  private SmallestFirst(Action action, Flag flag, Random random) {
    this.action = action;
    left = LinkedHashMultiset.create(flag.actions());
    words = new PeakWords(action, ImmutableMultiset.copyOf(left), random);
  }

  /** For irreducible factors, among which the equivalent ones have the same action. */
  static Flag of(Action action, Flag flag, Random random) {
    return new SmallestFirst(action, flag, random).ordered(flag);
  }

  private Flag ordered(Flag flag) {
    Map<Action, Flag.Factor> classes = new LinkedHashMap<>();
    flag.factors().stream()
        .sorted(Comparator.comparingInt(factor -> factor.action().dimension()))
        .forEach(factor -> classes.putIfAbsent(factor.action(), factor));
    Remainder given = new Remainder(flag.basis(), gains);
    Iterator<Flag.Factor> next = flag.factors().iterator();
    while (!left.isEmpty()) {
      Interrupts.check();
      classes.keySet().retainAll(left.elementSet());
      IntSummaryStatistics sizes =
          classes.keySet().stream().mapToInt(Action::dimension).summaryStatistics();
      boolean found =
          classes.values().stream()
              .filter(factor -> factor.action().dimension() < sizes.getMax())
              .anyMatch(
                  factor -> placeImages(factor, factor.action().dimension() == sizes.getMin()));
      if (!found) {
        placeNext(next, given);
      }
    }
    return new Flag(placed);
  }

  /** The first factor of the given flag that is not yet in the subspace lies right above it. */
  private void placeNext(Iterator<Flag.Factor> factors, Remainder given) {
    FieldMatrix rest = given.vectors();
    int start = 0;
    Flag.Factor factor = factors.next();
    while (Matrices.columns(rest, start, 1).isZero()) {
      start += factor.action().dimension();
      factor = factors.next();
    }
    int size = factor.action().dimension();
    given.gain(Matrices.columns(rest, start, size));
    given.keep(IntStream.range(start + size, rest.columns()).toArray());
    place(factor, factor.columns());
  }

  /** Places one image of a factor, or all if nothing can come between; tells if there was one. */
  private boolean placeImages(Flag.Factor factor, boolean all) {
    List<FieldMatrix> images =
        candidates.computeIfAbsent(factor.action(), Candidates::new).takeImages(all);
    images.forEach(image -> place(factor, image));
    return !images.isEmpty();
  }

  private void place(Flag.Factor factor, FieldMatrix columns) {
    placed.add(factor.in(columns));
    left.remove(factor.action());
  }

  /** Matrices X whose span holds every map from one factor into every quotient. */
  private final class Candidates {
    private final int size;

    /** The columns of each in {@link #remainder}: the image of the seed, X, and all AX − XB. */
    private final int width;

    private final Remainder remainder;

    /** Each X as one column. */
    private FieldMatrix matrices;

    Candidates(Action factor) {
      size = factor.dimension();
      width = 1 + size * (1 + factor.acting().size());
      SpunImages.Seed seed = words.seed(factor);
      SpunImages images = new SpunImages(factor.acting(), action.acting());
      matrices = images.candidates(new EchelonSpin(factor.acting(), images), List.of(seed));
      FieldMatrix all =
          seed.range().above(List.of(matrices, images.defects(matrices, factor.identity())));
      remainder = new Remainder(all.reshape(action.dimension(), width * all.columns()), gains);
    }

    /** Adds images of maps into the present quotient to the subspace, and gives them. */
    List<FieldMatrix> takeImages(boolean all) {
      FieldMatrix vectors = independent();
      int height = vectors.rows();
      FieldMatrix stacked = vectors.reshape(height * width, matrices.columns());
      int defects = height * (1 + size);
      FieldMatrix weights = Matrices.rows(stacked, defects, stacked.rows() - defects).kernel(0);
      if (weights.columns() == 0) {
        return List.of();
      }
      FieldMatrix images =
          Matrices.rows(stacked, height, height * size)
              .times(weights)
              .reshape(height, size * weights.columns());
      // Where more than scalars commute with the factor, several maps have one image.
      int count = all && images.span(0).dimension() == images.columns() ? weights.columns() : 1;
      remainder.gain(Matrices.columns(images, 0, count * size));
      return Matrices.unvec(
          matrices.times(Matrices.columns(weights, 0, count)), action.dimension(), size);
    }

    /** A candidate whose seed lies in the subspace lies in it whole, and is dropped. */
    private FieldMatrix independent() {
      int[] seeds = IntStream.range(0, matrices.columns()).map(k -> k * width).toArray();
      FieldMatrix relations = Matrices.columns(remainder.vectors(), seeds).kernel(0);
      if (relations.columns() > 0) {
        BitSet dependent = Remainder.pivots(relations.span(0));
        int[] kept = IntStream.range(0, seeds.length).filter(k -> !dependent.get(k)).toArray();
        matrices = Matrices.columns(matrices, kept);
        remainder.keep(
            Arrays.stream(kept)
                .flatMap(k -> IntStream.range(k * width, (k + 1) * width))
                .toArray());
      }
      return remainder.vectors();
    }
  }
}
