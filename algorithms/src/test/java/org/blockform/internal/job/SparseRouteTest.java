package org.blockform.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.answer.ClaimedForm;
import org.blockform.internal.job.SparseSamples.Link;
import org.junit.jupiter.api.Test;

/** Sets that take the sparse route by themselves. */
class SparseRouteTest {
  private static final MatrixSet TREE = tree(3, 6);

  @Test
  void aShuffledTreeSplitsAlongItsBranches() {
    List<String> expected = List.of("1x486", "2x162", "3x54", "4x18", "5x6", "6x2", "7x1");
    for (String backend : List.of("double", "exact")) {
      BlockForm form = Blockform.of(TREE).backend(backend).diagonalize();
      assertEquals(expected, SparseSamples.structure(form));
      assertEquals(form.isExact() ? Finest.PROVEN : Finest.NUMERICAL, form.finest());
      assertTrue(form.basis().nonZeros().count() < 12 * TREE.dimension());
      assertEquals(Math.sqrt(3), Math.abs(largest(form.blocks(0).get(486))), 1e-14);
      assertEquals(7, form.explanation().chain().get(728).vectors().columns());
    }
    BlockForm modular = Blockform.of(TREE.modulo(10_007)).diagonalize();
    assertEquals(expected, SparseSamples.structure(modular));
  }

  @Test
  void decimalsAndRationalBasesAreVerifiedAgain() {
    Blockform exact = Blockform.of(TREE).backend("exact");
    BlockForm rounded = exact.digits(20).diagonalize();
    assertTrue(rounded.basis().hasDecimals());
    assertTrue(Blockform.of(TREE).verify(rounded.claim()).holds());
    BlockForm rational = exact.over(Over.RATIONAL).diagonalize(By.INVERTIBLE);
    assertEquals(1, rational.condition(), 1e-9);
    assertTrue(Blockform.of(TREE).verify(rational.claim()).holds());
  }

  @Test
  void copiesInDifferentSectorsAreFoundAndProbed() {
    MatrixSet chain = SparseSamples.chain(new Random(1), 7);
    MatrixSet set = repeated(chain, 17);
    BlockForm form = Blockform.of(set).backend("double").diagonalize();
    assertEquals(List.of("14x34", "14x68", "1x136", "6x102"), SparseSamples.structure(form));
    assertEquals(List.of(Found.PROBED), form.notes());
    assertTrue(Blockform.of(set).verify(form.claim()).holds());
    List<Matrix> swapped = new ArrayList<>(set.matrices());
    Collections.swap(swapped, 0, 1);
    assertFalse(Blockform.of(MatrixSet.of(swapped)).verify(form.claim()).holds());
  }

  @Test
  void aFalseClaimIsRefuted() {
    Claim claim = Blockform.of(TREE).backend("double").diagonalize().claim();
    assertTrue(Blockform.of(TREE).verify(claim).holds());
    List<Integer> apart = IntStream.range(0, claim.sizes().size()).boxed().toList();
    refuted(
        "blocks of different classes are equivalent", claim, apart, claim.basis(), claim.blocks());
    List<Matrix> blocks = new ArrayList<>(claim.blocks().get(0));
    blocks.set(5, Matrix.of(new double[][] {{1e-4}}));
    List<List<Matrix>> changed = List.of(blocks, claim.blocks().get(1));
    refuted("matrix A1: block 6 is wrong", claim, claim.classes(), claim.basis(), changed);
    Matrix.SparseBuilder identity = Matrix.sparse(TREE.dimension(), TREE.dimension());
    identity.add(0, 0, 1);
    refuted("S is not unitary", claim, claim.classes(), identity.build(), claim.blocks());
    IntStream.range(1, TREE.dimension()).forEach(i -> identity.add(i, i, 1));
    refuted("above the tolerance", claim, claim.classes(), identity.build(), claim.blocks());
  }

  @Test
  void scaleShiftAndNoiseChangeNothing() {
    Random random = new Random(2);
    int n = TREE.dimension();
    Matrix.SparseBuilder noisy = Matrix.sparse(n, n);
    Matrix.SparseBuilder shifted = Matrix.sparse(n, n);
    TREE.matrices()
        .get(0)
        .forEachNonZero((i, j) -> noisy.add(i, j, 1e200 * (1 + 1e-9 * random.nextGaussian()), 0));
    for (int i = 0; i < n; i++) {
      noisy.add(i, random.nextInt(n), 1e190, 0);
      shifted.add(i, i, 1e9 + TREE.matrices().get(1).get(i, i).real(), 0);
    }
    MatrixSet set = MatrixSet.of(noisy.build(), shifted.build());
    BlockForm form = Blockform.of(set).tolerance(1e-6).diagonalize();
    assertEquals(729, form.sizes().size());
    assertEquals(7, Set.copyOf(form.classes()).size());
    assertTrue(form.residual() > 1e-11 && form.residual() < 1e-7);
  }

  @Test
  void aSetThatCannotBeSplitIsRefusedWithItsSize() {
    int n = 100_000;
    Matrix.SparseBuilder cycle = Matrix.sparse(n, n);
    IntStream.range(0, n).forEach(i -> cycle.add(i, (i + 1) % n, i + 1));
    Blockform problem = Blockform.of(MatrixSet.of(cycle.build()));
    String message = assertThrows(InvalidInputException.class, problem::diagonalize).getMessage();
    assertTrue(message.startsWith("a part of size 100,000 needs dense work and about"), message);
  }

  @Test
  void theCallerHearsOfProgressAndCanInterrupt() {
    Set<Thread> threads = new HashSet<>();
    Blockform problem =
        Blockform.of(TREE)
            .listener(
                (stage, done, total) -> {
                  threads.add(Thread.currentThread());
                  if (stage.equals("verifying")) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThrows(CancellationException.class, problem::analyze);
    assertTrue(Thread.interrupted());
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  private static void refuted(
      String reason, Claim claim, List<Integer> classes, Matrix basis, List<List<Matrix>> blocks) {
    Verdict verdict =
        Blockform.of(TREE)
            .verify(
                new ClaimedForm(
                    claim.form(),
                    claim.by(),
                    claim.backend(),
                    claim.over(),
                    claim.modulus(),
                    claim.tolerance(),
                    claim.seed(),
                    claim.digits(),
                    claim.finest(),
                    claim.sizes(),
                    classes,
                    claim.types(),
                    List.of(basis),
                    blocks,
                    claim.witness()));
    assertFalse(verdict.holds());
    assertTrue(verdict.reason().contains(reason), verdict.reason());
  }

  private static double largest(Matrix matrix) {
    return Arrays.stream(matrix.realParts()).map(Math::abs).max().orElseThrow();
  }

  /** A complete tree, and the depth of each node. */
  private static MatrixSet tree(int children, int depth) {
    List<Link> links = new ArrayList<>();
    List<Integer> depths = new ArrayList<>(List.of(0));
    for (int node = 1; depths.get((node - 1) / children) < depth; node++) {
      int parent = (node - 1) / children;
      depths.add(depths.get(parent) + 1);
      links.add(new Link(0, node, parent, Value.ONE));
      links.add(new Link(0, parent, node, Value.ONE));
      links.add(new Link(1, node, node, Value.of(depths.get(node))));
    }
    return SparseSamples.shuffled(2, depths.size(), links, new Random(0));
  }

  private static MatrixSet repeated(MatrixSet set, int times) {
    List<Link> links = new ArrayList<>();
    for (int k = 0; k < set.count() * times; k++) {
      int index = k % set.count();
      int offset = k / set.count() * set.dimension();
      Matrix matrix = set.matrices().get(index);
      matrix.forEachNonZero(
          (i, j) -> links.add(new Link(index, offset + i, offset + j, matrix.get(i, j))));
    }
    return SparseSamples.shuffled(set.count(), set.dimension() * times, links, new Random(0));
  }
}
