package org.blockform.internal.search;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Form;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.CouplingTree;
import org.blockform.internal.floating.Couplings;
import org.blockform.internal.floating.Rotations;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;

/** Looks in the blocks of a floating form for weak couplings that may be noise. */
public final class NoiseSurvey {
  /** A form must stay the same from its residual up to this many times that. */
  public static final double GAP = 2.5;

  /** The same for a gap in the couplings of one random element, which scatter more. */
  private static final double ELEMENT_GAP = 8;

  /** Blocks that hold to rounding show clean data, so any further ones need a wider gap. */
  private static final double CLEAN_GAP = 300;

  /** A small skewed set has too few couplings for a gap: it is tried as typed to three decimals. */
  private static final double TYPED = 2e-3;

  private final FloatingProblem problem;
  private final Verified found;
  private final Trial trial;
  private final boolean mayRotate;
  private final Map<Integer, CouplingTree> trees = new HashMap<>();

  /**
   * A tolerance that is worth trying.
   *
   * @param gap the factor by which the residual must then lie below it
   */
  public record Level(double tolerance, double gap) {}

  /**
   * Prepares the survey.
   *
   * @param mayRotate whether the time for Jacobi rotations can be spent
   */
  public NoiseSurvey(FloatingProblem problem, Verified found, boolean mayRotate) {
    this.mayRotate = mayRotate;
    this.problem = problem;
    this.found = found;
    trial = problem.trial();
  }

  /** Ascending. */
  public List<Level> levels() {
    Frame frame = found.frame();
    boolean clean = showsCleanData();
    if (!rotates() && !Routes.ADVICE_BY_GAP.isPassedBy(problem.inputs.dimension())) {
      double gap = clean ? CLEAN_GAP : GAP;
      return List.of(new Level(TYPED, gap), new Level(Thresholds.MAX_TOLERANCE, gap));
    }
    List<Level> levels = new ArrayList<>();

    for (List<Integer> members : frame.classes()) {
      int block = members.get(0);
      if (frame.blocks().get(block).size() > 1) {
        levels.addAll(levels(found.onBlock(problem.sample(), block), clean));
        if (rotates()) {
          atGap(tree(block), clean ? CLEAN_GAP : GAP).ifPresent(levels::add);
        }
      }
    }
    return levels.stream().distinct().sorted(Comparator.comparingDouble(Level::tolerance)).toList();
  }

  /**
   * For a form of one block: two blocks, those at the widest gap and beside it, and all of size 1.
   *
   * @param finer a form at a looser tolerance, whose basis is fitted already
   */
  public List<BlockForm.Partition> partitions(Optional<Frame> finer) {
    int n = problem.inputs.dimension();
    if (n == 1 || !rotates() || generators().isSample()) {
      return List.of();
    }
    CouplingTree tree =
        finer
            .map(frame -> new CouplingTree(generators(), Matrices.beside(frame.columns())))
            .orElseGet(() -> tree(0));
    int middle = finer.map(frame -> frame.blocks().size()).orElseGet(tree::atWidestGap);
    return IntStream.of(2, middle - 1, middle, middle + 1, n)
        .filter(blocks -> blocks >= 2 && blocks <= n)
        .sorted()
        .distinct()
        .mapToObj(
            blocks ->
                new BlockForm.Partition(
                    tree.sizes(blocks).stream().sorted().toList(), residual(tree, blocks)))
        .toList();
  }

  private List<Level> levels(Action block, boolean clean) {
    if (rotates() && !Routes.ADVICE_BY_ELEMENT.isPassedBy(block.dimension())) {
      double noise = Couplings.noise(block.withStar(true), trial);
      return noise * (clean ? CLEAN_GAP : GAP) < Thresholds.MAX_TOLERANCE
          ? List.of(new Level(roundedUp(2 * GAP * noise), GAP))
          : List.of();
    }
    boolean directed = found.frame().form() == Form.TRIANGULAR;
    return Couplings.gaps(block, directed, clean ? CLEAN_GAP : ELEMENT_GAP, trial).stream()
        .map(gap -> new Level(roundedUp(gap), GAP))
        .toList();
  }

  /** The tree has shown the gap, so the form need not show it again. */
  private Optional<Level> atGap(CouplingTree tree, double ratio) {
    int blocks = tree.atWidestGap();
    double residual = Math.hypot(found.residual(), residual(tree, blocks));
    return tree.gap(blocks) >= ratio && residual < Thresholds.MAX_TOLERANCE
        ? Optional.of(new Level(toOneDigit(Math.max(1.5 * residual, 10 * problem.accuracy())), 1))
        : Optional.empty();
  }

  private CouplingTree tree(int block) {
    return trees.computeIfAbsent(
        block,
        j ->
            Rotations.diagonalized(
                found.onBlock(generators(), j).withStar(true), Routes.ADVICE_WORK, trial));
  }

  private Action generators() {
    return problem.start(problem.noisyCombinations()).action;
  }

  private double residual(CouplingTree tree, int blocks) {
    return Math.sqrt(Doubles.max(tree.outside(blocks)) / problem.inputs.dimension());
  }

  private boolean rotates() {
    return mayRotate && (found.frame().form() == Form.UNITARY || problem.isNormal());
  }

  private boolean showsCleanData() {
    ZeroPattern zeros = problem.inputs.zeros();
    int shown =
        (found.frame().form() == Form.TRIANGULAR ? zeros.chain() : zeros.components()).size();
    return found.frame().blocks().size() > shown
        && found.residual() <= problem.limits.rounding(problem.inputs.dimension());
  }

  /** To 1 or 3 times a power of ten, well above the present tolerance. */
  private double roundedUp(double number) {
    int halves = (int) Math.ceil(2 * Math.log10(Math.max(number, 10 * problem.accuracy())));
    return Double.parseDouble((halves % 2 == 0 ? "1e" : "3e") + Math.floorDiv(halves, 2));
  }

  static double toOneDigit(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(1, RoundingMode.UP)).doubleValue();
  }
}
