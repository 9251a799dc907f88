package org.blockform.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.reflect.Reflection;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.blockform.core.Over;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactSplitter;
import org.blockform.internal.floating.FloatingSplitter;
import org.blockform.internal.floating.Misses;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.AlgorithmA;
import org.blockform.internal.paper.Classes;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each question of each splitter against the Kronecker system, on both sides of every switch. */
class SplitterTest {
  private static final int SEEDS = 30;

  private record Case(Splitter splitter, UnaryOperator<Action> held, Random random) {
    boolean vanishes(FieldMatrix error) {
      return error
          .arithmetic()
          .numerics()
          .map(numerics -> numerics.norm(error) < 1e-7)
          .orElseGet(error::isZero);
    }

    void requireMap(FieldMatrix x, Action from, Action to) {
      assertTrue(
          Matrices.commutators(to.acting(), x, from.acting()).stream().allMatch(this::vanishes));
    }
  }

  @ParameterizedTest
  @CsvSource({"true,false", "true,true", "false,false", "false,true"})
  void theMapsAreTheKroneckerNullSpace(boolean exact, boolean lowered) {
    forSeeds(
        exact,
        lowered,
        test -> {
          Action first = Oracle.planted(test.random, test.random.nextBoolean());
          Action from = test.held.apply(first);
          Action second =
              Oracle.sheared(first.plus(Oracle.planted(new Random(1), false)), test.random);
          Action to = test.held.apply(second);
          assertEquals(Oracle.maps(first, first), test.splitter.maps(from, from).size());
          List<FieldMatrix> maps = test.splitter.maps(from, to);
          assertEquals(Oracle.maps(first, second), maps.size());
          maps.forEach(x -> test.requireMap(x, from, to));
          assertEquals(0, Matrices.vecs(maps).kernel(1e-7).columns());
        });
  }

  @ParameterizedTest
  @CsvSource({"true,false", "true,true", "false,false", "false,true"})
  void summandsFillTheSpaceAndAccountForTheCommutant(boolean exact, boolean lowered) {
    forSeeds(exact, lowered, SplitterTest::requireFinestSummands);
  }

  /** The summands must fail their test for a splitter that never splits, or never matches. */
  @ParameterizedTest
  @CsvSource({"true,summands", "false,summands", "true,compare", "false,compare"})
  void aSplitterThatAlwaysSaysNoIsCaught(boolean exact, String question) {
    assertThrows(
        AssertionError.class,
        () ->
            forSeeds(
                exact,
                false,
                test ->
                    requireFinestSummands(
                        new Case(sayingNo(test.splitter, question), test.held, test.random))));
  }

  /** A splitter that never finds a subspace leaves a factor that is too large for its algebra. */
  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aSplitterThatFindsNoSubspaceIsCaught(boolean exact) {
    assertThrows(
        AssertionError.class,
        () ->
            forSeeds(
                exact,
                false,
                test ->
                    requireIrreducibleFactors(
                        new Case(
                            sayingNo(test.splitter, "invariantSubspace"),
                            test.held,
                            test.random))));
  }

  private static Splitter sayingNo(Splitter sound, String question) {
    return Reflection.newProxy(
        Splitter.class,
        (proxy, method, arguments) -> {
          if (!method.getName().equals(question)) {
            return method.invoke(sound, arguments);
          }
          return question.equals("compare")
              ? new Comparison.Different(Comparison.Witness.NO_MAP)
              : Outcome.unsplit(Certificate.absolute((Action) arguments[0]));
        });
  }

  private static void requireFinestSummands(Case test) {
    Action planted = Oracle.planted(test.random, test.random.nextBoolean());
    Action action =
        test.held.apply(Action.of(planted.generators()).withStar(test.random.nextInt(3) == 0));
    // The planted copies are also handed over apart, so that only a comparison can join them.
    Action twice = action.dimension() <= 4 ? action.plus(action) : action;
    List<Summand> start =
        Matrices.cut(
                twice.identity(),
                Collections.nCopies(twice.dimension() / action.dimension(), action.dimension()))
            .stream()
            .map(
                columns ->
                    new Summand(
                        action.with(action.generators()), List.of(columns), Certificate.UNEXAMINED))
            .toList();
    List<Summand> classes = Classes.finest(start, test.splitter, Progress.SILENT);
    int commutant = 0;
    for (Summand one : classes) {
      one.copies().forEach(copy -> test.requireMap(copy, one.action(), twice));
      assertTrue(one.certificate().isIsotypic());
      for (Piece piece : test.splitter.extend(one.action(), one.certificate())) {
        Action block = piece.summand().action();
        assertEquals(1, Oracle.commonSummands(block, block), "a block splits further");
      }
      for (Summand other : classes) {
        commutant +=
            one.copies().size() * other.copies().size() * Oracle.maps(one.action(), other.action());
        assertEquals(one.equals(other), Oracle.commonSummands(one.action(), other.action()) > 0);
      }
    }
    FieldMatrix basis =
        Matrices.beside(classes.stream().flatMap(each -> each.copies().stream()).toList());
    assertEquals(twice.dimension(), basis.span(1e-7).dimension());
    assertEquals(Oracle.maps(twice, twice), commutant);
  }

  /**
   * By Burnside's theorem, a block is irreducible over the complex numbers when it generates all
   * matrices.
   */
  @ParameterizedTest
  @CsvSource({"true,false", "true,true", "false,false", "false,true"})
  void theFactorsOfAChainExtendToIrreducibleBlocks(boolean exact, boolean lowered) {
    forSeeds(exact, lowered, SplitterTest::requireIrreducibleFactors);
  }

  private static void requireIrreducibleFactors(Case test) {
    Action action = test.held.apply(Oracle.planted(test.random, true));
    Flag flag = new AlgorithmA(test.splitter, Progress.SILENT).chain(action);
    int end = 0;
    for (Flag.Factor factor : flag.factors()) {
      end += factor.action().dimension();
      assertTrue(
          test.splitter.invariant(action, Matrices.columns(flag.basis(), 0, end)).isPresent());
      int covered = 0;
      for (Piece piece : test.splitter.extend(factor.action(), factor.certificate())) {
        int size = piece.summand().dimension();
        covered += size * piece.summand().copies().size();
        assertEquals(size * size, Oracle.algebra(piece.summand().action()));
      }
      assertEquals(factor.action().dimension(), covered);
    }
    assertEquals(action.dimension(), end);
  }

  /** Two sets are equivalent when there are as many maps between them as each has to itself. */
  @ParameterizedTest
  @CsvSource({"true,false", "true,true", "false,false", "false,true"})
  void aComparisonAgreesWithTheDimensionsOfMaps(boolean exact, boolean lowered) {
    forSeeds(
        exact,
        lowered,
        test -> {
          long seed = test.random.nextLong();
          Action first = Oracle.planted(new Random(seed), true);
          Action second =
              Oracle.sheared(
                  Oracle.planted(new Random(seed), test.random.nextBoolean()), test.random);
          int between = Oracle.maps(first, second);
          boolean equivalent =
              between == Oracle.maps(first, first) && between == Oracle.maps(second, second);
          Action from = test.held.apply(first);
          Action to = test.held.apply(second);
          Comparison comparison = test.splitter.compare(from, to);
          assertTrue(comparison.isDecided());
          assertEquals(equivalent, comparison.basis().isPresent());
          comparison.basis().ifPresent(t -> test.requireMap(t, from, to));
          assertTrue(test.splitter.fingerprint(from).mayEqual(test.splitter.fingerprint(to)));
        });
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,false"})
  void normalityAndInvarianceAreToldFromTheirOpposites(boolean exact, boolean lowered) {
    forSeeds(
        exact,
        lowered,
        test -> {
          long weight = 1 + test.random.nextInt(9);
          Action rotation =
              test.held.apply(
                  Action.of(
                      List.of(Oracle.EXACT.integers(2, 2, new long[] {1, weight, -weight, 1}))));
          Action shear =
              test.held.apply(
                  Action.of(List.of(Oracle.EXACT.integers(2, 2, new long[] {1, 0, weight, 1}))));
          FieldMatrix line = Matrices.columns(shear.identity(), 0, 1);
          assertTrue(test.splitter.isNormal(rotation));
          assertFalse(test.splitter.isNormal(shear));
          assertTrue(test.splitter.invariant(shear, line).isPresent());
          assertFalse(test.splitter.invariant(rotation, line).isPresent());
          int[] ones = {1, 1};
          assertEquals(
              "[{0}, {0, 1}]",
              Arrays.toString(test.splitter.support(shear.generators().get(0), ones, ones)));
        });
  }

  private static void forSeeds(boolean exact, boolean lowered, Consumer<Case> property) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(31L * seed * seed + 1000003L * seed);
      Thresholds limits = new Thresholds(1e-10, Math.ulp(1.0), 9, 1);
      Case test =
          exact
              ? new Case(
                  new ExactSplitter(new Draws(Oracle.EXACT, random), Over.COMPLEX),
                  action -> action,
                  random)
              : new Case(
                  new FloatingSplitter(
                      Trial.of(Oracle.DOUBLE, limits, random, new Misses(), 0), Over.COMPLEX),
                  Oracle::rounded,
                  random);
      Supplier<Case> run =
          () -> {
            property.accept(test);
            return test;
          };
      Assertions.assertDoesNotThrow(
          () -> lowered ? Routes.lowered(run) : run.get(), "seed " + seed);
    }
  }
}
