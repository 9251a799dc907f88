package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.Dependence;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Terms;

/**
 * Each Aₖ as Σ m·Aₖ[m] over monomials m in the parameters. Where the monomials are linearly
 * independent, what is linear in the Aₖ holds for all values exactly if it holds for the
 * coefficient matrices. Those are numbered matrix by matrix.
 */
final class Expansion {
  /** Coefficient matrices with more entries than this in all are kept sparse. */
  private static final double MAX_DENSE_ENTRIES = 1 << 24;

  private static final Comparator<Value> ORDER = Comparator.comparing(Value::toString);

  private final MatrixSet input;
  private final List<Value> monomials = new ArrayList<>();
  private final List<Terms> splitters;
  private final int[] starts;

  /**
   * Finds the monomials.
   *
   * @param partners for each k, further matrices that will be compared with Aₖ term by term
   */
  Expansion(MatrixSet input, IntFunction<List<Matrix>> partners) {
    this.input = input;
    splitters = input.matrices().stream().map(Terms::like).toList();
    starts = new int[input.count() + 1];
    for (int k = 0; k < input.count(); k++) {
      Set<Value> found = new TreeSet<>(ORDER);
      found.addAll(terms(input.matrices().get(k), k).keySet());
      for (Matrix partner : partners.apply(k)) {
        found.addAll(terms(partner, k).keySet());
      }
      monomials.addAll(found.isEmpty() ? List.of(Value.ONE) : found);
      starts[k + 1] = monomials.size();
    }
  }

  MatrixSet input() {
    return input;
  }

  /** Whether the monomials of each matrix are known to be linearly independent. */
  boolean isIndependent() {
    return IntStream.range(0, input.count())
        .allMatch(k -> Dependence.areIndependent(monomialsOf(k)));
  }

  int monomialCount(int k) {
    return monomialsOf(k).size();
  }

  /** The coefficient matrices of the input, or of a set of its partners. */
  MatrixSet coefficients(MatrixSet set) {
    List<Matrix> matrices = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < set.count(); k++) {
      matrices.addAll(coefficients(set.matrices().get(k), k));
      for (Value monomial : monomialsOf(k)) {
        boolean plain = monomialsOf(k).equals(List.of(Value.ONE));
        names.add(set.names().get(k) + (plain ? "" : "[" + monomial + "]"));
      }
    }
    MatrixSet expanded = MatrixSet.of(matrices, names).withNotes(set.notes());
    return set.modulus().isPresent() ? expanded.modulo(set.modulus().getAsLong()) : expanded;
  }

  /** A coefficient matrix for each monomial of Aₖ. */
  List<Matrix> coefficients(Matrix matrix, int k) {
    if (monomialsOf(k).equals(List.of(Value.ONE))) {
      return List.of(matrix);
    }
    Map<Value, Matrix.SparseBuilder> terms = terms(matrix, k);
    int rows = matrix.rows();
    int columns = matrix.columns();
    boolean sparse =
        matrix.isSparse() || (double) rows * columns * monomials.size() > MAX_DENSE_ENTRIES;
    return monomialsOf(k).stream()
        .map(monomial -> terms.getOrDefault(monomial, Matrix.sparse(rows, columns)).build())
        .map(part -> sparse ? part : Matrix.of(rows, columns, part::get))
        .toList();
  }

  /** Σ m·f(Aₖ[m]), given f by the number of the coefficient matrix. */
  Matrix combined(int k, IntFunction<Matrix> f) {
    List<Matrix> parts = IntStream.range(starts[k], starts[k + 1]).mapToObj(f).toList();
    if (monomialsOf(k).equals(List.of(Value.ONE))) {
      return parts.get(0);
    }
    Matrix.SparseBuilder sum = Matrix.sparse(parts.get(0).rows(), parts.get(0).columns());
    for (int m = 0; m < parts.size(); m++) {
      Matrix part = parts.get(m);
      Value monomial = monomialsOf(k).get(m);
      part.forEachNonZero((i, j) -> sum.add(i, j, part.get(i, j).times(monomial)));
    }
    Matrix built = sum.build();
    return parts.get(0).isSparse() ? built : Matrix.of(built.rows(), built.columns(), built::get);
  }

  /** The same for every k. */
  List<Matrix> combined(List<Matrix> parts) {
    return IntStream.range(0, input.count()).mapToObj(k -> combined(k, parts::get)).toList();
  }

  /** The same for each block of Aₖ. */
  List<Matrix> combinedBlocks(int k, IntFunction<List<Matrix>> blocks) {
    List<List<Matrix>> parts = IntStream.range(starts[k], starts[k + 1]).mapToObj(blocks).toList();
    return IntStream.range(0, parts.get(0).size())
        .mapToObj(block -> combined(k, m -> parts.get(m - starts[k]).get(block)))
        .toList();
  }

  /** For each monomial of Aₖ, its coefficient in each of the blocks. */
  List<List<Matrix>> coefficientBlocks(int k, List<Matrix> blocks) {
    List<List<Matrix>> parts = blocks.stream().map(block -> coefficients(block, k)).toList();
    return IntStream.range(0, monomialsOf(k).size())
        .mapToObj(m -> parts.stream().map(part -> part.get(m)).toList())
        .toList();
  }

  private List<Value> monomialsOf(int k) {
    return monomials.subList(starts[k], starts[k + 1]);
  }

  private Map<Value, Matrix.SparseBuilder> terms(Matrix matrix, int k) {
    Map<Value, Matrix.SparseBuilder> terms = new HashMap<>();
    matrix.forEachNonZero(
        (i, j) -> {
          Interrupts.check();
          termsAt(matrix, i, j, k)
              .forEach(
                  (monomial, coefficient) ->
                      terms
                          .computeIfAbsent(
                              monomial, m -> Matrix.sparse(matrix.rows(), matrix.columns()))
                          .add(i, j, coefficient));
        });
    return terms;
  }

  private Map<Value, Value> termsAt(Matrix matrix, int i, int j, int k) {
    try {
      Map<Value, Value> terms = splitters.get(k).split(matrix.get(i, j));
      if (input.modulus().isPresent() && !terms.keySet().stream().allMatch(Dependence::isLaurent)) {
        throw new InvalidInputException(
            "over a finite field, an entry must be a polynomial; give the other part a new name");
      }
      return terms;
    } catch (InvalidInputException e) {
      String place = input.names().get(k) + ": row " + (i + 1) + ", column " + (j + 1);
      throw new InvalidInputException("matrix " + place + ": " + e.getMessage(), e);
    }
  }
}
