package org.example.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;

class DerivedSeriesTest {
  private static MatrixSet family(String t) {
    return MatrixSet.of(
        new String[][] {{"0", "1"}, {"0", "0"}}, new String[][] {{"0", "0"}, {t, "0"}});
  }

  @Test
  void theGenericMemberIsSimple() {
    assertEquals(List.of(3), DerivedSeries.dimensions(family("t"), Backends.named("parametric")));
  }

  @Test
  void aMemberDegeneratesModuloSomePrimes() {
    Backend modular = Backends.named("modular");
    assertEquals(List.of(3), DerivedSeries.dimensions(family("3").modulo(5), modular));
    assertEquals(List.of(1, 0), DerivedSeries.dimensions(family("3").modulo(3), modular));
    assertEquals(List.of(3, 1, 0), DerivedSeries.dimensions(family("3").modulo(2), modular));
  }
}
