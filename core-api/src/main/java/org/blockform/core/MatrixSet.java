package org.blockform.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.core.internal.FiniteField;
import org.jspecify.annotations.Nullable;

/** One or more named square matrices of one size, in order. Immutable. */
public final class MatrixSet {
  private final List<Matrix> matrices;
  private final List<String> names;
  private final OptionalLong modulus;
  private final List<String> notes;
  private volatile @Nullable List<String> parameters;

  private MatrixSet(
      List<Matrix> matrices, List<String> names, OptionalLong modulus, List<String> notes) {
    this.matrices = List.copyOf(matrices);
    this.names = List.copyOf(names);
    this.modulus = modulus;
    this.notes = List.copyOf(notes);
  }

  /**
   * {@return a set of integer matrices}
   *
   * @param matrices the rows of each
   */
  public static MatrixSet of(long[][]... matrices) {
    return converted(matrices, Matrix::of);
  }

  /**
   * {@return a set of real matrices}
   *
   * @param matrices the rows of each
   */
  public static MatrixSet of(double[][]... matrices) {
    return converted(matrices, Matrix::of);
  }

  /**
   * {@return a set of matrices of expressions}
   *
   * @param matrices the rows of each
   */
  public static MatrixSet of(String[][]... matrices) {
    return converted(matrices, Matrix::of);
  }

  /**
   * {@return a set with the names A1, A2, …}
   *
   * @param matrices square, and of one size
   */
  public static MatrixSet of(Matrix... matrices) {
    return of(List.of(matrices));
  }

  /**
   * {@return a set with the names A1, A2, …}
   *
   * @param matrices square, and of one size
   */
  public static MatrixSet of(List<Matrix> matrices) {
    return of(matrices, IntStream.range(0, matrices.size()).mapToObj(k -> "A" + (k + 1)).toList());
  }

  /**
   * {@return a set of named matrices}
   *
   * @param matrices square, and of one size
   * @param names one for each, used in messages and reports
   * @throws InvalidInputException if there is no matrix, or one has the wrong shape
   */
  public static MatrixSet of(List<Matrix> matrices, List<String> names) {
    if (matrices.isEmpty()) {
      throw new InvalidInputException("the set is empty: give at least one matrix");
    } else if (names.size() != matrices.size()) {
      throw new InvalidInputException(
          matrices.size() + " matrices have " + names.size() + " names");
    }
    int size = matrices.get(0).rows();
    for (int k = 0; k < matrices.size(); k++) {
      Matrix matrix = matrices.get(k);
      String shape = "matrix " + names.get(k) + " is " + matrix.rows() + "x" + matrix.columns();
      if (matrix.rows() == 0 || matrix.columns() == 0) {
        throw new InvalidInputException("matrix " + names.get(k) + " is empty");
      } else if (matrix.rows() != matrix.columns()) {
        throw new InvalidInputException(shape + ", not square");
      } else if (matrix.rows() != size) {
        throw new InvalidInputException(
            shape
                + ", but "
                + names.get(0)
                + " is "
                + size
                + "x"
                + size
                + ": the sizes must be equal");
      }
    }
    return new MatrixSet(matrices, names, OptionalLong.empty(), List.of());
  }

  /**
   * {@return the same matrices, to be read over a finite field} Integers are reduced modulo its
   * characteristic, and {@code Z(q)} is the generator of GF(q).
   *
   * @param order the order of the field: a prime, or a prime power up to 2¹⁶
   */
  public MatrixSet modulo(long order) {
    return new MatrixSet(matrices, names, OptionalLong.of(FiniteField.of(order).order()), notes);
  }

  /**
   * {@return the matrices at some values of their {@link #parameters}} Other parameters stay.
   *
   * @param values by name; they may hold parameters themselves
   * @throws InvalidInputException if a name is no parameter, or a denominator vanishes
   */
  public MatrixSet at(Map<String, Value> values) {
    for (String name : values.keySet()) {
      if (!parameters().contains(name)) {
        throw new InvalidInputException("no entry has the parameter " + name);
      }
    }
    Specialization specialization = new Specialization(values);
    List<Matrix> special =
        IntStream.range(0, count())
            .mapToObj(k -> specialization.of(matrices.get(k), names.get(k)))
            .toList();
    return new MatrixSet(special, names, modulus, notes);
  }

  /**
   * {@return the same matrices, with these {@link #notes}}
   *
   * @param lines the notes, in place of any that the set has
   */
  public MatrixSet withNotes(List<String> lines) {
    return new MatrixSet(matrices, names, modulus, lines);
  }

  /** {@return n, for matrices that are n×n} */
  public int dimension() {
    return matrices.get(0).rows();
  }

  /** {@return how many matrices there are} */
  public int count() {
    return matrices.size();
  }

  /** {@return the matrices} */
  public List<Matrix> matrices() {
    return matrices;
  }

  /** {@return the name of each matrix} */
  public List<String> names() {
    return names;
  }

  /** {@return the order of the finite field over which the entries are read, if any} */
  public OptionalLong modulus() {
    return modulus;
  }

  /**
   * {@return for a set that was read from text, what was read and what was passed over} They are
   * for people, and do not count in {@link #equals}.
   */
  public List<String> notes() {
    return notes;
  }

  /**
   * {@return the names of the symbols in the entries, sorted} On a backend without symbols, each
   * matrix stands for its coefficient matrices, so that a result holds for all their values.
   */
  public List<String> parameters() {
    List<String> known = parameters;
    if (known == null) {
      Set<String> found = new TreeSet<>();
      for (Matrix matrix : matrices) {
        if (!matrix.isFloating()) {
          matrix.forEachNonZero((i, j) -> Nodes.collectSymbols(matrix.get(i, j).node(), found));
        }
      }
      known = List.copyOf(found);
      parameters = known;
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatrixSet set
        && matrices.equals(set.matrices)
        && names.equals(set.names)
        && modulus.equals(set.modulus);
  }

  @Override
  public int hashCode() {
    return Objects.hash(matrices, names, modulus);
  }

  @Override
  public String toString() {
    return IntStream.range(0, count())
        .mapToObj(k -> names.get(k) + " = " + matrices.get(k))
        .collect(Collectors.joining("\n"));
  }

  private static <T> MatrixSet converted(T[] sources, Function<T, Matrix> convert) {
    List<Matrix> matrices = new ArrayList<>();
    for (T source : sources) {
      try {
        matrices.add(convert.apply(source));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "matrix A" + (matrices.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return of(matrices);
  }
}
