package org.blockform.tck.internal.rules;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;

/** Draws small matrices over one base field, and holds each in both arithmetics. */
final class Operands {
  /** A matrix as the backend holds it, and as the suite does. */
  record Operand(FieldMatrix held, Grid grid) {}

  private static final int MAX_SIZE = 5;

  private final Trial trial;
  private final Value unit;
  private final Arithmetic arithmetic;

  Operands(Trial trial) {
    this(trial, trial.oneOf(trial.subject().units()));
  }

  /** Entries are a + b·unit. */
  Operands(Trial trial, Value unit) {
    Subject subject = trial.subject();
    this.trial = trial;
    this.unit = unit;
    this.arithmetic = subject.backend().open(subject.set(List.of(Matrix.of(1, 1, (r, c) -> unit))));
    trial.note("the entry that gives the base field", unit);
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  /** A number of rows or columns; it may be zero. */
  int size() {
    return trial.between(0, Math.min(MAX_SIZE, trial.subject().maxDimension()));
  }

  Value entry() {
    Value entry = Value.of(trial.small(3));
    if (trial.subject().numbers().characteristic() == 0) {
      entry = trial.oneIn(6) ? entry.dividedBy(Value.of(trial.between(2, 3))) : entry;
    } else if (trial.oneIn(2)) {
      // Residues of full size, whose sums of products overflow a long.
      entry =
          Value.of(BigInteger.valueOf(trial.random().nextInt(Integer.MAX_VALUE)), BigInteger.ONE);
    }
    return unit.equals(Value.ONE) ? entry : entry.plus(Value.of(trial.small(1)).times(unit));
  }

  Operand any(String name, int rows, int columns) {
    return hold(name, Matrix.of(rows, columns, (r, c) -> entry()));
  }

  /** A product through a space of random dimension, so often of low rank. */
  Operand ofAnyRank(String name, int rows, int columns) {
    int inner = trial.between(0, Math.min(rows, columns) + 1);
    Matrix left = Matrix.of(rows, inner, (r, c) -> entry());
    Matrix right = Matrix.of(inner, columns, (r, c) -> Value.of(trial.small(1)));
    return hold(
        name,
        Matrix.of(
            rows,
            columns,
            (r, c) ->
                Value.sum(
                    IntStream.range(0, inner)
                        .mapToObj(k -> right.get(k, c).times(left.get(r, k)))
                        .toList())));
  }

  /** Independent columns: the rows of a unit triangular matrix and more, in any order. */
  Operand independent(String name, int rows, int columns) {
    List<Integer> order = trial.shuffled(IntStream.range(0, rows).boxed().toList());
    return hold(
        name,
        Matrix.of(
            rows,
            columns,
            (r, c) -> order.get(r) > c ? entry() : Value.of(order.get(r) == c ? 1 : 0)));
  }

  Operand hold(String name, Matrix matrix) {
    trial.note(name + " (" + matrix.rows() + "×" + matrix.columns() + ")", matrix);
    return new Operand(arithmetic.matrix(matrix), trial.grid(matrix));
  }
}
