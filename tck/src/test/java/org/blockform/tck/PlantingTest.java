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
import org.blockform.tck.internal.planting.Mixture;
import org.blockform.tck.internal.planting.Mixture.Spelling;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Strands;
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
    commutantWithClasses(new Planter(trial).plant(form).hidden());
  }

  @Property(tries = 60, seed = "0")
  void soHasThatOfExtensions(@ForAll("trials") Trial trial) {
    Strands strands = Strands.extensions(trial);
    commutantWithClasses(strands.plant(Form.UNITARY));
    commutantWithClasses(strands.cut().plant(Form.INVERTIBLE));
    assertEquals(
        strands.commutantDimension(), commutantWithClasses(strands.plant(Form.INVERTIBLE)));
  }

  @Property(tries = 8, seed = "0")
  void soHasThatOfChains(@ForAll("trials") Trial trial) {
    Strands chains = Strands.chains(trial);
    commutantWithClasses(chains.plant(Form.UNITARY));
    assertEquals(
        chains.commutantDimensionOfChains(), commutantWithClasses(chains.plant(Form.INVERTIBLE)));
  }

  @Property(tries = 30, seed = "0")
  void soHasThatOfMixedFields(@ForAll("trials") Trial trial) {
    Mixture mixture = new Mixture(trial, trial.oneOf(List.of(Form.INVERTIBLE, Form.UNITARY)));
    Planted joined = mixture.plant(Spelling.JOINED);
    commutantWithClasses(joined);
    for (Spelling spelling : Spelling.values()) {
      assertEquals(
          spelling != Spelling.ONE_HALF_TWICE,
          Algebras.areSimilar(joined.grids(), mixture.plant(spelling).grids(), trial.random()));
    }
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

  @Property(tries = 200, seed = "0")
  void everyKindOfExtensionOccurs(@ForAll("trials") Trial trial) {
    Strands strands = Strands.extensions(trial);
    Structure invertible = strands.plant(Form.INVERTIBLE).truth(Over.REAL);
    occurs("copies", invertible.hasCopies(), 30);
    occurs("conjugates", invertible.toString().contains("COMPLEX"), 10);
    occurs(
        "copies that are not unitary ones",
        !invertible.equals(strands.plant(Form.UNITARY).truth(Over.REAL)),
        10);
  }

  /** Gives the dimension of the commutant. */
  private static long commutantWithClasses(Planted planted) {
    List<Grid> set =
        planted.form() == Form.UNITARY ? Algebras.withAdjoints(planted.grids()) : planted.grids();
    List<Grid> basis = Algebras.intertwiners(set, set);
    // tr XY = vec(Xᵀ)ᵀ · vec Y
    Grid left = basis.stream().map(x -> x.transpose().vector()).reduce(Grid::beside).orElseThrow();
    Grid right = basis.stream().map(Grid::vector).reduce(Grid::beside).orElseThrow();
    assertEquals(
        planted.truth(Over.COMPLEX).squaredCopies(),
        Elimination.rank(left.transpose().times(right), Subject.EXACT));
    return basis.size();
  }

  private static void occurs(String kind, boolean here, int times) {
    Statistics.label(kind)
        .collect(here)
        .coverage(coverage -> coverage.check(true).count(count -> count >= times));
  }
}
