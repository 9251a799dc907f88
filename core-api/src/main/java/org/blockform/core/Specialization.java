package org.blockform.core;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.blockform.core.internal.Interrupts;

/** Puts values in the place of parameters, unless a denominator vanishes there. */
final class Specialization {
  /** Beside its terms, a sum that cancels is this small in the 50 digits of an approximation. */
  private static final double CANCELLED = 1e-40;

  private final Map<Value, Value> replacements = new HashMap<>();

  Specialization(Map<String, Value> values) {
    values.forEach((name, value) -> replacements.put(Value.symbol(name), value));
  }

  Matrix of(Matrix matrix, String name) {
    if (matrix.isFloating()) {
      return matrix;
    }
    Map<Value, Value> known = new HashMap<>();
    Matrix.SparseBuilder builder = Matrix.sparse(matrix.rows(), matrix.columns());
    matrix.forEachNonZero(
        (i, j) -> {
          try {
            builder.add(i, j, known.computeIfAbsent(matrix.get(i, j), this::of));
          } catch (InvalidInputException e) {
            throw new InvalidInputException(
                "matrix %s: row %d, column %d has a pole there (%s); take another value"
                    .formatted(name, i + 1, j + 1, e.getMessage()),
                e);
          }
        });
    Matrix built = builder.build();
    return matrix.isSparse() ? built : Matrix.of(built.rows(), built.columns(), built::get);
  }

  private Value of(Value entry) {
    Interrupts.check();
    if (entry.symbols().isEmpty()) {
      return entry;
    }
    Value value = entry.substitute(replacements);
    if (hasPole(value.node())) {
      throw new InvalidInputException("division by zero");
    }
    return value;
  }

  /** Expressions are not simplified, so E(3)² + E(3) + 1 is no literal zero. */
  private static boolean hasPole(Node node) {
    return (node instanceof Node.Quotient quotient && vanishes(quotient.right()))
        || (node instanceof Node.Power power && power.exponent() < 0 && vanishes(power.base()))
        || operands(node).stream().anyMatch(Specialization::hasPole);
  }

  /** For all values of the symbols that remain; any one point that is not special shows that. */
  private static boolean vanishes(Node node) {
    if (node instanceof Node.Sum sum) {
      Map<Value, Value> point = new HashMap<>();
      Random random = new Random(0);
      new Value(node)
          .symbols()
          .forEach(
              name ->
                  point.put(Value.symbol(name), Value.of(BigDecimal.valueOf(random.nextDouble()))));
      double terms = sum.terms().stream().mapToDouble(term -> modulus(term, point)).sum();
      return modulus(node, point) < CANCELLED * terms
          || sum.terms().stream().allMatch(Specialization::vanishes);
    } else if (node instanceof Node.Quotient quotient) {
      return vanishes(quotient.left());
    }
    boolean factors =
        node instanceof Node.Product
            || node instanceof Node.Power
            || node instanceof Node.SquareRoot;
    return Folding.isZero(node)
        || (factors && operands(node).stream().anyMatch(Specialization::vanishes));
  }

  private static double modulus(Node node, Map<Value, Value> point) {
    Value value = new Value(node).substitute(point);
    return Math.hypot(value.real(), value.imaginary());
  }

  private static List<Node> operands(Node node) {
    if (node instanceof Node.Sum sum) {
      return sum.terms();
    } else if (node instanceof Node.Product product) {
      return List.of(product.left(), product.right());
    } else if (node instanceof Node.Quotient quotient) {
      return List.of(quotient.left(), quotient.right());
    } else if (node instanceof Node.Power power) {
      return List.of(power.base());
    } else if (node instanceof Node.Call call) {
      return call.arguments().stream().map(Value::node).toList();
    }
    return node instanceof Node.SquareRoot root ? List.of(root.radicand()) : List.of();
  }
}
