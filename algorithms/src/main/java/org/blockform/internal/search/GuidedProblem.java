package org.blockform.internal.search;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.guided.GuidedSplitter;
import org.blockform.internal.guided.RoundedForm;
import org.blockform.internal.guided.ShortEntries;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Rounding;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Member;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.AlgorithmA;
import org.blockform.internal.paper.Classes;
import org.blockform.internal.paper.Layer;
import org.blockform.spi.Backend;
import org.blockform.spi.FieldMatrix;

/**
 * A set of short rational numbers whose result is to be floating. Eigenvectors say little about a
 * set that is not semisimple, so a {@link GuidedSplitter} finds its structure over the rationals.
 * What splits further over the reals or the complex numbers is split in floating point.
 */
public final class GuidedProblem extends FloatingProblem {
  private final Backend rationals;
  private final Supplier<ExactProblem> exact;

  private GuidedProblem(FloatingProblem floating, Backend rationals, Supplier<ExactProblem> exact) {
    super(floating.scaled, floating.inputs, floating.setting, floating.accuracy());
    this.rationals = rationals;
    this.exact = Suppliers.memoize(exact::get);
  }

  /** A floating problem, guided if its set has short entries; exact work starts when needed. */
  public static FloatingProblem of(FloatingProblem floating, MatrixSet set, Backend rationals) {
    return ShortEntries.multiples(set)
        .<FloatingProblem>map(
            multiples ->
                new GuidedProblem(
                    floating,
                    rationals,
                    () ->
                        ExactProblem.of(
                            multiples, rationals.open(multiples), floating.setting.overOwnField())))
        .orElse(floating);
  }

  @Override
  public GuidedProblem again() {
    return new GuidedProblem(this, rationals, exact);
  }

  @Override
  public FloatingProblem on(MatrixSet set) {
    return of(super.on(set), set, rationals);
  }

  @Override
  public GuidedProblem overOwnField() {
    return new GuidedProblem(super.overOwnField(), rationals, exact);
  }

  @Override
  public Problem structure() {
    return hasExactStructure() ? exact.get().again() : this;
  }

  @Override
  public Optional<List<FieldMatrix>> commutantWithoutForm() {
    return isNormal() || sample().isSample() ? Optional.empty() : guide(random).roundedCommutant();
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
    return by == By.UNITARY || !hasExactStructure()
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
      Verified structure = exact.get().splitBy(this::guide).decompose(form);
      RoundedForm rounded = guide(random).rounded(structure, inputs.action(), trial());
      Verified found =
          form == Form.TRIANGULAR
              ? verified(flag(rounded, structure.frame().classes()))
              : finished(diagonal(rounded), inputs.action());
      Optional<String> shortfall =
          over() == null ? Optional.empty() : rounded.shortfall(found.frame());
      shortfall.ifPresent(notes::add);
      incomplete |= shortfall.isPresent();
      return found;
    } catch (NoAnswerException failure) {
      return byZeros(form, failure);
    } catch (Refuted refuted) {
      return byZeros(
          form,
          new NoAnswerException(
              "the exact form does not hold once it is rounded ("
                  + refuted.getMessage()
                  + "); use --backend exact"));
    }
  }

  /** The blocks are true ones, so only rounding limits S. */
  @Override
  double maxCondition() {
    return Thresholds.MAX_CONDITION;
  }

  /** Normal matrices have orthonormal eigenvectors, which floating point finds well. */
  private boolean hasExactStructure() {
    return !isNormal() && !guide(random).leavesEigenvalues();
  }

  private GuidedSplitter guide(Random choices) {
    return new GuidedSplitter(
        exact.get().inputs.action(), arithmetic(), over() == Over.COMPLEX, choices);
  }

  /** Over the reals, the order of a flag depends on which eigenvalues are real. */
  private boolean isGuided(Form form) {
    return (form == Form.INVERTIBLE || (form == Form.TRIANGULAR && over() == Over.COMPLEX))
        && !isNormal();
  }

  /** Each rational class is split on its own, so that no others are compared with it. */
  private Frame diagonal(RoundedForm rounded) {
    Splitter splitter = splitter();
    List<Summand> classes =
        Summand.refined(
            rounded.summands(over() == null, progress()),
            each ->
                Classes.finest(
                    List.of(Summand.whole(each.action(), each.certificate())),
                    splitter,
                    Progress.SILENT));
    return Frames.diagonal(
        Form.INVERTIBLE,
        rounded.keepsClassesApart() ? classes : Classes.merged(classes, splitter),
        splitter,
        progress());
  }

  /** Each rational factor is irreducible, so its blocks are well apart from those of the others. */
  private Frame flag(RoundedForm rounded, List<List<Integer>> rationalClasses) {
    List<Flag.Factor> rational = rounded.factors();
    Splitter splitter = splitter();
    AlgorithmA algorithm = new AlgorithmA(splitter, Progress.SILENT);
    List<Flag.Factor> factors = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int j = 0; j < rational.size(); j++) {
      Flag own = new Flag(List.of(rational.get(j)));
      List<Flag.Factor> finer =
          (rational.get(j).certificate().isAbsolute()
                  ? own
                  : own.refined(
                      each ->
                          rounded
                              .schurFlag(each.action())
                              .orElseGet(() -> algorithm.chain(each.action()))))
              .factors();
      factors.addAll(finer);
      owners.addAll(Collections.nCopies(finer.size(), j));
    }
    Layer[] layers = new Layer[factors.size()];
    List<Integer> all = Ints.asList(Matrices.range(rational.size()));
    for (List<Integer> members : rounded.keepsClassesApart() ? rationalClasses : List.of(all)) {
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
}
