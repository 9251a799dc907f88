package org.blockform.exact.internal.sparse;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;

/**
 * The sparse equations BₖX − XAₖ = 0 with integer coefficients, in the entries of X, which are
 * numbered column after column.
 */
final class KroneckerSystem {
  final int height;
  final int width;
  private final List<SparseEntries> sources;
  private final List<SparseEntries> targets;
  private final List<SparseEntries> sourceRows;

  /** Further equations: x = y for a pair of ascending unknowns, and x = 0 for a single one. */
  private final List<int[]> ties;

  /** Values of the unknowns that are not zero, by ascending unknown. */
  static final class Solution {
    final int[] unknowns;
    final BigInteger[] values;

    Solution(int[] unknowns, BigInteger[] values) {
      this.unknowns = unknowns;
      this.values = values;
    }

    static Solution of(SparseRow row) {
      return new Solution(
          Arrays.copyOf(row.indices, row.length),
          Arrays.stream(row.values, 0, row.length)
              .mapToObj(BigInteger::valueOf)
              .toArray(BigInteger[]::new));
    }

    BigInteger get(int unknown) {
      int place = Arrays.binarySearch(unknowns, unknown);
      return place < 0 ? BigInteger.ZERO : values[place];
    }
  }

  private KroneckerSystem(
      List<SparseEntries> sources, List<SparseEntries> targets, List<int[]> ties) {
    this.sources = sources;
    this.targets = targets;
    this.ties = ties;
    sourceRows = sources.stream().map(SparseEntries::transposed).toList();
    height = targets.get(0).size;
    width = sources.get(0).size;
  }

  /** Empty if an entry is not rational. */
  static Optional<KroneckerSystem> of(List<Matrix> sources, List<Matrix> targets) {
    return SparseEntries.of(sources)
        .flatMap(
            from -> SparseEntries.of(targets).map(to -> new KroneckerSystem(from, to, List.of())));
  }

  boolean isDefinedModulo(long prime) {
    return Stream.concat(sources.stream(), targets.stream())
        .allMatch(matrix -> matrix.denominator.mod(BigInteger.valueOf(prime)).signum() != 0);
  }

  /** The system in which some unknowns are equal, and the others of a set are zero. */
  KroneckerSystem pinned(Set<Integer> unknowns, Set<Integer> equal) {
    int least = Collections.min(equal);
    return new KroneckerSystem(
        sources,
        targets,
        unknowns.stream()
            .filter(k -> k != least)
            .map(k -> equal.contains(k) ? new int[] {least, k} : new int[] {k})
            .toList());
  }

  /** At least the length of every coefficient. */
  int bits() {
    return 1
        + IntStream.range(0, sources.size())
            .map(
                k ->
                    Math.max(
                        bits(sources.get(k), targets.get(k)), bits(targets.get(k), sources.get(k))))
            .max()
            .orElse(0);
  }

  private static int bits(SparseEntries matrix, SparseEntries other) {
    return Arrays.stream(matrix.numerators).mapToInt(BigInteger::bitLength).max().orElse(0)
        + other.denominator.bitLength();
  }

  int unknowns() {
    return height * width;
  }

  /** The unknown of the reversed system that meets this one in a trace. */
  int mirrored(int unknown) {
    return unknown % height * width + unknown / height;
  }

  SparseRow[] modulo(Residues field) {
    int count = sources.size() * unknowns();
    SparseRow[] equations = new SparseRow[count + ties.size()];
    for (int k = 0; k < sources.size(); k++) {
      Interrupts.check();
      SparseEntries a = sources.get(k);
      SparseEntries b = targets.get(k).transposed();
      long[] left = residues(b, a.denominator, field);
      long[] right = residues(a, b.denominator.negate(), field);
      for (int unknown = 0; unknown < unknowns(); unknown++) {
        equations[k * unknowns() + unknown] =
            equation(unknown % height, unknown / height, b, left, a, right, field);
      }
    }
    for (int t = 0; t < ties.size(); t++) {
      SparseRow row = SparseRow.unit(ties.get(t)[0]);
      Arrays.stream(ties.get(t)).skip(1).forEach(other -> row.add(other, field.prime() - 1));
      equations[count + t] = row;
    }
    return equations;
  }

  /** Adds the left side of each equation to a sum, over the integers. Zeros are taken out. */
  void addLeftSides(Solution x, Map<Integer, BigInteger> sums) {
    for (int k = 0; k < sources.size(); k++) {
      SparseEntries b = targets.get(k);
      SparseEntries a = sourceRows.get(k);
      int first = k * unknowns();
      for (int t = 0; t < x.unknowns.length; t++) {
        int i = x.unknowns[t] % height;
        int j = x.unknowns[t] / height;
        BigInteger left = x.values[t].multiply(a.denominator);
        BigInteger right = x.values[t].multiply(b.denominator).negate();
        for (int e = b.starts[i]; e < b.starts[i + 1]; e++) {
          sums.merge(
              first + j * height + b.rows[e], b.numerators[e].multiply(left), BigInteger::add);
        }
        for (int e = a.starts[j]; e < a.starts[j + 1]; e++) {
          sums.merge(
              first + a.rows[e] * height + i, a.numerators[e].multiply(right), BigInteger::add);
        }
      }
    }
    for (int t = 0; t < ties.size(); t++) {
      int[] tie = ties.get(t);
      BigInteger difference =
          tie.length == 1 ? x.get(tie[0]) : x.get(tie[0]).subtract(x.get(tie[1]));
      sums.merge(sources.size() * unknowns() + t, difference, BigInteger::add);
    }
    sums.values().removeIf(sum -> sum.signum() == 0);
  }

  Matrix matrix(Solution x) {
    Matrix.SparseBuilder entries = Matrix.sparse(height, width);
    for (int t = 0; t < x.unknowns.length; t++) {
      entries.add(
          x.unknowns[t] % height, x.unknowns[t] / height, Value.of(x.values[t], BigInteger.ONE));
    }
    return entries.build();
  }

  boolean isSolvedBy(Solution x) {
    Map<Integer, BigInteger> sums = new HashMap<>();
    addLeftSides(x, sums);
    return sums.isEmpty();
  }

  /** Σ B[i, l]·X[l, j] − Σ X[i, l]·A[l, j], merged in the order of the unknowns. */
  private SparseRow equation(
      int i, int j, SparseEntries b, long[] left, SparseEntries a, long[] right, Residues field) {
    int p = b.starts[i];
    int q = a.starts[j];
    SparseRow row = new SparseRow();
    row.reserve(b.starts[i + 1] - p + a.starts[j + 1] - q);
    while (p < b.starts[i + 1] || q < a.starts[j + 1]) {
      int first = p < b.starts[i + 1] ? j * height + b.rows[p] : Integer.MAX_VALUE;
      int second = q < a.starts[j + 1] ? a.rows[q] * height + i : Integer.MAX_VALUE;
      row.add(
          Math.min(first, second),
          field.plus(first <= second ? left[p++] : 0, second <= first ? right[q++] : 0));
    }
    return row;
  }

  private static long[] residues(SparseEntries matrix, BigInteger factor, Residues field) {
    long scale = field.of(factor);
    return Arrays.stream(matrix.numerators)
        .mapToLong(x -> field.times(field.of(x), scale))
        .toArray();
  }
}
