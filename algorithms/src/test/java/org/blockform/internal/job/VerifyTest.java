package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Routes;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Dense and sparse results are held to the same rules: each holds, and no change to one does. */
class VerifyTest {
  private static final int SEEDS = Integer.getInteger("blockform.seeds", 5);

  static Stream<Arguments> routes() {
    return Stream.of("double", "exact")
        .flatMap(backend -> Stream.of(false, true).map(sparse -> Arguments.of(backend, sparse)));
  }

  @ParameterizedTest
  @MethodSource("routes")
  void everyResultHoldsAndNoChangeToItDoes(String backend, boolean sparse) {
    for (int seed = 0; seed < SEEDS; seed++) {
      // The sixth kind of sample is complex.
      MatrixSet set = SparseSamples.small(seed + seed / 5);
      Options options =
          Options.DEFAULTS.withBackend(Backends.named(backend)).withOver(Over.REAL).withSeed(seed);
      for (Form form : Form.values()) {
        By by = form == Form.INVERTIBLE ? By.INVERTIBLE : By.UNITARY;
        Claim claim =
            (sparse
                    ? Routes.lowered(() -> SparseSamples.byParts(set, options, form, by))
                    : Session.run(set, options, session -> FormJobs.form(session, form, by)))
                .claim();
        Function<Claim, Verdict> verify =
            each ->
                sparse
                    ? Routes.lowered(() -> Blockform.of(set).verify(each))
                    : Blockform.of(set).verify(each);
        String what = "seed " + seed + ", " + form;
        assertTrue(verify.apply(claim).holds(), what);
        changes(claim, new Random(seed))
            .forEach(
                (name, forged) -> assertFalse(verify.apply(forged).holds(), what + ": " + name));
      }
    }
  }

  @Test
  void copiesInExtremeUnitsAreConfirmed() {
    for (int seed = 0; seed < 60; seed++) {
      Blockform set = Blockform.of(stiffCopies(new Random(seed))).backend("double");
      BlockForm flag = set.triangularize();
      Verdict verdict = set.verify(flag.claim());
      assertTrue(verdict.holds(), "seed " + seed + ": " + verdict.reason());
    }
  }

  /** In the given units, the pair 1 ± 1.4·10⁻⁶i is a Jordan block within the tolerance. */
  @Test
  void aTypeThatOnlyBalancedUnitsShowIsConfirmed() {
    double[][] stiff = {
      {1.0000009618262264, -0.07847713047807502, 1.329332399111936},
      {1.0571563050475654E-6, 2.000001665699135, -0.62685945928156},
      {0, 1.4953253996781922E-6, 0.9999999460086378}
    };
    Blockform set = Blockform.of(MatrixSet.of(stiff)).backend("double").over(Over.REAL);
    for (BlockForm form : List.of(set.triangularize(), set.diagonalize(By.INVERTIBLE))) {
      assertEquals(List.of(BlockType.REAL, BlockType.COMPLEX), form.types());
      assertTrue(set.verify(form.claim()).holds());
    }
  }

  /** Entries over ten orders, beside the same in reverse order and in units over six. */
  private static MatrixSet stiffCopies(Random random) {
    int size = 4;
    double[] units = random.doubles(size, 0, 6).map(x -> Math.pow(10, x)).toArray();
    List<Matrix> matrices = new ArrayList<>();
    while (matrices.size() < 3) {
      double[][] sum = new double[2 * size][2 * size];
      for (int k = 0; k < size * size; k++) {
        int i = k / size;
        int j = k % size;
        sum[i][j] = random.nextGaussian() * Math.pow(10, random.nextDouble(-5, 5));
        sum[2 * size - 1 - i][2 * size - 1 - j] = sum[i][j] * units[j] / units[i];
      }
      matrices.add(Matrix.of(sum));
    }
    return MatrixSet.of(matrices);
  }

  @Test
  void aLongColumnWidensNoAllowance() {
    MatrixSet set =
        MatrixSet.of(new double[][] {{1, 0.5}, {0.3, 2}}, new double[][] {{0, 1.5}, {0.7, 0}});
    Claim claim = Blockform.of(set).diagonalize(By.INVERTIBLE).claim();
    Claim longer = with(claim, "basis", Matrix.of(new double[][] {{1e12, 0}, {0, 1}}));
    assertEquals("matrix A1: block 1 is wrong", Blockform.of(set).verify(longer).reason());
  }

  @Test
  void aClaimMustFitTheSetAndItself() {
    Matrix turns =
        Matrix.of(new double[][] {{0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 0}});
    Blockform set = Blockform.of(MatrixSet.of(turns)).backend("double").over(Over.REAL);
    Claim claim = set.diagonalize().claim();
    Map.of(
            "is for 2 matrices",
                with(claim, "blocks", Collections.nCopies(2, claim.blocks().get(0))),
            "different sizes", with(claim, "sizes", List.of(1, 3)),
            "blocks 1 and 2 share a class, but not their type",
                with(claim, "types", List.of(BlockType.COMPLEX, BlockType.REAL)),
            "S is not real", with(claim, "basis", Tables.map(claim.basis(), Value.I::times)))
        .forEach((reason, forged) -> assertRefused(reason, set.verify(forged)));
  }

  @Test
  void aFlagNeedsABasisOfItsKind() {
    Blockform set = Blockform.of(MatrixSet.of(new double[][] {{1, 0.5}, {0, 2}})).backend("double");
    Claim claim = with(set.triangularize().claim(), "blocks", List.of());
    Claim skewed = with(claim, "basis", Matrix.of(new double[][] {{1, 1}, {0, 1}}));
    assertRefused("not unitary", set.verify(skewed));
    assertTrue(set.verify(with(skewed, "by", By.INVERTIBLE)).holds());
    Claim flat = with(claim, "basis", Matrix.of(new double[][] {{1, 1}, {0, 1e-9}}));
    assertRefused("nearly singular", set.verify(with(flat, "by", By.INVERTIBLE)));
  }

  /** Only over the rationals may unitary copies differ, and then a map must join them. */
  @Test
  void unitaryCopiesDifferOnlyOverTheRationals() {
    long[][] sum = {{1, 2, 0, 0}, {3, 4, 0, 0}, {0, 0, 4, 3}, {0, 0, 2, 1}};
    Blockform set = Blockform.of(MatrixSet.of(sum)).backend("exact");
    Claim found = with(set.over(Over.RATIONAL).diagonalize().claim(), "witness", Optional.empty());
    Matrix identity = Matrix.of(4, 4, (i, j) -> i == j ? Value.ONE : Value.ZERO);
    Claim claim = with(with(found, "blocks", List.of()), "basis", identity);
    assertTrue(set.verify(claim).holds());
    assertRefused("copies", set.verify(with(claim, "over", "complex")));
    sum[3][3] = 7;
    assertRefused("blocks 1 and 2 share a class", Blockform.of(MatrixSet.of(sum)).verify(claim));
  }

  private static void assertRefused(String reason, Verdict verdict) {
    assertTrue(!verdict.holds() && verdict.reason().contains(reason), verdict.reason());
  }

  @Test
  void digitsAloneLoosenNothing() {
    MatrixSet set = MatrixSet.of(new long[][] {{1, 17}, {17, 2}}, new long[][] {{0, 1}, {1, 0}});
    for (String backend : List.of("double", "exact")) {
      Options options = Options.DEFAULTS.withBackend(Backends.named(backend));
      Claim claim = SparseSamples.byParts(set, options, Form.UNITARY, By.UNITARY).claim();
      Claim loose = with(claim, "digits", OptionalInt.of(1));
      assertTrue(Blockform.of(set).verify(loose).holds());
      List<List<Matrix>> blocks =
          List.of(List.of(changed(claim.blocks().get(0).get(0), 0, 0)), claim.blocks().get(1));
      assertFalse(Blockform.of(set).verify(with(loose, "blocks", blocks)).holds());
    }
  }

  @Test
  void anUnknownFormIsNotPromoted() {
    int n = 40;
    Matrix path = Matrix.of(n, n, (i, j) -> Value.of(i == j ? i + 1 : i == j + 1 ? -i - 1 : 0));
    Blockform problem = Blockform.of(MatrixSet.of(path)).backend("double");
    Claim claim = problem.diagonalize(By.INVERTIBLE).claim();
    assertEquals(Finest.UNKNOWN, claim.finest());
    assertTrue(problem.verify(claim).holds());
    assertFalse(problem.verify(with(claim, "finest", Finest.NUMERICAL)).holds());
  }

  /** Every kind of single change that makes a claim false. */
  private static Map<String, Claim> changes(Claim claim, Random random) {
    Map<String, Claim> changes = new LinkedHashMap<>();
    int count = claim.sizes().size();
    int j = random.nextInt(count);
    int k = random.nextInt(claim.blocks().size());
    int size = claim.sizes().get(j);
    Matrix block =
        changed(claim.blocks().get(k).get(j), random.nextInt(size), random.nextInt(size));
    changes.put(
        "a block",
        with(claim, "blocks", set(claim.blocks(), k, set(claim.blocks().get(k), j, block))));
    if (claim.by() == By.UNITARY) {
      int n = claim.basis().rows();
      Matrix basis = changed(claim.basis(), random.nextInt(n), random.nextInt(n));
      changes.put("S", with(with(claim, "factors", List.of(basis)), "basis", basis));
    }
    changes.put("a size", with(claim, "sizes", set(claim.sizes(), j, size + 1)));
    int label = claim.classes().get(j);
    if (Collections.frequency(claim.classes(), label) > 1) {
      changes.put(
          "a copy in a class of its own", with(claim, "classes", set(claim.classes(), j, count)));
    }
    IntStream.range(0, count)
        .filter(other -> claim.sizes().get(other) == size && claim.classes().get(other) != label)
        .forEach(
            other ->
                changes.put(
                    "another class",
                    with(claim, "classes", set(claim.classes(), j, claim.classes().get(other)))));
    BlockType other = claim.types().get(j) == BlockType.REAL ? BlockType.COMPLEX : BlockType.REAL;
    changes.put(
        "the type of a class",
        with(
            claim,
            "types",
            IntStream.range(0, count)
                .mapToObj(i -> claim.classes().get(i) == label ? other : claim.types().get(i))
                .toList()));
    changes.put(
        "finest", with(claim, "finest", claim.tolerance() > 0 ? Finest.PROVEN : Finest.NUMERICAL));
    return changes;
  }

  private static Matrix changed(Matrix matrix, int row, int column) {
    Value step = Value.of(1).dividedBy(Value.of(1000));
    return Matrix.of(
        matrix.rows(),
        matrix.columns(),
        (i, j) -> i == row && j == column ? matrix.get(i, j).plus(step) : matrix.get(i, j));
  }

  private static <E> List<E> set(List<E> list, int index, E element) {
    List<E> copy = new ArrayList<>(list);
    copy.set(index, element);
    return copy;
  }

  private static Claim with(Claim claim, String accessor, Object value) {
    return (Claim)
        Proxy.newProxyInstance(
            Claim.class.getClassLoader(),
            new Class<?>[] {Claim.class},
            (proxy, method, arguments) ->
                method.getName().equals(accessor) ? value : method.invoke(claim, arguments));
  }
}
