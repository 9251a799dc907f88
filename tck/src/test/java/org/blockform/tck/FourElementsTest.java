package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalLong;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.Finest;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.core.MatrixSet;
import org.blockform.tck.internal.planting.Structure;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;

/** A field whose order is not its characteristic. The suite's own arithmetic cannot hold it. */
class FourElementsTest {
  @Test
  void keepsTheRuleOnCounting() {
    Candidate candidate = new Candidate(new FourElements(), OptionalLong.empty(), List.of("w"));
    TestExecutionResult result = candidate.outcome("10.13");
    assertEquals(TestExecutionResult.Status.SUCCESSFUL, result.getStatus(), result.toString());
  }

  @Test
  void hasFiveLinesInAPlane() {
    Subspaces plane = on(new String[][] {{"w", "0"}, {"0", "w"}}).subspaces();
    assertEquals("[1, 5, 1]", plane.counts().toString());
    assertEquals(7, plane.listed().stream().map(InvariantSubspace::basis).distinct().count());
  }

  /** x² + x + w has no root, so the copies are a plane over GF(16). */
  @Test
  void hasSeventeenSubspacesInTwoCopiesOfAnIrreducibleBlock() {
    String[][] copies = {
      {"0", "w", "0", "0"}, {"1", "1", "0", "0"}, {"0", "0", "0", "w"}, {"0", "0", "1", "1"}
    };
    assertEquals("[1, 0, 17, 0, 1]", on(copies).subspaces().counts().toString());
  }

  @Test
  void splitsABlockThatIsIrreducibleOverThePrimeField() {
    BlockForm form = on(new String[][] {{"0", "1"}, {"1", "1"}}).diagonalize();
    assertEquals(Structure.parse("1x1 1x1"), Structure.of(form));
    assertEquals(Finest.PROVEN, form.finest());
  }

  private static Blockform on(String[][] matrix) {
    return Blockform.of(MatrixSet.of(matrix)).backend(new FourElements());
  }
}
