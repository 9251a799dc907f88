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
