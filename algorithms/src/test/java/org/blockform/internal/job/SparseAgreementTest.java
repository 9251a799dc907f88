package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Backends;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The sparse route, forced on small sets, against the dense one. */
class SparseAgreementTest {
  /** For a soak, give more with -Dblockform.seeds. */
  private static final int SEEDS = Integer.getInteger("blockform.seeds", 6);

  /** Every floating backend that loads, and the exact ones over each kind of field. */
  static Stream<Arguments> fields() {
    Stream<Arguments> floating =
        Backends.preferredFor(MatrixSet.of(new double[][] {{0.5}})).stream()
            .filter(backend -> Backends.problemOf(backend).isEmpty())
            .flatMap(
                backend ->
                    Stream.of(Over.COMPLEX, Over.REAL)
                        .map(over -> Arguments.of(backend.name(), over, 0)));
    return Stream.concat(
        floating,
        Stream.of(
            Arguments.of("exact", Over.COMPLEX, 0),
            Arguments.of("exact", Over.RATIONAL, 0),
            Arguments.of("modular", null, 3),
            Arguments.of("modular", null, 101)));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void bothRoutesFindTheSameStructure(String backend, Over over, long prime) {
    Options options = Options.DEFAULTS.withBackend(Backends.named(backend)).withOver(over);
    for (int seed = 0; seed < SEEDS; seed++) {
      MatrixSet given = SparseSamples.small(seed);
      if (over != Over.COMPLEX && seed % 6 == 5) {
        continue;
      }
      MatrixSet set = prime == 0 ? given : given.modulo(prime);
      for (By by : prime == 0 ? List.of(By.values()) : List.of(By.INVERTIBLE)) {
        for (Form form : List.of(Form.TRIANGULAR, Jobs.diagonalForm(by))) {
          agree(set, options.withSeed(seed), form, by, "seed " + seed + ", " + form + " by " + by);
        }
      }
    }
  }

  private static void agree(MatrixSet set, Options options, Form form, By by, String what) {
    BlockForm dense =
        form == Form.TRIANGULAR
            ? Jobs.triangularize(set, options, by)
            : Jobs.diagonalize(set, options, by);
    BlockForm sparse = SparseSamples.byParts(set, options, form, by);
    assertEquals(SparseSamples.structure(dense), SparseSamples.structure(sparse), what);
    assertEquals(dense.finest(), sparse.finest(), what);
    Verdict verdict = Jobs.verify(set, options, sparse.claim());
    assertTrue(verdict.holds(), what + ": " + verdict.reason());
  }
}
