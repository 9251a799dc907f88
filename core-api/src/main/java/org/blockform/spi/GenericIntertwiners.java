package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.EntryValues;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Shapes;
import org.jspecify.annotations.Nullable;

/** Solves BₖX = XAₖ over any field, by an elimination that holds only what is not zero. */
final class GenericIntertwiners<T> implements Intertwiners {
  private final Field<T> field;
  private final List<Matrix> sources;
  private final List<Matrix> targets;
  private final int height;
  private final int unknowns;

  /** For some unknowns, the combination of earlier ones that each equals. */
  private final Map<Integer, Map<Integer, T>> solved = new TreeMap<>();

  private @Nullable Matrix basis;

  GenericIntertwiners(Field<T> field, List<Matrix> sources, List<Matrix> targets) {
    this.field = field;
    this.sources = List.copyOf(sources);
    this.targets = List.copyOf(targets);
    height = targets.get(0).rows();
    unknowns = Shapes.size(height, sources.get(0).rows());
  }

  @Override
  public Matrix basis() {
    if (basis == null) {
      for (int k = 0; k < sources.size(); k++) {
        equations(sources.get(k), targets.get(k)).forEach(this::eliminate);
      }
      basis = substituted();
    }
    return basis;
  }

  /** Those for the entries of BX − XA. */
  private List<NavigableMap<Integer, T>> equations(Matrix a, Matrix b) {
    List<NavigableMap<Integer, T>> equations =
        Stream.<NavigableMap<Integer, T>>generate(TreeMap::new).limit(unknowns).toList();
    b.forEachNonZero(
        (i, l) -> {
          T entry = EntryValues.evaluate(b.get(i, l), field, i, l);
          for (int j = 0; j < a.rows(); j++) {
            add(equations.get(j * height + i), j * height + l, entry);
          }
        });
    a.forEachNonZero(
        (l, j) -> {
          T entry = field.negate(EntryValues.evaluate(a.get(l, j), field, l, j));
          for (int i = 0; i < height; i++) {
            add(equations.get(j * height + i), l * height + i, entry);
          }
        });
    return equations;
  }

  /** Solves an equation for its last unknown that no other is solved for. */
  private void eliminate(NavigableMap<Integer, T> equation) {
    Interrupts.check();
    while (!equation.isEmpty()) {
      Map.Entry<Integer, T> last = equation.pollLastEntry();
      Map<Integer, T> known = solved.get(last.getKey());
      if (known == null) {
        T divisor = field.negate(last.getValue());
        equation.replaceAll((unknown, weight) -> field.divide(weight, divisor));
        solved.put(last.getKey(), equation);
        return;
      }
      addMultiple(equation, last.getValue(), known);
    }
  }

  /** A solution for each free unknown, in which the other free ones are zero. */
  private Matrix substituted() {
    Matrix.SparseBuilder solutions = Matrix.sparse(unknowns, unknowns - solved.size());
    List<Map<Integer, T>> byUnknown = new ArrayList<>();
    int free = 0;
    for (int unknown = 0; unknown < unknowns; unknown++) {
      Interrupts.check();
      Map<Integer, T> values = new TreeMap<>();
      Map<Integer, T> weights = solved.get(unknown);
      if (weights == null) {
        values.put(free++, field.integer(BigInteger.ONE));
      } else {
        weights.forEach((earlier, weight) -> addMultiple(values, weight, byUnknown.get(earlier)));
      }
      for (Map.Entry<Integer, T> value : values.entrySet()) {
        solutions.add(unknown, value.getKey(), field.toValue(value.getValue()));
      }
      byUnknown.add(values);
    }
    return solutions.build();
  }

  private void addMultiple(Map<Integer, T> sum, T factor, Map<Integer, T> terms) {
    terms.forEach((index, term) -> add(sum, index, field.multiply(factor, term)));
  }

  private void add(Map<Integer, T> sum, int index, T term) {
    T before = sum.remove(index);
    T after = before == null ? term : field.add(before, term);
    if (!field.isZero(after)) {
      sum.put(index, after);
    }
  }
}
