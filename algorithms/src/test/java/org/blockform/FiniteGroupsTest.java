package org.blockform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.junit.jupiter.api.Test;

/** Regular representations: the blocks are known from the characters. */
class FiniteGroupsTest {
  /** 2×2 matrices, row by row, that generate SL(2, p) modulo p. */
  private static final List<List<Integer>> TRANSVECTIONS =
      List.of(List.of(1, 1, 0, 1), List.of(1, 0, 1, 1));

  /** Modulo 17, where 2 has the order 8, these generate the quaternion group of order 16. */
  private static final List<List<Integer>> QUATERNIONS =
      List.of(List.of(2, 0, 0, 9), List.of(0, 1, 16, 0));

  private static final Pattern IRRATIONAL = Pattern.compile("(?:E|sqrt)\\((\\d+)\\)");

  @Test
  void staysInTheCyclotomicFieldOfTheExponentWithShortEntries() {
    BlockForm form = regular(TRANSVECTIONS, 5).diagonalize(By.INVERTIBLE);
    assertEquals(Map.of(1, 1L, 2, 4L, 3, 6L, 4, 8L, 5, 5L, 6, 6L), census(form));
    assertEquals(Finest.PROVEN, form.finest());
    String entries = form.basis().toString();
    assertFalse(entries.contains("root"));
    assertFalse(Pattern.compile("\\d{4}").matcher(entries).find());
    IRRATIONAL
        .matcher(entries)
        .results()
        .forEach(found -> assertEquals(0, 60 % Integer.parseInt(found.group(1)), found.group()));
  }

  @Test
  void provesDefiniteQuaternionAlgebrasWhole() {
    BlockForm small = regular(QUATERNIONS, 17).over(Over.RATIONAL).diagonalize(By.INVERTIBLE);
    assertEquals(List.of(1, 1, 1, 1, 2, 2, 8), small.sizes());
    assertEquals(Finest.PROVEN, small.finest());
    BlockForm large = regular(TRANSVECTIONS, 5).over(Over.RATIONAL).triangularize(By.INVERTIBLE);
    assertEquals(Map.of(1, 1L, 4, 4L, 5, 5L, 6, 3L, 8, 3L, 12, 3L), census(large));
    assertEquals(Finest.PROVEN, large.finest());
  }

  /** (−1, 7) is a division algebra over the rationals, but no sign shows it; (−1, 5) splits. */
  @Test
  void provesNothingFromIndefiniteSigns() {
    assertEquals(Finest.UNKNOWN, quaternions(7).finest());
    assertEquals(List.of(2, 2), quaternions(5).sizes());
  }

  @Test
  void writesCosinesInRootsOfUnity() {
    // x³ + x² − 2x − 1 has the roots 2·cos(2πk/7).
    BlockForm form =
        Blockform.of(MatrixSet.of(new long[][] {{0, 0, 1}, {1, 0, 2}, {0, 1, -1}}))
            .diagonalize(By.INVERTIBLE);
    assertEquals(
        Set.of("[[E(7)+E(7)^6]]", "[[E(7)^2+E(7)^5]]", "[[E(7)^3+E(7)^4]]"),
        form.blocks(0).stream().map(Matrix::toString).collect(Collectors.toSet()));
  }

  private static BlockForm quaternions(long square) {
    long[][] i = {{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, -1}, {0, 0, 1, 0}};
    long[][] j = {{0, 0, square, 0}, {0, 0, 0, -square}, {1, 0, 0, 0}, {0, -1, 0, 0}};
    return Blockform.of(MatrixSet.of(i, j)).over(Over.RATIONAL).diagonalize(By.INVERTIBLE);
  }

  private static Map<Integer, Long> census(BlockForm form) {
    return form.sizes().stream()
        .collect(Collectors.groupingBy(size -> size, Collectors.counting()));
  }

  private static Blockform regular(List<List<Integer>> generators, int prime) {
    List<List<Integer>> group = new ArrayList<>(List.of(List.of(1, 0, 0, 1)));
    for (int k = 0; k < group.size(); k++) {
      for (List<Integer> generator : generators) {
        List<Integer> product = product(generator, group.get(k), prime);
        if (!group.contains(product)) {
          group.add(product);
        }
      }
    }
    List<Matrix> matrices =
        generators.stream()
            .map(
                s ->
                    Matrix.of(
                        group.size(),
                        group.size(),
                        (i, j) ->
                            Value.of(product(s, group.get(j), prime).equals(group.get(i)) ? 1 : 0)))
            .toList();
    return Blockform.of(MatrixSet.of(matrices)).backend("exact");
  }

  private static List<Integer> product(List<Integer> a, List<Integer> b, int prime) {
    return IntStream.range(0, 4)
        .mapToObj(
            k ->
                (a.get(k / 2 * 2) * b.get(k % 2) + a.get(k / 2 * 2 + 1) * b.get(2 + k % 2)) % prime)
        .toList();
  }
}
