package org.blockform.formats.internal.read.script;

import java.util.List;
import java.util.Map;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Rows;

/** What an expression evaluates to. */
public sealed interface Datum {
  record Scalar(Value value) implements Datum {}

  record Text(String text) implements Datum {}

  /** A flat list, as a 1×n matrix. In round brackets it may be a cycle. */
  record Row(Matrix matrix, char bracket, boolean commas) implements Datum {}

  record Grid(Matrix matrix, Kind kind) implements Datum {}

  /** Any other list. The names are keys or keywords, and empty for items without one. */
  record Items(List<Datum> items, List<String> names) implements Datum {
    static Items of(List<Datum> items) {
      return new Items(items, items.stream().map(item -> "").toList());
    }
  }

  /** The images of the points that were named, which count from 0 or from 1. */
  record Permutation(Map<Integer, Integer> images, boolean fromZero) implements Datum {}

  /** A ring of numbers, with the size of its matrices or permutations if it has one. */
  record Ring(long modulus, int size) implements Datum {}

  /**
   * What a statement that cannot be computed has assigned, or may have changed.
   *
   * @param mayBeMember false for the answer to a question, a function and the like
   * @param field code that names its finite field, or empty
   */
  record Unknown(InvalidInputException cause, boolean mayBeMember, String field) implements Datum {}

  enum Kind {
    /** Nested brackets and nothing else, which may also be lists of images. */
    LISTS,
    /** * may work entry by entry. */
    ARRAY,
    /** * is the product of matrices. */
    MATRIX
  }

  /** This as a number; a text spells one. */
  default Value number(Scope scope) {
    if (this instanceof Scalar scalar) {
      return scalar.value();
    } else if (this instanceof Text text) {
      return Parser.entry(text.text(), Dialect.ENTRY, scope);
    }
    throw uncomputed("a list or a matrix in place of a number");
  }

  /** This as a matrix: a number is 1×1, and a list holds its entries or its rows. */
  default Matrix matrix(Scope scope) {
    if (this instanceof Grid grid) {
      return grid.matrix();
    } else if (this instanceof Row row) {
      return row.matrix();
    }
    if (!(this instanceof Items list)) {
      return Matrix.of(1, 1, (i, j) -> number(scope));
    }
    if (list.items().stream().allMatch(i -> i instanceof Scalar || i instanceof Text)) {
      int length = list.items().size();
      return Matrix.of(Math.min(1, length), length, (i, j) -> list.items().get(j).number(scope));
    }
    Rows rows = new Rows();
    for (Datum item : list.items()) {
      Matrix row = item.matrix(scope);
      if (row.rows() != 1 || item instanceof Scalar || item instanceof Grid) {
        throw new InvalidInputException("expected a row of numbers; check the brackets");
      }
      rows.addRow(row);
    }
    return rows.toMatrix();
  }

  static InvalidInputException uncomputed(String what) {
    return new InvalidInputException(what + " cannot be computed here; write out the entries");
  }
}
