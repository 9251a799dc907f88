package org.blockform.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.NoAnswerException;
import org.blockform.formats.ProgramSolution;
import org.blockform.formats.SemidefiniteProgram;
import org.junit.jupiter.api.Test;

class ReducerTest {
  /** Two equal blocks under one constraint, which is not of norm 1. */
  private static final String TWINS = "1;2;2 2;4;0 1 1 2 1;0 2 1 2 1;1 1 1 1 3;1 2 1 1 3";

  @Test
  void aLargeEigenvalueHidesNoSymmetry() {
    // The generalised Petersen graph GP(41, 7): long cycles alone tell its inner ring from its
    // outer.
    Reduction reduction =
        reduce(
            theta(
                82,
                (u, v) ->
                    v == u + 41 || (u / 41 == v / 41 && (v - u + 41) % 41 == (u < 41 ? 1 : 7))));
    assertEquals(Collections.nCopies(21, 2), reduction.reduced().blocks());
    assertEquals(4, reduction.reduced().objective().length);
  }

  @Test
  void aSmallGroupLeavesTheConstraintsSparse() {
    SemidefiniteProgram path = theta(30, (u, v) -> v == u + 1);
    SemidefiniteProgram reduced = reduce(path).reduced();
    assertEquals(List.of(15, 15), reduced.blocks());
    assertTrue(nonZeros(reduced) <= nonZeros(path), () -> nonZeros(reduced) + " entries");
  }

  @Test
  void aProgramWithNothingToReduceStaysAsItWas() {
    SemidefiniteProgram program =
        parse("2;1;2;1 0.3;0 1 1 2 1;1 1 1 1 1;1 1 2 2 2;2 1 1 1 1;2 1 1 2 1;*RANK1;*1");
    Reduction reduction = reduce(program);
    assertFalse(reduction.isReduced());
    assertSame(program, reduction.reduced());
  }

  @Test
  void dependentConstraintsAreDroppedAndGetValuesBack() {
    // Maximise 3y₁ + y₂ with y₁ + y₂ = 1, said twice, and 0 = 0.
    Reduction reduction =
        reduce(parse("3;1;-2;1 2 0;0 1 1 1 3;0 1 2 2 1;1 1 1 1 1;1 1 2 2 1;2 1 1 1 2;2 1 2 2 2"));
    assertEquals(1, reduction.reduced().objective().length);
    assertEquals(List.of("2 of the constraints followed from the others."), reduction.notes());
    CheckedSolution lifted = reduction.lift(solution(reduction, 3 * Math.sqrt(2) + ";2 1 1 1 1"));
    assertArrayEquals(new double[] {3, 0, 0}, lifted.solution().x(), 1e-12);
    assertEquals(0, lifted.gap(), 1e-12);
  }

  @Test
  void aFeasibleSolutionShowsItsGap() {
    Reduction reduction = reduce(parse("1;1;-2;1;0 1 1 1 3;0 1 2 2 1;1 1 1 1 1;1 1 2 2 1"));
    CheckedSolution lifted = reduction.lift(solution(reduction, "4;2 1 2 2 1"));
    assertEquals(0.5, lifted.gap(), 1e-15);
    assertEquals(0, lifted.infeasibility());
    for (String wrong : List.of("2;2 1 1 1 1", "3;2 1 1 1 2", "3;2 1 1 1 2;2 1 2 2 -1")) {
      assertThrows(InvalidInputException.class, () -> reduction.lift(solution(reduction, wrong)));
    }
  }

  @Test
  void contradictionsAreNamedEvenBesideAHugeSide() {
    assertRefused("constraint 2 contradicts", "3;1;-2;1 3 1e12;1 1 1 1 1;2 1 1 1 2;3 1 2 2 1");
    assertRefused("constraint 2 contradicts", "2;1;-1;1 1;1 1 1 1 1");
  }

  @Test
  void aHugePenaltyOrBoundDoesNotMergeWhatDiffers() {
    String sum = ";1 1 1 1 1;1 1 2 2 1;1 1 3 3 1";
    assertFalse(reduce(parse("1;1;-3;1;0 1 1 1 -1e13;0 1 2 2 -1;0 1 3 3 -2" + sum)).isReduced());
    assertEquals(
        List.of(-2),
        reduce(parse("1;1;-3;1;0 1 1 1 -1e13;0 1 2 2 -1;0 1 3 3 -1" + sum)).reduced().blocks());
    assertFalse(reduce(parse("3;1;-3;1e13 1 2;1 1 1 1 1;2 1 2 2 1;3 1 3 3 1")).isReduced());
    assertThrows(
        NoAnswerException.class, () -> reduce(parse("1;1;-3;1;1 1 1 1 1e13;1 1 2 2 1;1 1 3 3 2")));
  }

  @Test
  void nearlyDependentConstraintsAreNeverDroppedInSilence() {
    String text = "2;1;-3;1 1;0 1 1 1 1;1 1 1 1 1;1 1 2 2 1;1 1 3 3 1;2 1 1 1 1;2 1 2 2 1;2 1 3 3 ";
    assertEquals(2, reduce(parse(text + "1.00001")).reduced().objective().length);
    assertThrows(NoAnswerException.class, () -> reduce(parse(text + "1.00000002")));
  }

  @Test
  void integersAreKeptUnscaledOrRefused() {
    SemidefiniteProgram reduced = reduce(parse(TWINS + ";*INTEGER;*1")).reduced();
    assertEquals(List.of(2), reduced.blocks());
    assertEquals(List.of(0), reduced.integerVariables());
    assertArrayEquals(new double[] {4}, reduced.objective(), 1e-14);
    assertRefused("*INTEGER", "2;1;-2;1 1;1 1 1 1 1;2 1 2 2 1;*INTEGER;*2");
    assertRefused("*RANK1", TWINS + ";*RANK1;*2");
  }

  @Test
  void freeVariablesStayFree() {
    // Maximise u₁ − u₂ with u₁ + s₁ = 1 and −u₂ + s₂ = 1: the symmetry takes u₁ to −u₂.
    String text =
        "2;1;-6;1 1;0 1 1 1 1;0 1 2 2 -1;0 1 3 3 -1;0 1 4 4 1;1 1 1 1 1;1 1 3 3 -1;1 1 5 5 1;2 1 2 2 -1;2 1 4 4 1;2 1 6 6 1";
    SemidefiniteProgram reduced = reduce(parse(text).withFreeVariables(2)).reduced();
    assertEquals(List.of(-3), reduced.blocks());
    assertEquals(1, reduced.freeVariables());
  }

  @Test
  void anExactBackendIsRefused() {
    assertThrows(
        InvalidInputException.class, () -> Reducer.of(parse(TWINS)).backend("exact").reduce());
  }

  private static void assertRefused(String cause, String text) {
    String message =
        assertThrows(InvalidInputException.class, () -> reduce(parse(text))).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static Reduction reduce(SemidefiniteProgram program) {
    return Reducer.of(program).reduce();
  }

  private static int nonZeros(SemidefiniteProgram program) {
    return program.matrices().matrices().stream().mapToInt(m -> m.nonZeros().count()).sum();
  }

  /** Lovász's program, with the vertices shuffled. */
  private static SemidefiniteProgram theta(int n, BiPredicate<Integer, Integer> linked) {
    List<Integer> vertices = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(vertices, new Random(n));
    StringBuilder entries = new StringBuilder();
    int count = 1;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        String place = " 1 " + (i + 1) + " " + (j + 1) + " 1";
        entries.append(";0").append(place);
        if (i == j) {
          entries.append(";1").append(place);
        } else if (linked.test(vertices.get(i), vertices.get(j))
            || linked.test(vertices.get(j), vertices.get(i))) {
          entries.append(';').append(++count).append(place);
        }
      }
    }
    return parse(count + ";1;" + n + ";1" + " 0".repeat(count - 1) + entries);
  }

  private static ProgramSolution solution(Reduction reduction, String text) {
    return ProgramSolution.read(reduction.reduced(), lines(text), "solution");
  }

  private static SemidefiniteProgram parse(String text) {
    return SemidefiniteProgram.read(lines(text), "program");
  }

  private static ByteArrayInputStream lines(String text) {
    return new ByteArrayInputStream(text.replace(';', '\n').getBytes(UTF_8));
  }
}
