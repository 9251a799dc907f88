package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Intertwiners;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestExecutionResult.Status;

/** Each deliberately broken backend must fail the rule that it breaks. */
class BrokenBackendTest {
  private record Breakage(
      String what, String rule, String backend, String method, Tampered.Fault fault) {}

  private static final List<Breakage> BREAKAGES =
      List.of(
          new Breakage(
              "a negation that does nothing",
              "1.2",
              "modular",
              "negate",
              call -> call.arguments()[0]),
          new Breakage(
              "a conjugation that does nothing",
              "1.5",
              "double",
              "conjugation",
              call -> Optional.of(UnaryOperator.identity())),
          new Breakage(
              "an adjoint without conjugation",
              "2.6",
              "double",
              "adjoint",
              call -> call.matrix().transpose()),
          new Breakage(
              "a sum that overwrites its operand",
              "2.9",
              "modular",
              "plus",
              Tampered.Call::overwrite),
          new Breakage(
              "a rank decision without a threshold",
              "3.1",
              "double",
              "span",
              call -> call.matrix().span(0)),
          new Breakage(
              "a kernel that is not canonical",
              "3.2",
              "modular",
              "kernel",
              call -> ((FieldMatrix) call.result()).scaledBy(2)),
          new Breakage(
              "a fast product that is wrong when large",
              "3.6",
              "modular",
              "times",
              BrokenBackendTest::wrongWhenLarge),
          new Breakage(
              "a dropped factor",
              "3.7",
              "modular",
              "primaryParts",
              call -> Iterables.limit((Iterable<?>) call.result(), 1)),
          new Breakage(
              "a scattered Jordan block",
              "3.7",
              "double",
              "primaryParts",
              BrokenBackendTest::scattered),
          new Breakage(
              "a lost intertwiner",
              "3.11",
              "exact",
              "intertwiners",
              BrokenBackendTest::withoutLastSolution),
          new Breakage(
              "a norm that overflows",
              "4.1",
              "double",
              "norm",
              call -> Math.sqrt(Math.pow((Double) call.result(), 2))),
          new Breakage(
              "a sign that is rounded", "5.1", "exact", "signum", BrokenBackendTest::roundedSign),
          new Breakage(
              "entries that are written wrongly",
              "6.3",
              "modular",
              "toMatrix",
              call -> call.matrix().scaledBy(2).toMatrix()),
          new Breakage(
              "rows that are lost after the twelfth",
              "12.3",
              "modular",
              "toMatrix",
              BrokenBackendTest::shortWhenLarge),
          new Breakage(
              "entries that are read without their sign",
              "12.1",
              "modular",
              "matrix",
              misreading(entry -> entry.real() < 0 ? Value.ZERO.minus(entry) : entry)),
          new Breakage(
              "imaginary parts that are dropped",
              "13.1",
              "double",
              "matrix",
              misreading(entry -> Value.of(entry.real(), 0))),
          new Breakage(
              "long integers that are read as zero",
              "13.3",
              "exact",
              "matrix",
              misreading(entry -> Math.abs(entry.real()) > Long.MAX_VALUE ? Value.ZERO : entry)),
          new Breakage(
              "negative entries that are read as zero",
              "14.4",
              "double",
              "matrix",
              misreading(entry -> entry.real() < 0 ? Value.ZERO : entry)));

  @TestFactory
  Stream<DynamicTest> failsTheRuleThatItBreaks() {
    return BREAKAGES.stream()
        .map(breakage -> dynamicTest(breakage.what(), () -> failure(breakage)));
  }

  @Test
  void shrinksTheCounterexample() {
    String message = failure(BREAKAGES.get(2));
    assertTrue(message.contains("A (1×1) = [[i]]"), message);
  }

  @Test
  void reportsAnUndeclaredCapabilityAsNotCovered() {
    TestExecutionResult result = Candidate.of(Backends.named("modular")).get(0).outcome("6.2");
    assertEquals(Status.ABORTED, result.getStatus());
    assertTrue(result.getThrowable().orElseThrow().getMessage().contains("not covered"));
  }

  @Test
  void failsACapabilityThatIsDeclaredButAbsent() {
    failure(
        new Breakage(
            "", "2.6", "modular", "conjugation", call -> Optional.of(UnaryOperator.identity())));
  }

  private static String failure(Breakage breakage) {
    Candidate sound = Iterables.getLast(Candidate.of(Backends.named(breakage.backend())));
    Backend broken = Tampered.backend(sound.backend(), breakage.method(), breakage.fault());
    // The wrapping alone must break nothing.
    Backend wrapped = Tampered.backend(sound.backend(), breakage.method(), Tampered.Call::result);
    TestExecutionResult control =
        new Candidate(wrapped, sound.modulus(), sound.samples()).outcome(breakage.rule());
    assertEquals(Status.SUCCESSFUL, control.getStatus(), control.toString());
    TestExecutionResult result =
        new Candidate(broken, sound.modulus(), sound.samples()).outcome(breakage.rule());
    assertEquals(Status.FAILED, result.getStatus());
    String message = result.getThrowable().orElseThrow().getMessage();
    assertTrue(message.startsWith("Rule " + breakage.rule() + " "), message);
    assertTrue(
        message.contains("Counterexample:") && message.contains("-Dblockform.tck.seed="), message);
    return message;
  }

  private static Object wrongWhenLarge(Tampered.Call call) {
    FieldMatrix product = (FieldMatrix) call.result();
    return product.rows() > 12 ? product.scaledBy(2) : product;
  }

  private static Object shortWhenLarge(Tampered.Call call) {
    Matrix whole = (Matrix) call.result();
    return Matrix.of(
        whole.rows(), whole.columns(), (r, c) -> r < 12 ? whole.get(r, c) : Value.ZERO);
  }

  private static Tampered.Fault misreading(UnaryOperator<Value> change) {
    return call -> {
      Matrix given = (Matrix) call.arguments()[0];
      return ((FieldMatrix) call.result())
          .arithmetic()
          .matrix(
              Matrix.of(given.rows(), given.columns(), (r, c) -> change.apply(given.get(r, c))));
    };
  }

  /** Decomposes in single precision, while it claims double. */
  private static Object scattered(Tampered.Call call) {
    FieldMatrix x = call.matrix();
    long[] errors = new Random(0).longs((long) x.rows() * x.rows(), -9, 10).toArray();
    FieldMatrix rounded =
        x.plus(x.arithmetic().integers(x.rows(), x.rows(), errors).scaledBy(1e-7));
    return rounded.primaryParts((Reach) call.arguments()[0], (Resolution) call.arguments()[1]);
  }

  private static Object roundedSign(Tampered.Call call) {
    double value = ((FieldMatrix) call.arguments()[0]).toMatrix().get(0, 0).real();
    return (int) Math.round(value);
  }

  private static Intertwiners withoutLastSolution(Tampered.Call call) {
    Matrix basis = ((Intertwiners) call.result()).basis();
    return () -> Matrix.of(basis.rows(), Math.max(0, basis.columns() - 1), basis::get);
  }
}
