package org.blockform.internal.check;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Lazy;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/** A form that holds for every input matrix. Only {@link Check} makes one. */
public final class Verified {
  private final Frame frame;
  private final Inputs inputs;
  private final Supplier<Fit> fit;
  private final Figures figures;
  private final Supplier<List<List<Integer>>> members;
  private final Supplier<Double> leak = Suppliers.memoize(this::estimateLeak);

  /** By input, where the diagonal blocks are costly to form again. */
  private final Map<Integer, Fit.Deviation> kept;

  /**
   * What the check measured.
   *
   * @param probed S, if random probes have shown it to be unitary
   */
  record Figures(double residual, double condition, @Nullable Basis probed) {}

  Verified(
      Frame frame,
      Inputs inputs,
      Supplier<Fit> fit,
      Figures figures,
      Map<Integer, Fit.Deviation> kept) {
    this.frame = frame;
    this.inputs = inputs;
    this.fit = Suppliers.memoize(fit::get);
    this.figures = figures;
    this.kept = new ConcurrentHashMap<>(kept);
    members = Suppliers.memoize(frame::members);
  }

  public Frame frame() {
    return frame;
  }

  public Inputs inputs() {
    return inputs;
  }

  public double residual() {
    return figures.residual();
  }

  /** That of a floating S with orthonormal blocks. */
  public double condition() {
    return figures.condition();
  }

  /** Whether the residual comes from random probes. */
  public boolean isProbed() {
    return figures.probed() != null;
  }

  /** The relative norm of S⁻¹AS outside the blocks, which a skewed S makes larger. */
  public double leak() {
    return leak.get();
  }

  /** The columns in which the form was measured; floating ones are orthonormal in each block. */
  public Basis measuredBasis() {
    Basis probed = figures.probed();
    return probed != null ? probed : frame.outer().then(fit().sections.whole());
  }

  /** S as it is given out. Only the copies of a skewed floating form are not orthonormal. */
  public Basis basis() {
    return frame.form() == Form.INVERTIBLE && !isProbed() ? frame.basis() : measuredBasis();
  }

  /** The T with Bⱼ·T = T·B₁ for a copy and the first of its class, in the measured columns. */
  public Optional<FieldMatrix> map(int copy) {
    int first = frame.labels().indexOf(frame.blocks().get(copy).label());
    return Optional.ofNullable(fit().sections.map(first, copy));
  }

  /** Confirms that the columns of the frame are orthonormal as they stand. */
  public void requireUnitary(Allowance allowance) throws Refuted {
    if (!isProbed()) {
      Regularity.requireUnitary(Matrices.beside(frame.sections()), allowance, "S");
    }
  }

  /** One diagonal block of every constraining input; in the unitary form, with the adjoints. */
  public Action action(int block) {
    if (inputs.isSparse()) {
      return new Restriction(fit()).action(inputs, block).withStar(frame.form() == Form.UNITARY);
    }
    return !inputs.isExact() || frame.form() == Form.UNITARY
        ? onBlock(inputs.action(), block)
        : Action.of(Lazy.list(inputs.all().size(), k -> onBlock(k, block)).stream().toList());
  }

  /** What some dense generators of the set become on one block. */
  public Action onBlock(Action generators, int block) {
    Sections sections = fit().sections;
    Action acting = generators.withStar(frame.form() == Form.UNITARY);
    if (!inputs.isExact()) {
      // A real block beside complex ones is still real.
      return acting.onOrthonormal(
          sections.areFlag
              ? sections.columns(block, block + 1)
              : Spans.of(frame.columns(block)).basis());
    }
    Frame.Block own = frame.blocks().get(block);
    return acting.on(sections.span(own.section())).on(Spans.withBasis(own.coordinates()));
  }

  /** The diagonal block of any matrix, in the columns of a section as the frame has them. */
  public FieldMatrix restriction(FieldMatrix matrix, int section) {
    return new Restriction(fit()).of(matrix, section);
  }

  /** That of a prepared input in the {@link #measuredBasis}, if the check has kept it. */
  public Optional<FieldMatrix> keptBlock(int k, int block) {
    return Optional.ofNullable(kept.get(k)).map(deviation -> deviation.onBlocks().get(block));
  }

  /** The diagonal block of an exact input on a section. */
  public FieldMatrix onSection(int k, int section) {
    return Objects.requireNonNull(measured(k).onSections().get(section));
  }

  /** The same on a block. */
  public FieldMatrix onBlock(int k, int block) {
    return Objects.requireNonNull(measured(k).onBlocks().get(block));
  }

  /**
   * Whether the adjoints of the inputs keep each block of an exact section.
   *
   * @param gram the inner products of its columns
   */
  public boolean isKeptByAdjoints(int section, FieldMatrix gram) {
    List<Integer> blocks = members.get().get(section);
    for (int k = 0; k < inputs.all().size() && blocks.size() > 1; k++) {
      FieldMatrix adjoint = Matrices.solve(gram, onSection(k, section).adjointTimes(gram));
      for (int j : blocks) {
        FieldMatrix coordinates = frame.blocks().get(j).coordinates();
        if (coordinates.solve(adjoint.times(coordinates)).isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  Fit fit() {
    return fit.get();
  }

  private Fit.Deviation measured(int k) {
    return kept.computeIfAbsent(k, unseen -> fit().measure(inputs.all().get(k).prepared()));
  }

  private double estimateLeak() {
    return inputs.isExact()
            || isProbed()
            || frame.form() != Form.INVERTIBLE
            || frame.blocks().size() == 1
        ? residual()
        : Math.max(residual(), new Probes(frame, inputs).leak());
  }
}
