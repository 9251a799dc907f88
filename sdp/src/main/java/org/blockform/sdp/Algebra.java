package org.blockform.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.sdp.Component.Copy;

/**
 * The symmetric matrices of an algebra, as the image of a smaller cone with one piece for each
 * component. With m copies Sⱼ, a piece X <em>expands</em> to ΣSⱼXSⱼᵀ/√m, which keeps inner
 * products. The adjoint map <em>compresses</em>. Both keep semidefinite matrices so.
 */
final class Algebra {
  private final Cone large;
  private final Cone small;
  private final Engine engine;
  private final List<Component> components;
  private final int free;
  private final List<Strip> strips = new ArrayList<>();

  Algebra(List<Component> found, SemidefiniteProgram program, Cone large, Engine engine) {
    this.large = large;
    this.engine = engine;
    FreePairs pairs = FreePairs.of(found, program);
    components = pairs.components();
    free = pairs.count();
    small = new Cone(components.stream().map(Component::size).toList());
    List<List<Strip.Part>> parts = new ArrayList<>();
    IntStream.range(0, large.pieces()).forEach(piece -> parts.add(new ArrayList<>()));
    for (int c = 0; c < components.size(); c++) {
      double weight = Math.pow(components.get(c).copies().size(), -0.25);
      for (Copy copy : components.get(c).copies()) {
        for (int from = 0, to = 0; from < copy.rows().length; from = to) {
          int piece = large.pieceOf(copy.rows()[from]);
          while (to < copy.rows().length && large.pieceOf(copy.rows()[to]) == piece) {
            to++;
          }
          parts.get(piece).add(new Strip.Part(c, weight, copy, from, to));
        }
      }
    }
    for (int piece = 0; piece < large.pieces(); piece++) {
      strips.add(new Strip(large.firstRow(piece), large.size(piece), parts.get(piece), engine));
    }
  }

  List<Component> components() {
    return components;
  }

  /** The reduced cone, whose pieces are the components. */
  Cone small() {
    return small;
  }

  /** The reduced blocks, with the scalars gathered in a diagonal one. */
  List<Integer> blocks() {
    List<Integer> blocks = new ArrayList<>();
    components.stream().map(Component::size).filter(size -> size > 1).forEach(blocks::add);
    if (blocks.size() < components.size()) {
      blocks.add(blocks.size() - components.size());
    }
    return blocks;
  }

  /** How many free variables the diagonal block starts with. */
  int free() {
    return free;
  }

  double[] expand(double[] reduced) {
    List<Dense> pieces =
        IntStream.range(0, small.pieces()).mapToObj(c -> typed(reduced, c)).toList();
    double[] vector = new double[large.length()];
    for (int piece = 0; piece < strips.size(); piece++) {
      large.add(vector, piece, strips.get(piece).expand(pieces));
    }
    return vector;
  }

  double[] compress(double[] vector) {
    double[] sum = new double[small.length()];
    for (int piece = 0; piece < strips.size(); piece++) {
      strips.get(piece).compress(large.piece(vector, piece), small, sum);
    }
    return typed(sum);
  }

  /** The part of a reduced vector that has the complex or quaternion form of each component. */
  double[] typed(double[] reduced) {
    double[] vector = new double[small.length()];
    for (int c = 0; c < small.pieces(); c++) {
      small.add(vector, c, typed(reduced, c));
    }
    return vector;
  }

  private Dense typed(double[] reduced, int component) {
    return components.get(component).project(small.piece(reduced, component), engine);
  }

  /** Compresses sparse vectors of norm 1, in time that follows their entries. */
  final class Compressor {
    private final SparseVector.Sum sum = new SparseVector.Sum(small.length());
    private final SparseVector.Sum product = new SparseVector.Sum(large.rows());

    SparseVector compress(SparseVector vector) {
      Vectors.checkInterrupt();
      for (int e = 0; e < vector.count(); ) {
        // This column of the upper triangle U gives a row of UᵀS, and the matrix is U + Uᵀ.
        int column = large.columnOf(vector.index(e));
        Strip strip = strips.get(large.pieceOf(column));
        for (; e < vector.count() && vector.index(e) <= large.index(column, column); e++) {
          int row = large.rowOf(vector.index(e), column);
          strip.addRow(
              row, row == column ? vector.value(e) : Cone.ROOT_2 * vector.value(e), product);
        }
        strip.addOuterProduct(column, product, small, sum);
        product.clear();
      }
      return typedPieces(sum.take(engine.dust()));
    }

    private SparseVector typedPieces(SparseVector vector) {
      for (int e = 0; e < vector.count(); e++) {
        if (!components.get(small.pieceOf(small.columnOf(vector.index(e)))).units().isEmpty()) {
          return SparseVector.of(typed(vector.dense(small.length())), engine.dust());
        }
      }
      return vector;
    }
  }
}
