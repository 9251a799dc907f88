package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.job.SparseSamples.Link;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Routes;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets whose symmetry moves the coordinates, and is not given. */
class SymmetryTest {
  private static final int SEEDS = Integer.getInteger("blockform.seeds", 4);
  private static final MatrixSet RING = Lattices.ring(12);

  @ParameterizedTest
  @MethodSource("org.blockform.internal.job.SparseAgreementTest#fields")
  void aPlantedGroupGivesTheStructureOfTheDenseRoute(String backend, Over over, long prime) {
    Options options = Options.DEFAULTS.withBackend(Backends.named(backend)).withOver(over);
    int cut = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      MatrixSet given =
          Lattices.planted(
              new Random(seed * 7919L), seed % 2 == 0, over == Over.COMPLEX && seed % 4 > 1);
      MatrixSet set = prime == 0 ? given : given.modulo(prime);
      for (Form form : Form.values()) {
        if (form != Form.UNITARY || prime == 0) {
          By by = form == Form.UNITARY ? By.UNITARY : By.INVERTIBLE;
          String what = "seed " + seed + ", " + form;
          BlockForm dense =
              Session.run(
                  set, options, session -> FormJobs.dense(session, form).answer(session, form, by));
          BlockForm parts = Routes.lowered(() -> SparseSamples.byParts(set, options, form, by));
          assertEquals(SparseSamples.structure(dense), SparseSamples.structure(parts), what);
          assertEquals(dense.finest(), parts.finest(), what);
          Verdict verdict = Jobs.verify(set, options, parts.claim());
          assertTrue(verdict.holds(), what + ": " + verdict.reason());
          cut += parts.symmetry().isPresent() ? 1 : 0;
        }
      }
    }
    assertTrue(cut > 0, "no symmetry was found");
  }

  @ParameterizedTest
  @MethodSource("org.blockform.internal.job.SparseAgreementTest#fields")
  void equalComponentsAreCopies(String backend, Over over, long prime) {
    Options options = Options.DEFAULTS.withBackend(Backends.named(backend)).withOver(over);
    for (int seed = 0; seed < 2; seed++) {
      Random random = new Random(seed);
      MatrixSet one = Lattices.planted(random, seed == 0, over == Over.COMPLEX);
      List<BlockForm> forms = new ArrayList<>();
      for (MatrixSet given : List.of(one, Lattices.repeated(one, 3, random))) {
        MatrixSet set = prime == 0 ? given : given.modulo(prime);
        forms.add(
            Routes.lowered(
                () -> SparseSamples.byParts(set, options, Form.INVERTIBLE, By.INVERTIBLE)));
      }
      assertEquals(3 * forms.get(0).sizes().size(), forms.get(1).sizes().size());
      assertEquals(Set.copyOf(forms.get(0).classes()), Set.copyOf(forms.get(1).classes()));
      assertEquals(forms.get(0).finest(), forms.get(1).finest());
      assertEquals(0, forms.get(1).symmetry().orElseThrow().largestOrbit() % 3);
    }
  }

  @Test
  void aGeneratorTakesEachEqualComponentToTheNext() {
    MatrixSet set = Lattices.repeated(Lattices.torus(12), 3, new Random(0));
    BlockForm form = SparseSamples.byParts(set, Options.DEFAULTS, Form.UNITARY, By.UNITARY);
    assertEquals(set.dimension(), form.symmetry().orElseThrow().largestOrbit());
    assertCommutes(form);
  }

  private static void assertCommutes(BlockForm form) {
    Arithmetic sparse = SparseArithmetic.over(Backends.named("double").open(form.input()));
    FieldMatrix a = sparse.matrix(form.input().matrices().get(0));
    for (Matrix generator : form.symmetry().orElseThrow().generators()) {
      FieldMatrix g = sparse.matrix(generator);
      assertTrue(g.times(a).minus(a.times(g)).isZero());
    }
  }

  @Test
  void theSectorsOfARingStayInFactors() {
    BlockForm form = Blockform.of(RING).diagonalize();
    assertEquals(Finest.NUMERICAL, form.finest());
    assertEquals(48, form.symmetry().orElseThrow().largestOrbit());
    assertEquals(2, form.factors().size());
    assertTrue(form.factors().get(0).nonZeros().count() <= 48 * RING.dimension());
    Arithmetic sparse = SparseArithmetic.over(Backends.named("double").open(RING));
    FieldMatrix hopping = sparse.matrix(RING.matrices().get(0));
    assertCommutes(form);
    int last = form.sizes().size() - 1;
    FieldMatrix columns = sparse.matrix(form.columns(last));
    FieldMatrix block = sparse.matrix(form.blocks(0).get(last));
    assertEquals(0, Allowance.norm(hopping.times(columns).minus(columns.times(block))), 1e-10);
    Matrix coordinates = form.coordinates(form.columns(last));
    assertEquals(1, coordinates.get(RING.dimension() - 1, block.rows() - 1).real(), 1e-12);
    assertEquals(0, Allowance.norm(sparse.matrix(form.times(coordinates)).minus(columns)), 1e-12);
    assertTrue(Blockform.of(RING).verify(form.claim()).holds());
  }

  @Test
  void aSectorAboveTheLimitStaysOneBlock() {
    BlockForm form = Blockform.of(RING).largest(20).diagonalize();
    assertEquals(Finest.UNKNOWN, form.finest());
    assertTrue(Collections.max(form.sizes()) < 50);
    assertTrue(form.notes().get(0).endsWith("but --largest is 20."), form.notes().get(0));
    assertTrue(Blockform.of(RING).verify(form.claim()).holds());
  }

  @Test
  void aTorusIsCutByASubgroup() {
    BlockForm form = Blockform.of(Lattices.torus(30)).diagonalize();
    assertEquals(900, form.symmetry().orElseThrow().largestOrbit());
    assertEquals(900, form.sizes().size());
    assertEquals(16 * 16, Set.copyOf(form.classes()).size());
  }

  @Test
  void theSearchEndsOnARegularGraph() {
    MatrixSet graph = Lattices.nearlyPaley(101);
    BlockForm form = SparseSamples.byParts(graph, Options.DEFAULTS, Form.UNITARY, By.UNITARY);
    assertEquals(2, form.symmetry().orElseThrow().largestOrbit());
    assertEquals(101, form.sizes().size());
  }

  @Test
  void theTotalSpinSplitsALargeSet() {
    int sites = 8;
    List<Link> links = new ArrayList<>();
    for (int state = 0; state < 1 << sites; state++) {
      for (int j = 1; j < sites; j++) {
        for (int i = 0; i < j; i++) {
          int pair = 1 << i | 1 << j;
          int swapped = Integer.bitCount(state & pair) == 1 ? state ^ pair : state;
          links.add(
              new Link(0, swapped, state, Value.of(j - i == 1 || j - i == sites - 1 ? 1 : 0)));
          links.add(new Link(1, swapped, state, Value.ONE));
          links.add(new Link(2, state, state, Value.of(state)));
        }
      }
    }
    List<Matrix> all = SparseSamples.shuffled(3, 1 << sites, links, new Random(0)).matrices();
    Blockform ring = Blockform.of(MatrixSet.of(all.get(0))).largest(100);
    BlockForm form = ring.diagonalize(all.get(1));
    assertEquals(List.of(9, 14, 49, 84, 100), form.sizes());
    assertEquals(28, form.explanation().eigenspaces().get(0).eigenvalue().real(), 1e-9);
    assertThrows(InvalidInputException.class, () -> ring.diagonalize(all.get(2)));
  }

  /** Phases alone do not match them, since noise mixes the eigenvectors of close eigenvalues. */
  @Test
  void noisyCopiesInDifferentPartsAreMatched() {
    int size = 150;
    Random random = new Random(3);
    List<Link> links = new ArrayList<>();
    for (int term = 0; term < 6 * size; term++) {
      int i = term % size;
      int j = term < size ? (i + 1) % size : random.nextInt(size);
      double weight = random.nextGaussian();
      for (int start : new int[] {0, size}) {
        Value noisy = Value.of(weight + 2e-11 * random.nextGaussian(), 0);
        links.add(new Link(term % 2, start + i, start + j, noisy));
        links.add(new Link(term % 2, start + j, start + i, noisy));
      }
    }
    MatrixSet set = SparseSamples.shuffled(2, 2 * size, links, random);
    BlockForm form = SparseSamples.byParts(set, Options.DEFAULTS, Form.UNITARY, By.UNITARY);
    assertEquals(List.of("150x2"), SparseSamples.structure(form));
    assertFalse(form.symmetry().isPresent());
  }
}
