package org.blockform.internal.job;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Explanation;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.ClaimedForm;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;

/** A verified form, as users see it. */
final class FormAnswer extends Answer implements BlockForm {
  private final Frame frame;
  private final Finest finest;
  private final Presentation presentation;
  private final By by;
  private final double residual;
  private final OptionalInt digits;
  private final Optional<Hint> hint;
  private final Function<BlockForm, Explanation> explainer;

  FormAnswer(
      Facts facts,
      Verified verified,
      Finest finest,
      Presentation presentation,
      By by,
      OptionalInt digits,
      Optional<Hint> hint,
      Function<BlockForm, Explanation> explainer) {
    super(facts);
    frame = verified.frame();
    residual = verified.residual();
    this.finest = finest;
    this.presentation = presentation;
    this.by = by;
    this.digits = facts.isExact() ? digits : OptionalInt.empty();
    this.hint = hint;
    this.explainer = explainer;
  }

  @Override
  public Form form() {
    return frame.form();
  }

  @Override
  public By by() {
    return by;
  }

  @Override
  public List<Integer> sizes() {
    return frame.sizes();
  }

  @Override
  public List<Integer> classes() {
    return frame.labels();
  }

  @Override
  public List<BlockType> types() {
    return over().equals("real")
        ? frame.blocks().stream().map(Frame.Block::type).toList()
        : List.of();
  }

  @Override
  public Finest finest() {
    return finest;
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public double condition() {
    return presentation.condition();
  }

  @Override
  public Optional<Hint> hint() {
    return hint;
  }

  @Override
  public Matrix basis() {
    return presentation.basis();
  }

  @Override
  public List<Matrix> blocks(int k) {
    return List.copyOf(presentation.blocks(Objects.checkIndex(k, input().count())));
  }

  @Override
  public Matrix transformed(int k) {
    return presentation.transformed(Objects.checkIndex(k, input().count()));
  }

  @Override
  public Explanation explanation() {
    return explainer.apply(this);
  }

  @Override
  public Claim claim() {
    List<List<Matrix>> blocks =
        Lists.transform(Ints.asList(Matrices.range(input().count())), this::blocks);
    return new ClaimedForm(
        form(),
        by,
        backend(),
        over(),
        input().modulus(),
        tolerance(),
        digits,
        finest(),
        sizes(),
        classes(),
        types(),
        basis(),
        Collections.unmodifiableList(blocks),
        presentation.witness());
  }

  @Override
  public String toString() {
    return form().name().toLowerCase(Locale.ROOT)
        + " form with blocks "
        + sizes()
        + " of classes "
        + classes();
  }
}
