package org.blockform.internal.query;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.blockform.Commutant;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.form.Decomposer;
import org.blockform.internal.form.Input;
import org.blockform.internal.form.Inputs;
import org.blockform.internal.form.Verified;
import org.blockform.internal.job.Session;
import org.blockform.internal.linear.Context;
import org.blockform.internal.numeric.Fit;
import org.blockform.spi.FieldMatrix;

/**
 * The commutant from a block diagonal form over the input's field: each commuting matrix is a sum
 * of maps from one block to another, and those are solved for once per pair of classes.
 */
public final class CommutantAnswer extends Answer implements Commutant {
  /** The basis elements of one kind, made on demand. */
  record Run(long count, LongFunction<FieldMatrix> element) {}

  private final boolean hermitian;
  private final List<Run> runs;
  private final Function<FieldMatrix, Matrix> checked;

  private CommutantAnswer(Session session, Context context, boolean hermitian, List<Run> runs) {
    super(session.facts(context));
    this.hermitian = hermitian;
    this.runs = runs;
    checked = x -> session.decimals().shown(verified(x, session.inputs(), context).toMatrix());
  }

  public static Commutant of(Session session, boolean hermitian) {
    Context context = session.context();
    Verified form =
        Decomposer.decompose(
            hermitian ? Form.UNITARY : Form.INVERTIBLE, session.inputs(), context.withOver(null));
    BlockMaps maps = new BlockMaps(form, session.inputs(), context);
    return new CommutantAnswer(
        session, context, hermitian, hermitian ? maps.hermitian() : maps.all());
  }

  @Override
  public boolean isHermitian() {
    return hermitian;
  }

  @Override
  public long dimension() {
    return runs.stream().mapToLong(Run::count).sum();
  }

  @Override
  public List<Matrix> basis() {
    int size = Math.toIntExact(dimension());
    return new AbstractList<>() {
      @Override
      public Matrix get(int index) {
        long rest = Objects.checkIndex(index, size);
        int run = 0;
        for (; rest >= runs.get(run).count(); run++) {
          rest -= runs.get(run).count();
        }
        return checked.apply(runs.get(run).element().apply(rest));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** A floating map carries the error of both its blocks, times the skew of the basis. */
  private static FieldMatrix verified(FieldMatrix x, Inputs inputs, Context context) {
    FieldMatrix scaled = context.isFloating() ? x.scaledBy(1 / context.numerics().norm(x)) : x;
    Context allowed = context.at(context.budget(), 0);
    for (Input input : inputs.constraining()) {
      FieldMatrix a = input.prepared();
      if (!allowed.isNegligible(a.times(scaled).minus(scaled.times(a)), 4 * Fit.COPY_SLACK)) {
        throw new NoAnswerException(
            "a commuting matrix could not be verified on "
                + input.name()
                + "; try another --seed or --tolerance");
      }
    }
    return scaled;
  }
}
