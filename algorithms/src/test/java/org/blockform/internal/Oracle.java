package org.blockform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Words;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** Small integer sets with a known shape, and the paper's Kronecker system to judge answers by. */
final class Oracle {
  static final Arithmetic EXACT = Backends.named("exact").open(MatrixSet.of(new long[][] {{1}}));
  static final Arithmetic DOUBLE = Backends.named("double").open(MatrixSet.of(new long[][] {{1}}));

  private Oracle() {}

  /** Two matrices: a few random blocks, some repeated, perhaps coupled, in a sheared basis. */
  static Action planted(Random random, boolean coupled) {
    List<List<FieldMatrix>> blocks = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); blocks.size() < count; ) {
      int size = 1 + random.nextInt(3);
      blocks.add(
          !blocks.isEmpty() && random.nextBoolean()
              ? blocks.get(0)
              : List.of(
                  integers(random, size, (i, j) -> true), integers(random, size, (i, j) -> true)));
    }
    List<FieldMatrix> sums = new ArrayList<>();
    int first = blocks.get(0).get(0).rows();
    for (int k = 0; k < 2; k++) {
      int which = k;
      FieldMatrix sum =
          Matrices.blockDiagonal(blocks.stream().map(block -> block.get(which)).toList());
      sums.add(
          sum.plus(integers(random, sum.rows(), (i, j) -> coupled && i < first && j >= first)));
    }
    return sheared(Action.of(sums), random);
  }

  static Action sheared(Action action, Random random) {
    int n = action.dimension();
    FieldMatrix change = action.identity();
    for (int row = 0; row < n && n > 1; row++) {
      long[] entries = new long[n * n];
      entries[(row + 1 + random.nextInt(n - 1)) % n * n + row] = random.nextBoolean() ? 1 : -1;
      change = change.plus(change.times(EXACT.integers(n, n, entries)));
    }
    return action.on(new Span(change, Matrices.inverse(change)));
  }

  /** The dimension of the null space of I ⊗ B − Aᵀ ⊗ I, by dense elimination. */
  static int maps(Action from, Action to) {
    return basisOfMaps(from, to).size();
  }

  /**
   * The rank of tr(YX) for the maps X and the maps Y back. It counts the pairs of equivalent
   * summands over the complex numbers, so it is 1 for an indecomposable action and itself.
   */
  static int commonSummands(Action from, Action to) {
    List<FieldMatrix> there = basisOfMaps(from, to);
    List<FieldMatrix> back = basisOfMaps(to, from);
    return there.isEmpty() || back.isEmpty()
        ? 0
        : Words.tracesOfProducts(back, there).span(1e-7).dimension();
  }

  private static List<FieldMatrix> basisOfMaps(Action from, Action to) {
    int unknowns = from.dimension() * to.dimension();
    List<FieldMatrix> units =
        Matrices.unvec(from.arithmetic().identity(unknowns), to.dimension(), from.dimension());
    FieldMatrix kernel =
        Matrices.vecs(
                units.stream()
                    .map(x -> Matrices.beside(Matrices.commutators(to.acting(), x, from.acting())))
                    .toList())
            .kernel(1e-7);
    return Matrices.unvec(kernel, to.dimension(), from.dimension());
  }

  /**
   * The dimension of the algebra that the action generates; n² exactly if it is absolutely
   * irreducible.
   */
  static int algebra(Action action) {
    int n = action.dimension();
    FieldMatrix span = Matrices.vec(action.identity());
    for (int before = 0; span.columns() > before; ) {
      before = span.columns();
      List<FieldMatrix> words = new ArrayList<>(Matrices.unvec(span, n, n));
      Matrices.unvec(span, n, n)
          .forEach(word -> words.addAll(Matrices.images(action.acting(), word)));
      span = Matrices.vecs(words).span(1e-7).basis();
    }
    return span.columns();
  }

  /** The action in floating point, at about the scale that the splitter expects. */
  static Action rounded(Action exact) {
    return Action.of(
            exact.generators().stream()
                .map(a -> DOUBLE.matrix(a.toMatrix()).scaledBy(0.125))
                .toList())
        .withStar(exact.isStar());
  }

  private static FieldMatrix integers(
      Random random, int size, BiPredicate<Integer, Integer> filled) {
    return EXACT.matrix(
        Matrix.of(size, size, (i, j) -> Value.of(filled.test(i, j) ? random.nextInt(5) - 2 : 0)));
  }
}
