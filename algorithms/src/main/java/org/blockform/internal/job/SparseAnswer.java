package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Explanation;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.ClaimedForm;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.sparse.SparseForm;
import org.blockform.internal.sparse.SparseRoute;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;

/** A form of the sparse route, as users see it. */
final class SparseAnswer extends Answer implements BlockForm {
  private final SparseForm<?> found;
  private final Form form;
  private final By by;
  private final Arithmetic arithmetic;
  private final OptionalInt digits;
  private final Supplier<Matrix> basis;
  private final Supplier<Double> condition;

  /** Few distinct entries fill a large exact matrix. */
  private final Map<Value, Value> rounded = new ConcurrentHashMap<>();

  SparseAnswer(
      Facts facts,
      SparseForm<?> found,
      Form form,
      By by,
      Arithmetic arithmetic,
      OptionalInt digits) {
    super(facts);
    this.found = found;
    this.form = form;
    this.by = by;
    this.arithmetic = arithmetic;
    this.digits = arithmetic.embedding().isPresent() ? digits : OptionalInt.empty();
    basis = Suppliers.memoize(() -> shown(found.basis()));
    condition = Suppliers.memoize(this::findCondition);
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public By by() {
    return by;
  }

  @Override
  public List<Integer> sizes() {
    return found.sizes();
  }

  @Override
  public List<Integer> classes() {
    return found.classes();
  }

  @Override
  public List<BlockType> types() {
    return over().equals("real") ? found.types() : List.of();
  }

  @Override
  public Finest finest() {
    return !found.isFinest() ? Finest.UNKNOWN : isExact() ? Finest.PROVEN : Finest.NUMERICAL;
  }

  @Override
  public double residual() {
    return found.residual();
  }

  @Override
  public double condition() {
    return condition.get();
  }

  @Override
  public Optional<Hint> hint() {
    return Optional.empty();
  }

  @Override
  public Matrix basis() {
    return basis.get();
  }

  @Override
  public List<Matrix> blocks(int k) {
    List<Matrix> blocks = found.blocks(Objects.checkIndex(k, input().count()));
    return SparseEvidence.lazyList(blocks.size(), j -> compact(shown(blocks.get(j))));
  }

  @Override
  public Matrix transformed(int k) {
    return shown(found.transformed(Objects.checkIndex(k, input().count())));
  }

  @Override
  public Explanation explanation() {
    return form == Form.INVERTIBLE
        ? SparseEvidence.eigenspaces(
            this, shown(found.commutingMatrix()), arithmetic.field().characteristic())
        : SparseEvidence.chain(this);
  }

  @Override
  public Claim claim() {
    return new ClaimedForm(
        form,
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
        SparseEvidence.lazyList(input().count(), this::blocks),
        Optional.empty());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s form with %d blocks, the largest of size %d",
        form.name().toLowerCase(Locale.ROOT),
        sizes().size(),
        Collections.max(sizes()));
  }

  private double findCondition() {
    if (arithmetic.field().conjugation().isEmpty()) {
      return Double.NaN;
    } else if (!Double.isNaN(found.condition()) || arithmetic.embedding().isEmpty()) {
      return found.condition();
    }
    return SparseJob.floatingBackend()
        .map(backend -> SparseRoute.condition(basis(), backend.open(MatrixSet.of(basis()))))
        .orElse(Double.NaN);
  }

  /** In decimals, if they were asked for. */
  private Matrix shown(Matrix matrix) {
    if (digits.isEmpty()) {
      return matrix;
    }
    Embedding embedding = arithmetic.embedding().orElseThrow();
    Matrix.SparseBuilder decimals = Matrix.sparse(matrix.rows(), matrix.columns());
    matrix.forEachNonZero(
        (i, j) ->
            decimals.add(
                i,
                j,
                rounded.computeIfAbsent(
                    matrix.get(i, j), exact -> embedding.round(exact, digits.getAsInt()))));
    return decimals.build();
  }

  /** A block that is at least half filled takes less room without its positions. */
  private Matrix compact(Matrix block) {
    int size = block.rows();
    if (2L * block.nonZeros().count() + 1 < (long) size * size) {
      return block;
    }
    return isExact()
        ? Matrix.of(size, size, block::get)
        : Matrix.ofColumnMajor(
            size, size, block.realParts(), block.isReal() ? null : block.imaginaryParts());
  }
}
