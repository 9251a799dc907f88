package org.blockform.internal.guided;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.blockform.BlockType;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Coarsening;
import org.blockform.internal.floating.Layout;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Rounding;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** An exact form over the rationals in floating point, where its blocks may split further. */
public final class RoundedForm {
  private static final int SIZES_LISTED = 12;

  private final Verified structure;
  private final GuidedSplitter guide;
  private final Action set;
  private final Trial trial;
  private final Rounding rounding;

  RoundedForm(Verified structure, GuidedSplitter guide, Action set, Trial trial) {
    this.structure = structure;
    this.guide = guide;
    this.set = set;
    this.trial = trial;
    rounding = new Rounding(set.arithmetic());
  }

  /** Whether different exact classes are known to stay different. */
  public boolean keepsClassesApart() {
    return structure.frame().blocks().stream()
        .noneMatch(block -> block.certificate().doubt() == Doubt.DIAGONALIZABLE);
  }

  /** A factor of one matrix has no Jordan block, so its Schur form is its flag. */
  public Optional<Flag> schurFlag(Action factor) {
    int n = factor.dimension();
    return factor.generators().size() > 1
        ? Optional.empty()
        : trial
            .numerics()
            .schurVectors(factor.generators().get(0))
            .map(
                q ->
                    Flag.of(
                        factor,
                        Matrices.cut(q, Collections.nCopies(n, 1)),
                        Collections.nCopies(n, Certificate.absolute(factor))));
  }

  /** The factors of a triangular form, in orthonormal columns. */
  public List<Flag.Factor> factors() {
    Frame frame = structure.frame();
    List<FieldMatrix> columns =
        Matrices.cut(rounding.orthonormal(Matrices.beside(frame.sections())), frame.sizes());
    List<Flag.Factor> factors = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      FieldMatrix own = columns.get(j);
      factors.add(
          new Flag.Factor(own, set.onOrthonormal(own), frame.blocks().get(j).certificate()));
    }
    return factors;
  }

  /** The classes of a diagonal form. Unless the field is kept, some are left unexamined. */
  public List<Summand> summands(boolean keepsField, Progress progress) {
    if (hasLongSummands()) {
      return placed(progress);
    }
    // Blocks are joined in exact arithmetic, since nearly dependent ones lose their span if
    // rounded.
    Frame frame = structure.frame();
    while (true) {
      List<Summand> rounded = rounded(frame, keepsField, progress);
      List<FieldMatrix> blocks = rounded.stream().flatMap(each -> each.copies().stream()).toList();
      Optional<Frame> coarser = Coarsening.joined(frame, blocks, Thresholds.MAX_CONDITION / 2);
      if (coarser.isEmpty()) {
        return rounded;
      }
      frame = coarser.get();
    }
  }

  /** A note if a floating form has fewer blocks over the complex numbers than it should. */
  public Optional<String> shortfall(Frame rounded) {
    Map<Integer, Integer> counts = hasLongSummands() ? guide.blockSizes() : blockSizes();
    int total = counts.values().stream().mapToInt(count -> count).sum();
    int found =
        rounded.blocks().stream().mapToInt(block -> block.type() == BlockType.REAL ? 1 : 2).sum();
    if (found >= total) {
      return Optional.empty();
    }
    String sizes =
        counts.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
            .limit(SIZES_LISTED)
            .map(entry -> entry.getValue() + " of size " + entry.getKey())
            .collect(Collectors.joining(", "));
    return Optional.of(
        "The finest form over the complex numbers has "
            + total
            + " blocks ("
            + sizes
            + (counts.size() > SIZES_LISTED ? ", …" : "")
            + "), but its S is too badly conditioned for floating entries; --backend exact gives it.");
  }

  /** A class of summands with the given bases, the first of them made orthonormal. */
  static Summand summand(Action set, List<FieldMatrix> copies, Certificate certificate) {
    List<FieldMatrix> bases = Layout.normalized(copies);
    return new Summand(set.onOrthonormal(bases.get(0)), bases, certificate);
  }

  private boolean hasLongSummands() {
    return structure.frame().blocks().stream()
        .anyMatch(block -> block.certificate().doubt() == Doubt.LONG_ENTRIES);
  }

  private List<Summand> rounded(Frame frame, boolean keepsField, Progress progress) {
    List<Summand> summands = new ArrayList<>();
    for (List<Integer> members : frame.classes()) {
      progress.report("rounding", members.get(0), frame.blocks().size());
      Certificate known = frame.blocks().get(members.get(0)).certificate();
      List<FieldMatrix> copies =
          known.isLeftToFloating()
              ? List.of(rounding.byEquations(frame.columns(members.get(0))))
              : rounding.copies(members.stream().map(frame::columns).toList());
      boolean settled =
          known.isAbsolute()
              || known.doubt() == Doubt.FAR_EIGENVALUES
              || (keepsField && keepsClassesApart());
      summands.add(summand(set, copies, settled ? known : Certificate.UNEXAMINED));
    }
    return summands;
  }

  /**
   * Where exact work stopped short, each small block that it found is placed in the set anew, and
   * what they leave is split by idempotents. No floating step has to decide what commutes.
   */
  private List<Summand> placed(Progress progress) {
    Frame frame = structure.frame();
    Action exact = guide.set();
    List<Placement> placements = new ArrayList<>();
    for (List<Integer> members : frame.classes()) {
      progress.report("placing the blocks", members.get(0), frame.blocks().size());
      Action block = structure.action(members.get(0));
      if (frame.blocks().get(members.get(0)).certificate().isAbsolute()
          && !Routes.SPARSE_EXACT.isPassedBy(block.dimension())) {
        guide
            .roundedMaps(block, exact)
            .map(
                into ->
                    Placement.of(
                        block.dimension(),
                        into,
                        guide.roundedMaps(exact, block).orElseThrow(),
                        set.dimension(),
                        trial))
            .filter(placement -> !placement.copies().isEmpty())
            .ifPresent(placements::add);
      }
    }
    List<Summand> classes = new ArrayList<>(Lists.transform(placements, each -> each.summand(set)));
    Span rest = Placement.rest(placements, set);
    if (rest.dimension() > 0) {
      progress.report("splitting", set.dimension() - rest.dimension(), set.dimension());
      AccurateMaps commutant = guide.roundedMaps(exact, exact).orElseThrow();
      classes.addAll(Idempotents.classes(set, rest, commutant, trial));
    }
    return classes;
  }

  /** For each size, how many blocks the exact ones give over the complex numbers. */
  private Map<Integer, Integer> blockSizes() {
    Frame frame = structure.frame();
    Map<Integer, Integer> counts = new HashMap<>();
    for (List<Integer> members : frame.classes()) {
      Frame.Block block = frame.blocks().get(members.get(0));
      Action action = structure.action(members.get(0));
      Certificate known = block.certificate();
      int pieces =
          guide.complexBlocks(
              action, known.settlesType() ? known : Certificate.overOwnField(action));
      counts.merge(block.size() / pieces, pieces * members.size(), Integer::sum);
    }
    return counts;
  }
}
