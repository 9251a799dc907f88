package org.blockform.internal.search;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactMaps;
import org.blockform.internal.exact.ExactSplitter;
import org.blockform.internal.floating.Coarsening;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.AlgorithmA;
import org.blockform.internal.paper.Classes;
import org.blockform.internal.paper.Layer;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/**
 * A set of short rational numbers whose result is to be floating. Eigenvectors say little about a
 * set that is not semisimple, so its structure over the rationals is found exactly, and only S is
 * rounded. What splits further over the reals or the complex numbers is split in floating point.
 */
public final class RoundedProblem extends FloatingProblem {
  private static final int SIZES_LISTED = 12;

  private final Supplier<ExactProblem> exact;

  private RoundedProblem(FloatingProblem floating, Supplier<ExactProblem> exact) {
    super(floating.scaled, floating.inputs, floating.setting, floating.accuracy());
    this.exact = Suppliers.memoize(exact::get);
  }

  /** The problem with an exact arithmetic for its set, which is opened when first needed. */
  public static RoundedProblem of(
      FloatingProblem floating, MatrixSet set, Supplier<Arithmetic> rationals) {
    return new RoundedProblem(
        floating, () -> ExactProblem.of(set, rationals.get(), floating.setting));
  }

  @Override
  public RoundedProblem again() {
    return new RoundedProblem(this, exact);
  }

  @Override
  public RoundedProblem on(MatrixSet set) {
    return new RoundedProblem(super.on(set), () -> exact.get().on(set));
  }

  @Override
  public RoundedProblem overOwnField() {
    return new RoundedProblem(super.overOwnField(), exact);
  }

  /** Normal matrices have orthonormal eigenvectors, which floating point finds well. */
  @Override
  public Problem structure() {
    return isNormal() ? this : exact.get().overOwnField();
  }

  @Override
  public Optional<List<FieldMatrix>> commutantWithoutForm() {
    if (isNormal() || sample().isSample()) {
      return Optional.empty();
    }
    Action set = exact.get().inputs.action();
    return Optional.of(set)
        .filter(new ExactSplitter(new Draws(set.arithmetic(), random), null, set)::prefersRounded)
        .flatMap(rational -> new ExactMaps(new Draws(set.arithmetic(), random)).rounded(set, set))
        .map(maps -> maps.get().basis(arithmetic()));
  }

  @Override
  public FieldMatrix adopted(FieldMatrix matrix) {
    return matrix.arithmetic().numerics().isPresent()
        ? matrix
        : new Rounding(arithmetic()).scaled(matrix).rounded();
  }

  /** S is regular in exact arithmetic, however badly it is conditioned. */
  @Override
  public Similarity similarity(FieldMatrix s, Problem second, By by) {
    return by == By.UNITARY || isNormal()
        ? super.similarity(s, second, by)
        : Similarity.floating(
            s, scaled, ((FloatingProblem) second).scaled, by, limits, Double.POSITIVE_INFINITY);
  }

  @Override
  public Verified decompose(Form form) {
    if (!isGuided(form)) {
      return super.decompose(form);
    }
    try {
      ExactProblem rational = exact.get().beforeRounding(arithmetic());
      Verified structure = rational.decompose(form);
      if (structure.frame().blocks().stream()
          .anyMatch(block -> block.certificate().isLeftToFloating())) {
        return completed(new LongSummands(structure, rational.inputs.action(), trial()));
      }
      Verified rounded =
          form == Form.TRIANGULAR
              ? verified(flag(structure.frame()))
              : finished(summands(structure.frame()), inputs.action());
      noteMissingBlocks(rounded.frame(), blockSizes(structure, rational));
      return rounded;
    } catch (NoAnswerException | Refuted failure) {
      notes.add(
          "The exact structure could not be used, so the search was in floating point: "
              + failure.getMessage()
              + ".");
      return super.decompose(form);
    }
  }

  @Override
  Optional<Frame> knownFinest(Form form) {
    return isGuided(form)
        ? Optional.of(again().decompose(form).frame()).filter(Frame::isFinest)
        : Optional.empty();
  }

  /** The blocks are true ones, so only rounding limits S. */
  @Override
  double maxCondition() {
    return Thresholds.MAX_CONDITION;
  }

  /** Over the reals, the order of a flag depends on which eigenvalues are real. */
  private boolean isGuided(Form form) {
    return (form == Form.INVERTIBLE || (form == Form.TRIANGULAR && over() == Over.COMPLEX))
        && !isNormal();
  }

  /** Each rational factor is irreducible, so its blocks are well apart from those of the others. */
  private Frame flag(Frame rational) {
    FieldMatrix basis =
        new Rounding(arithmetic()).orthonormal(Matrices.beside(rational.sections()));
    List<FieldMatrix> columns = Matrices.cut(basis, rational.sizes());
    Splitter splitter = splitter();
    AlgorithmA algorithm = new AlgorithmA(splitter, Progress.SILENT);
    Action all = inputs.action();
    List<Flag.Factor> factors = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      Certificate certificate = rational.blocks().get(j).certificate();
      Flag own =
          new Flag(
              List.of(
                  new Flag.Factor(columns.get(j), all.onOrthonormal(columns.get(j)), certificate)));
      List<Flag.Factor> finer =
          (certificate.isAbsolute() ? own : own.refined(each -> algorithm.chain(each.action())))
              .factors();
      factors.addAll(finer);
      owners.addAll(Collections.nCopies(finer.size(), j));
    }
    Layer[] layers = new Layer[factors.size()];
    for (List<Integer> members : rational.classes()) {
      int[] indices =
          IntStream.range(0, factors.size()).filter(k -> members.contains(owners.get(k))).toArray();
      List<Action> actions = Arrays.stream(indices).mapToObj(k -> factors.get(k).action()).toList();
      List<Member> classes = Classes.members(actions, splitter);
      for (int t = 0; t < indices.length; t++) {
        Member member = classes.get(t);
        Flag.Factor first = factors.get(indices[member.first()]);
        FieldMatrix aligned = member.aligned(factors.get(indices[t]).columns());
        layers[indices[t]] =
            new Layer(
                new Flag.Factor(aligned, first.action(), first.certificate()),
                indices[member.first()],
                member.first() == t
                    ? splitter.extend(first.action(), first.certificate())
                    : layers[indices[member.first()]].pieces());
      }
    }
    return Frames.triangular(List.of(layers));
  }

  private Verified completed(LongSummands summands) throws Refuted {
    Action all = inputs.action();
    Frame frame =
        Frames.diagonal(Form.INVERTIBLE, summands.classes(all, progress()), splitter(), progress());
    Verified found = finished(frame, all);
    noteMissingBlocks(found.frame(), summands.blockSizes());
    return found;
  }

  private Frame summands(Frame rational) {
    Rounding rounding = new Rounding(arithmetic());
    Frame frame = rational;
    List<Summand> rounded = rounded(frame, rounding);
    for (List<int[]> groups = groups(rounded);
        groups.size() < frame.blocks().size();
        groups = groups(rounded)) {
      frame =
          JoinedBlocks.joined(frame, groups, members -> Matrices.beside(members).span(0).basis());
      rounded = rounded(frame, rounding);
    }
    Splitter splitter = splitter();
    return Frames.diagonal(
        Form.INVERTIBLE,
        Summand.refined(
            rounded,
            each ->
                Classes.finest(
                    List.of(Summand.whole(each.action(), each.certificate())),
                    splitter,
                    Progress.SILENT)),
        splitter,
        progress());
  }

  /** The blocks of a diagonal frame stand in the order of their classes. */
  private List<int[]> groups(List<Summand> rounded) {
    List<FieldMatrix> blocks =
        rounded.stream()
            .flatMap(each -> each.copies().stream())
            .map(copy -> Spans.of(copy).basis())
            .toList();
    return Coarsening.groups(blocks, maxCondition() / 2);
  }

  private List<Summand> rounded(Frame frame, Rounding rounding) {
    Action all = inputs.action();
    List<Summand> summands = new ArrayList<>();
    for (List<Integer> members : frame.classes()) {
      progress().report("rounding", members.get(0), frame.blocks().size());
      List<FieldMatrix> copies = rounding.copies(members.stream().map(frame::columns).toList());
      Certificate certificate = frame.blocks().get(members.get(0)).certificate();
      boolean settled =
          certificate.isAbsolute()
              || certificate.doubt() == Doubt.FAR_EIGENVALUES
              || over() == null;
      summands.add(
          new Summand(
              all.onOrthonormal(copies.get(0)),
              copies,
              settled ? certificate : Certificate.UNEXAMINED));
    }
    return summands;
  }

  /** For each size, how many blocks the finest form over the complex numbers has. */
  private Map<Integer, Integer> blockSizes(Verified structure, ExactProblem rational) {
    ExactSplitter splitter = rational.splitter(random, 0);
    Frame frame = structure.frame();
    Map<Integer, Integer> counts = new HashMap<>();
    for (List<Integer> members : frame.classes()) {
      Frame.Block block = frame.blocks().get(members.get(0));
      Action action = structure.action(members.get(0));
      Certificate certificate =
          block.certificate().settlesType()
              ? block.certificate()
              : Certificate.overOwnField(action);
      int pieces = splitter.complexBlocks(action, certificate);
      counts.merge(block.size() / pieces, pieces * members.size(), Integer::sum);
    }
    return counts;
  }

  private void noteMissingBlocks(Frame rounded, Map<Integer, Integer> counts) {
    int total = counts.values().stream().mapToInt(count -> count).sum();
    int found =
        rounded.blocks().stream().mapToInt(block -> block.type() == BlockType.REAL ? 1 : 2).sum();
    if (over() != null && found < total) {
      incomplete = true;
      String sizes =
          counts.entrySet().stream()
              .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
              .limit(SIZES_LISTED)
              .map(entry -> entry.getValue() + " of size " + entry.getKey())
              .collect(Collectors.joining(", "));
      notes.add(
          "The finest form over the complex numbers has "
              + total
              + " blocks ("
              + sizes
              + (counts.size() > SIZES_LISTED ? ", …" : "")
              + "), but its S is too badly conditioned for floating entries; --backend exact gives it.");
    }
  }
}
