package org.blockform.internal.floating;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Units for the coordinates, in which the rows and columns of a set have like norms (Osborne's
 * balancing). They are powers of two, so the change D⁻¹AD is exact.
 */
public final class Units {
  private static final int MAX_SWEEPS = 30;

  /** Without a row and a column whose norms differ by this factor, a set is about balanced. */
  private static final double LOPSIDED = 1.25;

  private static final double GREAT_GAIN = 30;

  /** Past 2 to this power, the squares of the entries of a map could underflow. */
  private static final int MAX_SPAN = 200;

  /** The binary logarithms of D. */
  private final int[] exponents;

  private Units(int[] exponents) {
    this.exponents = exponents;
  }

  /** The units for a block; empty if the given ones will do, or the small entries are noise. */
  static Optional<Units> of(Action action, Thresholds limits) {
    Units units = new Units(osborne(squares(action.generators())));
    return Routes.BALANCED_BLOCK.isPassedBy(units.span())
            && units.span() <= MAX_SPAN
            && action.generators().stream().allMatch(matrix -> units.grades(matrix, limits))
        ? Optional.of(units)
        : Optional.empty();
  }

  /**
   * The units for a whole set. They magnify its absolute errors, so they are only taken where they
   * differ greatly, and the tolerance is not one for noise. Where zeros make the set triangular,
   * the units are not unique, and must show their worth by a smaller norm.
   */
  public static Optional<Units> ofSet(Action set, ZeroPattern zeros, Thresholds limits) {
    if (limits.isNoisy() || set.generators().stream().noneMatch(Units::isLopsided)) {
      return Optional.empty();
    }
    return of(set, limits)
        .filter(units -> Routes.BALANCED_SET.isPassedBy(units.span()))
        .filter(
            units ->
                zeros.chain().size() == zeros.components().size()
                    || set.generators().stream().anyMatch(units::shrinksGreatly));
  }

  private boolean shrinksGreatly(FieldMatrix matrix) {
    Numerics numerics = matrix.arithmetic().numerics().orElseThrow();
    return numerics.norm(matrix) > GREAT_GAIN * numerics.norm(balanced(matrix));
  }

  private int span() {
    return Ints.max(exponents) - Ints.min(exponents);
  }

  /** A block without the rounding errors of its basis, unless its smallest entries have units. */
  static Action cleaned(Action block, Thresholds limits) {
    return of(block, limits).isPresent()
        ? block
        : block.with(block.generators().stream().map(Units::withoutDust).toList());
  }

  /** The given units of an action. */
  static Units given(Action action) {
    return new Units(new int[action.dimension()]);
  }

  /** The condition of a map after its rows and columns were scaled to like norms (Ruiz). */
  public static double leastCondition(FieldMatrix map) {
    FieldMatrix even = map;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double[] rows = Matrices.columnNorms(even.transpose());
      double[] columns = Matrices.columnNorms(even);
      even =
          scaled(even, (i, j) -> -Math.getExponent(rows[i]) / 2 - Math.getExponent(columns[j]) / 2);
    }
    return Matrices.condition(even);
  }

  /** The units of some of the coordinates. */
  public Units part(int first, int count) {
    return new Units(Arrays.copyOfRange(exponents, first, first + count));
  }

  /** D⁻¹AD. */
  public FieldMatrix balanced(FieldMatrix matrix) {
    return scaled(matrix, (i, j) -> exponents[j] - exponents[i]);
  }

  /** D·X·E⁻¹ for a map X into these units from the units E. */
  public FieldMatrix restored(FieldMatrix map, Units source) {
    return scaled(withoutDust(map), (i, j) -> exponents[i] - source.exponents[j]);
  }

  /** A balanced map without the entries that are rounding errors, which units would magnify. */
  private static FieldMatrix withoutDust(FieldMatrix map) {
    double[][] sizes = relativeSizes(map);
    double dust = Thresholds.GROWTH * map.arithmetic().numerics().orElseThrow().epsilon();
    return scaled(map, (i, j) -> sizes[i][j] > dust ? 0 : Integer.MIN_VALUE);
  }

  /** A layout of the balanced set, in the given units. */
  public Layout restored(Layout layout) {
    // Householder's QR keeps small rows accurate only if they come after the large ones.
    int[] order = sorted(exponents.length, i -> -exponents[i]);
    int largest = exponents[order[0]];
    FieldMatrix graded = scaled(withoutDust(layout.basis()), (i, j) -> exponents[i] - largest);
    FieldMatrix basis = layout.withBasis(Matrices.rows(graded, order)).basis();
    return new Layout(
        layout.form(),
        Matrices.rows(basis, sorted(order.length, k -> order[k])),
        layout.sizes(),
        layout.labels());
  }

  private static int[] sorted(int count, IntUnaryOperator key) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingInt(key::applyAsInt))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static FieldMatrix scaled(FieldMatrix matrix, IntBinaryOperator exponent) {
    return Matrices.withEntries(
        matrix, (part, i, j) -> Math.scalb(part, exponent.applyAsInt(i, j)));
  }

  /**
   * Whether the small entries of a matrix are a matter of units: those that the tolerance would cut
   * become clear, and no others fall below it. The diagonal has no units, so it must stand out by
   * itself, or else a nilpotent matrix with noise would pass.
   */
  private boolean grades(FieldMatrix matrix, Thresholds limits) {
    double[][] before = relativeSizes(matrix);
    double[][] after = relativeSizes(balanced(matrix));
    boolean lifts = false;
    double diagonal = 0;
    for (int i = 0; i < before.length; i++) {
      diagonal = Math.max(diagonal, after[i][i]);
      for (int j = 0; j < before.length; j++) {
        if (i != j && before[i][j] > 0) {
          boolean negligible = before[i][j] <= limits.tolerance();
          lifts |= negligible;
          if (after[i][j] <= (negligible ? limits.loose() : limits.tolerance())) {
            return false;
          }
        }
      }
    }
    return !lifts || diagonal > limits.loose();
  }

  /** Whether some row and its column differ in norm; a test in one pass. */
  private static boolean isLopsided(FieldMatrix matrix) {
    Numerics numerics = matrix.arithmetic().numerics().orElseThrow();
    double[] columns = Matrices.columnNorms(matrix);
    double[][] rows =
        numerics.blockNorms(matrix, Matrices.ones(columns.length), new int[] {columns.length});
    return IntStream.range(0, columns.length)
        .mapToDouble(i -> Math.max(rows[i][0] / columns[i], columns[i] / rows[i][0]))
        .anyMatch(ratio -> ratio > LOPSIDED);
  }

  private static double[][] relativeSizes(FieldMatrix matrix) {
    double[][] sizes = Matrices.moduli(matrix);
    double largest = Arrays.stream(sizes).mapToDouble(Doubles::max).max().orElseThrow();
    for (double[] row : sizes) {
      Arrays.setAll(row, j -> row[j] == 0 ? 0 : row[j] / largest);
    }
    return sizes;
  }

  private static double[][] squares(List<FieldMatrix> matrices) {
    int n = matrices.get(0).rows();
    double[][] sums = new double[n][n];
    for (FieldMatrix matrix : matrices) {
      double[][] sizes = Matrices.moduli(matrix);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          sums[i][j] += sizes[i][j] * sizes[i][j];
        }
      }
    }
    return sums;
  }

  /**
   * An entry that leads only one way could be shrunk for ever. So each row and column also counts
   * the mean sum of |aᵢⱼaⱼᵢ|, which has no units, and no entry is pushed far below that.
   */
  private static int[] osborne(double[][] squares) {
    int n = squares.length;
    double floor =
        IntStream.range(0, n * n)
                .mapToDouble(k -> Math.sqrt(squares[k / n][k % n] * squares[k % n][k / n]))
                .sum()
            / n;
    double[] weights = alongTree(squares);
    boolean moved = floor > 0;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
      Interrupts.check();
      moved = false;
      for (int i = 0; i < n; i++) {
        double row = floor;
        double column = floor;
        for (int j = 0; j < n; j++) {
          double ratio = weights[j] / weights[i];
          row += j == i || squares[i][j] == 0 ? 0 : squares[i][j] * ratio;
          column += j == i || squares[j][i] == 0 ? 0 : squares[j][i] / ratio;
        }
        double factor = Math.sqrt(row / column);
        if (factor > 0 && Double.isFinite(factor)) {
          weights[i] *= factor;
          moved |= factor > 1.1 || factor < 0.9;
        }
      }
    }
    return Arrays.stream(weights).mapToInt(weight -> Math.getExponent(weight) / 2).toArray();
  }

  /**
   * The squared units that make |aᵢⱼ| = |aⱼᵢ| on a spanning forest of the largest |aᵢⱼaⱼᵢ| (Prim).
   * On a biased chain only the ends look unbalanced, so sweeps alone would need n² rounds.
   */
  private static double[] alongTree(double[][] squares) {
    int n = squares.length;
    double[] weights = new double[n];
    Arrays.fill(weights, 1);
    double[] link = new double[n];
    boolean[] reached = new boolean[n];
    for (int next = 0; next >= 0; ) {
      int i = next;
      reached[i] = true;
      next = -1;
      for (int j = 0; j < n; j++) {
        if (!reached[j]) {
          if (squares[i][j] * squares[j][i] > link[j]) {
            link[j] = squares[i][j] * squares[j][i];
            weights[j] = weights[i] * Math.sqrt(squares[j][i] / squares[i][j]);
          }
          next = next < 0 || link[j] > link[next] ? j : next;
        }
      }
    }
    return weights;
  }
}
