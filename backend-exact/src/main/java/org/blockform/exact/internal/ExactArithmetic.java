package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.EntryValues;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.sparse.EliminatedMaps;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Embedding;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Intertwiners;
import org.blockform.spi.ModularImages;

/** Makes matrices over a number field that is closed under conjugation, and its extensions. */
final class ExactArithmetic implements Arithmetic {
  private final NumberField base;
  private final AlgebraicNumbers numbers;
  private final ExactEmbedding embedding;

  ExactArithmetic(NumberField base) {
    this.base = base;
    numbers = new AlgebraicNumbers(base);
    embedding = new ExactEmbedding(numbers);
  }

  ExactMatrix wrap(NumberMatrix matrix) {
    return new ExactMatrix(this, matrix);
  }

  @Override
  public Field<?> field() {
    return numbers;
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    int rows = matrix.rows();
    Algebraic[] entries = new Algebraic[Shapes.size(rows, matrix.columns())];
    Arrays.fill(entries, numbers.integer(BigInteger.ZERO));
    long[] words = new long[entries.length];
    boolean[] areWords = {true};
    matrix.forEachNonZero(
        (row, column) -> {
          Algebraic entry = EntryValues.evaluate(matrix.get(row, column), numbers, row, column);
          entries[column * rows + row] = entry;
          words[column * rows + row] = entry.coordinates().numerator(0).longValue();
          areWords[0] &= isWord(entry);
        });
    return areWords[0]
        ? integers(rows, matrix.columns(), words)
        : wrap(numbers.matrix(rows, matrix.columns(), Arrays.asList(entries)));
  }

  private static boolean isWord(Algebraic number) {
    Polynomial fraction = number.coordinates();
    return number.isRational()
        && fraction.denominator().equals(BigInteger.ONE)
        && fraction.bits() < Integer.SIZE;
  }

  @Override
  public FieldMatrix integers(int rows, int columns, long[] entries) {
    if (entries.length != Shapes.size(rows, columns)) {
      throw new IllegalArgumentException(
          entries.length + " entries do not fill " + rows + "x" + columns);
    }
    return wrap(
        NumberMatrix.of(base, RationalMatrix.of(IntegerMatrix.of(rows, columns, entries.clone()))));
  }

  @Override
  public FieldMatrix zero(int rows, int columns) {
    return integers(rows, columns, new long[Shapes.size(rows, columns)]);
  }

  @Override
  public FieldMatrix identity(int size) {
    return wrap(NumberMatrix.identity(base, size));
  }

  @Override
  public FieldMatrix combine(List<FieldMatrix> terms, double[] weights) {
    FieldMatrix first = terms.get(0);
    List<NumberMatrix> columns = new ArrayList<>();
    List<Polynomial> factors = new ArrayList<>();
    for (int k = 0; k < terms.size(); k++) {
      Shapes.requireSame(first, terms.get(k));
      columns.add(ExactMatrix.unwrap(terms.get(k)).reshape(first.rows() * first.columns(), 1));
      factors.add(fraction(weights[k]));
    }
    NumberMatrix sum =
        NumberMatrix.beside(columns).times(NumberMatrix.of(base, factors.size(), 1, factors));
    return wrap(sum.reshape(first.rows(), first.columns()));
  }

  /** The shortest decimal of a double. */
  Polynomial fraction(double number) {
    return number == (int) number
        ? Polynomial.of((int) number)
        : Value.of(number, 0).evaluate(numbers).coordinates();
  }

  @Override
  public Intertwiners intertwiners(List<Matrix> sources, List<Matrix> targets, Random random) {
    return EliminatedMaps.of(sources, targets, 0, random)
        .orElseGet(() -> Arithmetic.super.intertwiners(sources, targets, random));
  }

  @Override
  public Set<Over> fields() {
    Set<Over> fields = EnumSet.of(Over.COMPLEX);
    if (base.isReal()) {
      fields.add(Over.REAL);
    }
    if (base.degree() == 1) {
      fields.add(Over.RATIONAL);
    }
    return Collections.unmodifiableSet(fields);
  }

  @Override
  public Optional<Embedding> embedding() {
    return Optional.of(embedding);
  }

  @Override
  public Optional<ModularImages> modularImages() {
    return Optional.of(new ExactImages(this));
  }
}
