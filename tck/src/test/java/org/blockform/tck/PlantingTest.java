package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.blockform.Form;
import org.blockform.core.Over;
import org.blockform.spi.Backends;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;

/** The planted truth, checked by another route, and the variety of the planted sets. */
class PlantingTest extends Rules {
  PlantingTest() {
    super(new Subject(Backends.named("double"), OptionalLong.empty(), List.of("sqrt(2)"), 1, 6));
  }

  /**
   * Modulo its radical, the kernel of the trace form, the commutant has one full matrix algebra for
   * each class. So the trace form has the sum of the squared numbers of copies as its rank.
   */
  @Property(tries = 80, seed = "0")
  void theCommutantHasThePlantedClasses(@ForAll("trials") Trial trial) {
    Form form = trial.oneOf(List.of(Form.INVERTIBLE, Form.UNITARY));
    Planted planted = new Planter(trial).plant(form).hidden();
    List<Grid> set =
        form == Form.UNITARY ? Algebras.withAdjoints(planted.grids()) : planted.grids();
    List<Grid> basis = Algebras.intertwiners(set, set);
    Grid traces =
        set.get(0)
            .with(basis.size(), basis.size(), (r, c) -> basis.get(r).times(basis.get(c)).trace());
    assertEquals(
        planted.truth(Over.COMPLEX).classes().stream().mapToInt(c -> c.count() * c.count()).sum(),
        Elimination.rank(traces, Subject.EXACT));
  }

  @Property(tries = 300, seed = "0")
  void everyKindOfBlockOccurs(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Form.INVERTIBLE);
    Structure complex = planted.truth(Over.COMPLEX);
    String real = planted.truth(Over.REAL).toString();
    occurs("copies", complex.hasCopies(), 30);
    occurs("complex entries", !planted.isReal(), 10);
    occurs("layers", !complex.equals(planted.factors(Over.COMPLEX)), 30);
    occurs("conjugates", real.contains("COMPLEX"), 10);
    occurs("quaternions", real.contains("QUATERNION"), 2);
  }

  private static void occurs(String kind, boolean here, int times) {
    Statistics.label(kind)
        .collect(here)
        .coverage(coverage -> coverage.check(true).count(count -> count >= times));
  }
}
