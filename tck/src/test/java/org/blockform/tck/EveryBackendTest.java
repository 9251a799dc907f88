package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.blockform.spi.Backends;
import org.blockform.tck.internal.Subject;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult;

/** Runs every rule on every backend that the service loader finds, and on the default. */
class EveryBackendTest {
  /** Names one backend, or one with its modulus, as in {@code modular:2}. */
  private static final String ONLY = System.getProperty("blockform.tck.backend", "");

  @TestFactory
  Stream<DynamicNode> keepsTheRules() {
    List<Backends.Status> found =
        Backends.statuses().stream()
            .filter(status -> ONLY.isEmpty() || ONLY.split(":")[0].equals(status.name()))
            .toList();
    boolean automatic = ONLY.isEmpty() || ONLY.equals(Subject.AUTOMATIC);
    assertTrue(automatic || !found.isEmpty(), "no backend was found");
    return Stream.concat(
        found.stream().flatMap(EveryBackendTest::nodes),
        Stream.of(Automatic.candidate())
            .filter(candidate -> automatic)
            .map(candidate -> dynamicContainer(candidate.name(), rules(candidate))));
  }

  private static Stream<DynamicNode> nodes(Backends.Status status) {
    if (status.problem().isPresent()) {
      return Stream.of(
          dynamicTest(
              status.name(), () -> Assumptions.abort("not covered: " + status.problem().get())));
    }
    return Candidate.of(Backends.named(status.name())).stream()
        .filter(candidate -> !ONLY.contains(":") || candidate.name().equals(ONLY))
        .map(candidate -> dynamicContainer(candidate.name(), rules(candidate)));
  }

  private static Stream<DynamicTest> rules(Candidate candidate) {
    Map<String, TestExecutionResult> outcomes = candidate.run(candidate::isBoundBy);
    assertFalse(outcomes.isEmpty(), "no rule ran");
    return outcomes.entrySet().stream()
        .map(rule -> dynamicTest(rule.getKey(), () -> replay(rule.getValue())));
  }

  private static void replay(TestExecutionResult outcome) throws Throwable {
    if (outcome.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
      throw outcome.getThrowable().orElseThrow();
    }
  }
}
