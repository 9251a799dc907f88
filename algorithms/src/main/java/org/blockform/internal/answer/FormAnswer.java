package org.blockform.internal.answer;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Explanation;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Symmetry;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Lazy;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.presentation.Presentation;
import org.blockform.spi.FieldMatrix;

/** A verified form, as users see it. */
public final class FormAnswer extends Answer implements BlockForm {
  private final Verified verified;
  private final Presentation presentation;
  private final Account account;
  private final List<Integer> sizes;
  private final List<Integer> classes;
  private final List<BlockType> types;

  /**
   * What the job knows beyond the check.
   *
   * @param form the one asked for; a diagonal frame serves for any
   */
  public record Account(
      Form form,
      By by,
      Finest finest,
      OptionalInt digits,
      Optional<Hint> hint,
      List<Partition> partitions,
      Optional<Symmetry> symmetry,
      Function<BlockForm, Explanation> explainer) {}

  public FormAnswer(Facts facts, Verified verified, Presentation presentation, Account account) {
    super(facts);
    this.verified = verified;
    this.presentation = presentation;
    this.account = account;
    Frame frame = verified.frame();
    sizes = frame.sizes();
    classes = frame.labels();
    types =
        over().equals("real") ? frame.blocks().stream().map(Frame.Block::type).toList() : List.of();
  }

  /** What is known of each block. */
  public List<Certificate> certificates() {
    return verified.frame().blocks().stream().map(Frame.Block::certificate).toList();
  }

  @Override
  public Form form() {
    return account.form();
  }

  @Override
  public By by() {
    return account.by();
  }

  @Override
  public List<Integer> sizes() {
    return sizes;
  }

  @Override
  public List<Integer> classes() {
    return classes;
  }

  @Override
  public List<BlockType> types() {
    return types;
  }

  @Override
  public Finest finest() {
    return account.finest();
  }

  @Override
  public double residual() {
    return verified.residual();
  }

  @Override
  public double leak() {
    return verified.leak();
  }

  @Override
  public double condition() {
    return presentation.condition();
  }

  @Override
  public Optional<Hint> hint() {
    return account.hint();
  }

  @Override
  public List<Partition> partitions() {
    return account.partitions();
  }

  @Override
  public Optional<Symmetry> symmetry() {
    return account.symmetry();
  }

  @Override
  public Matrix basis() {
    return presentation.basis();
  }

  @Override
  public List<Matrix> factors() {
    return presentation.factors();
  }

  @Override
  public Matrix columns(int block) {
    return presentation.columns(Objects.checkIndex(block, sizes.size()));
  }

  @Override
  public Matrix times(Matrix vectors) {
    return presentation.held().times(held(vectors)).toMatrix();
  }

  @Override
  public Matrix coordinates(Matrix vectors) {
    Basis basis = presentation.held();
    boolean unitary = !isExact() && verified.frame().form() != Form.INVERTIBLE;
    return (unitary ? basis.adjointTimes(held(vectors)) : basis.solve(held(vectors))).toMatrix();
  }

  @Override
  public List<Matrix> blocks(int k) {
    return List.copyOf(presentation.blocks(Objects.checkIndex(k, input().count())));
  }

  /** As {@link #transformed}, for a use that rounds the entries to doubles. */
  public static Matrix inDoubles(BlockForm form, int k) {
    return form instanceof FormAnswer own
        ? own.presentation.transformedInDoubles(k)
        : form.transformed(k);
  }

  @Override
  public Matrix transformed(int k) {
    return presentation.transformed(Objects.checkIndex(k, input().count()));
  }

  @Override
  public Explanation explanation() {
    return account.explainer().apply(this);
  }

  @Override
  public Claim claim() {
    return new ClaimedForm(
        form(),
        by(),
        backend(),
        over(),
        input().modulus(),
        tolerance(),
        OptionalLong.of(seed()),
        verified.inputs().arithmetic().embedding().isPresent()
            ? account.digits()
            : OptionalInt.empty(),
        finest(),
        sizes,
        classes,
        types,
        factors(),
        Lazy.list(input().count(), this::blocks),
        presentation.witness());
  }

  @Override
  public String toString() {
    String name = form().name().toLowerCase(Locale.ROOT);
    return verified.inputs().isSparse()
        ? String.format(
            Locale.ROOT,
            "%s form with %d blocks, the largest of size %d",
            name,
            sizes.size(),
            Collections.max(sizes))
        : name + " form with blocks " + sizes + " of classes " + classes;
  }

  /** Exact entries are held sparse, where each stays in its own field. */
  private FieldMatrix held(Matrix vectors) {
    if (vectors.rows() != input().dimension()) {
      throw new InvalidInputException(
          "the vectors have " + vectors.rows() + " rows, not " + input().dimension());
    }
    Inputs inputs = verified.inputs();
    return (isExact() || (inputs.isSparse() && vectors.isSparse())
            ? presentation.held().factors().get(0).arithmetic()
            : inputs.arithmetic())
        .matrix(vectors);
  }
}
