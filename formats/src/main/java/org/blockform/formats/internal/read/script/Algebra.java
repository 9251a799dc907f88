package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Kind;
import org.blockform.formats.internal.read.script.Datum.Ring;
import org.blockform.formats.internal.read.script.Datum.Row;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Rows;

/** The operators. Where languages give one of them different meanings, it is refused. */
final class Algebra {
  private static final int MAX_POWER = 64;

  private final Dialect dialect;
  private final Scope scope;
  private final Scalars scalars;

  Algebra(Dialect dialect, Scope scope) {
    this.dialect = dialect;
    this.scope = scope;
    scalars = scope.scalars;
  }

  Datum negated(Datum value) {
    return mapped(value, Value.ZERO::minus);
  }

  Datum sum(List<Datum> terms) {
    if (terms.stream().allMatch(Scalar.class::isInstance)) {
      return new Scalar(
          scalars.checked(Value.sum(terms.stream().map(t -> t.number(scope)).toList())));
    }
    List<Matrix> matrices = new ArrayList<>();
    for (Datum term : terms) {
      if (!(term instanceof Grid grid)) {
        throw Datum.uncomputed("a sum of other things than numbers or matrices");
      } else if (!matrices.isEmpty() && !shape(grid.matrix()).equals(shape(matrices.get(0)))) {
        throw Datum.uncomputed("a sum of matrices of two shapes");
      }
      matrices.add(grid.matrix());
    }
    Matrix first = matrices.get(0);
    return grid(
        first.rows(),
        first.columns(),
        terms.stream().allMatch(this::multiplies) ? Kind.MATRIX : Kind.ARRAY,
        (i, j) -> scalars.checked(Value.sum(matrices.stream().map(m -> m.get(i, j)).toList())));
  }

  Datum product(Datum left, String operator, Datum right) {
    if (left instanceof Ring ring && operator.equals("!")) {
      return coerced(ring, right);
    } else if (operator.endsWith("/") && right instanceof Scalar) {
      Value divisor = factor(right, left);
      return mapped(left, x -> scalars.checked(x.dividedBy(divisor)));
    } else if (operator.matches("\\.?\\*") && (left instanceof Scalar || right instanceof Scalar)) {
      boolean before = left instanceof Scalar;
      Value factor = before ? factor(left, right) : factor(right, left);
      return mapped(
          before ? right : left, x -> scalars.checked(before ? factor.times(x) : x.times(factor)));
    } else if (left instanceof Grid a
        && right instanceof Grid b
        && (operator.matches("@|%\\*%|\\.")
            || (operator.equals("*") && multiplies(a) && multiplies(b)))) {
      return times(a, b);
    }
    throw Datum.uncomputed("'" + operator + "' between these");
  }

  Datum power(Datum base, String operator, Datum exponent) {
    if (base instanceof Scalar a && exponent instanceof Scalar b) {
      return new Scalar(scalars.power(a.value(), b.value()));
    }
    int count =
        exponent instanceof Scalar b && b.value().symbols().isEmpty()
            ? Scalars.integer(b.value())
            : 0;
    if (!(base instanceof Grid grid)
        || !multiplies(grid)
        || operator.equals(".^")
        || count < 1
        || count > MAX_POWER) {
      throw Datum.uncomputed("this power");
    }
    Grid result = grid;
    for (int k = 1; k < count; k++) {
      result = times(result, grid);
    }
    return result;
  }

  Datum transposed(Datum value, boolean conjugated) {
    Datum source = conjugated ? mapped(value, scalars::conjugate) : value;
    if (source instanceof Scalar) {
      return source;
    } else if (source instanceof Row && !dialect.has(Dialect.Trait.SPACES)) {
      throw Datum.uncomputed("the transpose of a flat list");
    }
    Matrix matrix = oriented(source);
    return grid(matrix.columns(), matrix.rows(), kind(source), (i, j) -> matrix.get(j, i));
  }

  Grid kronecker(Datum left, Datum right) {
    Matrix a = oriented(left);
    Matrix b = oriented(right);
    return grid(
        (long) a.rows() * b.rows(),
        (long) a.columns() * b.columns(),
        multiplies(left) && multiplies(right) ? Kind.MATRIX : Kind.ARRAY,
        (i, j) -> {
          Value x = a.get(i / b.rows(), j / b.columns());
          return x.isZero() ? x : scalars.checked(x.times(b.get(i % b.rows(), j % b.columns())));
        });
  }

  /** Joins the blocks of each line, and stacks the lines. */
  Grid blocks(List<? extends List<? extends Datum>> lines) {
    Rows rows = new Rows();
    for (List<? extends Datum> line : lines) {
      List<Matrix> parts =
          line.stream()
              .map(item -> line.size() == 1 ? item.matrix(scope) : oriented(item))
              .toList();
      int height = parts.get(0).rows();
      if (parts.stream().anyMatch(part -> part.rows() != height)) {
        throw new InvalidInputException("the blocks of a row differ in height");
      } else if (parts.size() == 1 && height == 1) {
        rows.addRow(parts.get(0));
        continue;
      }
      for (int i = 0; i < height; i++) {
        for (Matrix part : parts) {
          scalars.spend(part.columns());
          for (int j = 0; j < part.columns(); j++) {
            rows.add(part.get(i, j));
          }
        }
        rows.endRow();
      }
    }
    scalars.spend(rows.size());
    return new Grid(rows.toMatrix(), Kind.ARRAY);
  }

  /** A value as an element of a ring, which fills a matrix row by row. */
  Datum coerced(Ring ring, Datum value) {
    if (ring.modulus() > 0) {
      scope.found.modulo(ring.modulus());
    }
    if (ring.size() == 0) {
      return value;
    } else if (ring.modulus() < 0) {
      return Permutations.ofDegree(ring.size(), value, scope);
    }
    return shaped(value, ring.size(), ring.size(), true, Kind.MATRIX);
  }

  /** Fills a shape from a flat list, or checks that a matrix has it. */
  Grid shaped(Datum value, int rows, int columns, boolean byRows, Kind kind) {
    Matrix given = value.matrix(scope);
    if (given.rows() == 1 && given.columns() == (long) rows * columns) {
      return grid(
          rows, columns, kind, (i, j) -> given.get(0, byRows ? i * columns + j : j * rows + i));
    } else if (rows != given.rows() || columns != given.columns()) {
      throw new InvalidInputException(
          "the entries do not have the stated shape " + rows + "x" + columns);
    }
    return value instanceof Grid same && same.kind() == kind ? same : new Grid(given, kind);
  }

  Grid grid(long rows, long columns, Kind kind, Matrix.Entries<Value> entries) {
    scalars.spend((double) Limits.entries(rows, columns));
    return new Grid(Matrix.of((int) rows, (int) columns, entries), kind);
  }

  /** Applies a function to a number, or to every entry. */
  Datum mapped(Datum value, UnaryOperator<Value> function) {
    if (value instanceof Scalar scalar) {
      return new Scalar(function.apply(scalar.value()));
    } else if (value instanceof Items list
        && list.items().stream().allMatch(Grid.class::isInstance)) {
      return new Items(
          list.items().stream().map(item -> mapped(item, function)).toList(), list.names());
    }
    Matrix matrix = value.matrix(scope);
    Grid result =
        grid(
            matrix.rows(),
            matrix.columns(),
            kind(value),
            (i, j) -> function.apply(matrix.get(i, j)));
    return value instanceof Row row ? new Row(result.matrix(), '[', row.commas()) : result;
  }

  private Grid times(Grid left, Grid right) {
    Matrix a = left.matrix();
    Matrix b = right.matrix();
    if (a.columns() != b.rows()) {
      throw Datum.uncomputed("a product of " + shape(a) + " and " + shape(b));
    }
    scalars.spend((double) a.rows() * a.columns() * b.columns());
    return grid(
        a.rows(),
        b.columns(),
        left.kind() == right.kind() ? kind(left) : Kind.ARRAY,
        (i, j) -> {
          List<Value> terms = new ArrayList<>();
          for (int k = 0; k < a.columns(); k++) {
            if (!a.get(i, k).isZero()) {
              terms.add(scalars.checked(a.get(i, k).times(b.get(k, j))));
            }
          }
          return scalars.checked(Value.sum(terms));
        });
  }

  /** Beside a matrix, a name that nothing defines may be a matrix too. */
  private Value factor(Datum scalar, Datum other) {
    Value value = scalar.number(scope);
    boolean letters =
        dialect == Dialect.MATHEMATICA
            && value.symbols().stream().allMatch(name -> name.length() < 3);
    if (!(other instanceof Scalar) && scope.isUndeclared(value) && !letters) {
      throw new InvalidInputException(
          Lines.quoted(value.toString())
              + " beside a matrix cannot be computed here; define it, or declare a parameter with 'syms'");
    }
    return value;
  }

  /** Julia's lists with commas are columns. */
  private Matrix oriented(Datum value) {
    Matrix matrix = value.matrix(scope);
    return dialect == Dialect.JULIA && value instanceof Row row && row.commas()
        ? Matrix.of(matrix.columns(), 1, (i, j) -> matrix.get(0, i))
        : matrix;
  }

  private boolean multiplies(Datum value) {
    return dialect.has(Dialect.Trait.PRODUCT) || kind(value) == Kind.MATRIX;
  }

  private static Kind kind(Datum value) {
    return value instanceof Grid grid && grid.kind() == Kind.MATRIX ? Kind.MATRIX : Kind.ARRAY;
  }

  static String shape(Matrix matrix) {
    return matrix.rows() + "x" + matrix.columns();
  }
}
