package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.SparseArithmetic;

/**
 * A set as cells and a {@link Bundle}. The tags 0…N−1 are the matrices that are not diagonal. Where
 * work knows no cells, the tags from N on stand for them: tag N + b is the diagonal matrix of the
 * binary digit b of each cell's label, which is well conditioned and lies in every field.
 */
final class SparseSet<T> {
  private static final int LARGEST_WEIGHT = 1000;

  final SparseArithmetic<T> arithmetic;
  final Scalars<T> scalars;
  final Thresholds limits;

  private final OptionalLong modulus;

  private final List<String> names;
  private final long seed;
  private final Map<Integer, List<T>> weights = new ConcurrentHashMap<>();
  private final int[] cells;
  private final int cellCount;
  private final Bundle<T> bundle;
  private final boolean closed;

  /**
   * A matrix whose columns have norms of about 1, on average.
   *
   * @param spread the norm to which residuals are relative; 0 if the matrix constrains nothing
   * @param rounded whether nearly equal entries may be meant to be equal
   */
  record Term<T>(String name, SparseMatrix<T> matrix, double spread, boolean rounded) {}

  SparseSet(
      List<Term<T>> terms,
      SparseArithmetic<T> arithmetic,
      Thresholds limits,
      OptionalLong modulus,
      long seed) {
    this.arithmetic = arithmetic;
    this.limits = limits;
    this.modulus = modulus;
    this.seed = seed;
    scalars = arithmetic.scalars();
    names = terms.stream().map(Term::name).toList();
    int size = terms.get(0).matrix().width();
    Cells<T> partition = new Cells<>(scalars, limits, size);
    Adjoints<T> adjoints = new Adjoints<>(scalars, limits);
    SortedMap<Integer, SparseMatrix<T>> others = new TreeMap<>();
    for (int k = 0; k < terms.size(); k++) {
      Interrupts.check();
      Term<T> term = terms.get(k);
      if (term.spread() > 0) {
        double allowed = limits.dropped(1) * term.spread();
        SparseMatrix<T> matrix = term.matrix().above(noise(term.matrix(), allowed));
        if (isDiagonal(matrix)) {
          partition.refine(matrix, term.rounded() ? Thresholds.CELL_SHARE * allowed : 0);
        } else {
          adjoints.add(matrix);
          others.put(k, matrix);
        }
      }
    }
    bundle = Bundle.of(scalars, size, others);
    cells = partition.labels();
    cellCount = Arrays.stream(cells).max().orElse(0) + 1;
    closed = adjoints.areAllPresent();
  }

  private static boolean isDiagonal(SparseMatrix<?> matrix) {
    for (int column = 0; column < matrix.width(); column++) {
      int length = matrix.length(column);
      if (length > 1 || (length == 1 && matrix.row(matrix.start(column)) != column)) {
        return false;
      }
    }
    return true;
  }

  /** Some unitary matrices, in the same arithmetic. */
  SparseSet<T> of(List<SparseMatrix<T>> unitary) {
    return new SparseSet<>(
        unitary.stream().map(g -> new Term<>("a symmetry", g, Math.sqrt(g.width()), true)).toList(),
        arithmetic,
        limits,
        modulus,
        seed);
  }

  /** Some matrices as a set over the same field. */
  MatrixSet matrixSet(List<SparseMatrix<T>> matrices, List<String> their) {
    MatrixSet plain = MatrixSet.of(matrices.stream().map(SparseMatrix::toMatrix).toList(), their);
    return modulus.isPresent() ? plain.modulo(modulus.getAsLong()) : plain;
  }

  int size() {
    return cells.length;
  }

  long entries() {
    return bundle.entries.count();
  }

  boolean isReal() {
    return arithmetic.fields().contains(Over.REAL);
  }

  /** Whether the algebra holds the adjoints. */
  boolean isClosed() {
    return closed;
  }

  Part<T> whole() {
    return Part.of(bundle, cells, SparseMatrix.identity(scalars, size()), limits);
  }

  /** The first tag beyond those of the matrices and the digits. */
  int tagCount() {
    return names.size() + Integer.SIZE - Integer.numberOfLeadingZeros(cellCount - 1);
  }

  String name(int tag) {
    return tag < names.size() ? names.get(tag) : "the diagonal matrices";
  }

  /** The weights of one of many random combinations, the same in every part. */
  IntFunction<T> weights(int which) {
    return weights.computeIfAbsent(
            which,
            unseen -> {
              SplittableRandom random = random(which);
              return Stream.generate(() -> weight(random)).limit(tagCount()).toList();
            })
        ::get;
  }

  /** One of many independent streams of random numbers. */
  SplittableRandom random(int which) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + which).split();
  }

  /** The matrices on a part, with the digits of its cells. */
  Bundle<T> withDigits(Part<T> part) {
    return Bundle.of(
        scalars,
        part.size(),
        sink -> {
          part.bundle().forEach(sink);
          for (int tag = names.size(); tag < tagCount(); tag++) {
            for (int i = 0; i < part.size(); i++) {
              sink.accept(tag, i, i, scalars.integer((part.cell(i) >> (tag - names.size())) & 1));
            }
          }
        });
  }

  /** No floating weight is small, so a fault of one matrix shows in the combination. */
  private T weight(SplittableRandom random) {
    return scalars.isExact()
        ? scalars.integer(random.nextInt(1, LARGEST_WEIGHT))
        : scalars.of(random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
  }

  /** A magnitude such that all entries up to it, together, stay within a norm. */
  private static double noise(SparseMatrix<?> matrix, double allowed) {
    for (double cut = allowed; ; cut /= 4) {
      double squares = 0;
      for (int e = 0; e < matrix.count(); e++) {
        double size = matrix.magnitude(e);
        squares += size <= cut ? size * size : 0;
      }
      if (squares <= allowed * allowed) {
        return cut;
      }
    }
  }
}
