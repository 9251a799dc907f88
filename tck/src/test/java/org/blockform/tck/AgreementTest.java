package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Backends;
import org.blockform.tck.internal.planting.Structure;

/** Exact and floating backends agree on sparse integer sets, whose structure nobody planted. */
class AgreementTest {
  @Property(tries = 100, seed = "0")
  void findTheSameStructures(@ForAll("sets") MatrixSet set, @ForAll boolean real) {
    Blockform call = Blockform.of(set).over(real ? Over.REAL : Over.COMPLEX);
    List<Structure> exact = structures(call.backend("exact"));
    for (Backends.Status status : Backends.statuses()) {
      if (status.problem().isEmpty() && List.of("double", "lapack").contains(status.name())) {
        assertEquals(exact, structures(call.backend(status.name())), status.name());
      }
    }
  }

  @Provide
  Arbitrary<MatrixSet> sets() {
    Arbitrary<Long> entries = Arbitraries.of(0L, 0L, 0L, 0L, 0L, 0L, 1L, 1L, -1L, 2L);
    return Arbitraries.integers()
        .between(1, 5)
        .flatMap(
            n ->
                entries
                    .array(long[].class)
                    .ofSize(n)
                    .array(long[][].class)
                    .ofSize(n)
                    .map(Matrix::of)
                    .list()
                    .ofMinSize(1)
                    .ofMaxSize(2))
        .map(MatrixSet::of);
  }

  private static List<Structure> structures(Blockform call) {
    return Stream.of(
            call.triangularize(By.INVERTIBLE),
            call.diagonalize(By.UNITARY),
            call.diagonalize(By.INVERTIBLE))
        .map(Structure::of)
        .toList();
  }
}
