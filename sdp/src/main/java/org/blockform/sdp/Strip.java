package org.blockform.sdp;

import java.util.List;
import java.util.stream.IntStream;
import org.blockform.sdp.Component.Copy;

/** The rows of S in one piece of the original cone, with the columns of each copy that meets it. */
final class Strip {
  private final Engine engine;
  private final int firstRow;
  private final Dense basis;
  private final List<SparseVector> rows;

  /** For each column, its component, and the first column of its copy. */
  private final int[] components;

  private final int[] corners;

  /** The rows from…to of a copy, which lie in this piece, and the factor of its entries. */
  record Part(int component, double weight, Copy copy, int from, int to) {}

  Strip(int firstRow, int size, List<Part> parts, Engine engine) {
    this.engine = engine;
    this.firstRow = firstRow;
    int width = parts.stream().mapToInt(part -> part.copy().columns().columns()).sum();
    basis = Dense.zero(size, width);
    components = new int[width];
    corners = new int[width];
    int column = 0;
    for (Part part : parts) {
      Dense columns = part.copy().columns();
      for (int p = 0; p < columns.columns(); p++, column++) {
        components[column] = part.component();
        corners[column] = column - p;
        for (int i = part.from(); i < part.to(); i++) {
          if (Math.abs(columns.get(i, p)) > engine.dust()) {
            basis.set(part.copy().rows()[i] - firstRow, column, part.weight() * columns.get(i, p));
          }
        }
      }
    }
    rows = IntStream.range(0, size).mapToObj(row -> SparseVector.of(basis.row(row), 0)).toList();
  }

  /** Returns ΣSⱼXSⱼᵀ, where X is the piece of the component of copy j. */
  Dense expand(List<Dense> pieces) {
    Dense left = Dense.zero(basis.rows(), basis.columns());
    for (int corner = 0; corner < components.length; ) {
      Dense piece = pieces.get(components[corner]);
      left.setColumns(corner, engine.times(basis.slice(corner, piece.rows()), piece));
      corner += piece.rows();
    }
    return engine.times(left, basis.transpose());
  }

  /** Adds each SⱼᵀYSⱼ to the piece of its component. */
  void compress(Dense y, Cone small, double[] sum) {
    Dense right = engine.times(y, basis);
    for (int corner = 0; corner < components.length; ) {
      int size = small.size(components[corner]);
      Dense block = engine.times(basis.slice(corner, size).transpose(), right.slice(corner, size));
      small.add(sum, components[corner], block);
      corner += size;
    }
  }

  void addRow(int row, double weight, SparseVector.Sum sum) {
    SparseVector entries = rows.get(row - firstRow);
    for (int e = 0; e < entries.count(); e++) {
      sum.add(entries.index(e), weight * entries.value(e));
    }
  }

  /** For a row s, adds the symmetric part of each diagonal block of sᵀw to its component. */
  void addOuterProduct(int row, SparseVector.Sum w, Cone small, SparseVector.Sum sum) {
    SparseVector entries = rows.get(row - firstRow);
    for (int e = 0; e < entries.count(); e++) {
      int p = entries.index(e);
      int shift = small.firstRow(components[p]) - corners[p];
      for (int q = corners[p]; q < corners[p] + small.size(components[p]); q++) {
        double product = entries.value(e) * w.get(q);
        if (product != 0) {
          sum.add(small.index(p + shift, q + shift), p == q ? product : product / Cone.ROOT_2);
        }
      }
    }
  }
}
