package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult;

/** Runs every rule on every backend that the service loader finds. */
class EveryBackendTest {
  /** Names one backend, or one with its modulus, as in {@code modular:2}. */
  private static final String ONLY = System.getProperty("blockform.tck.backend", "");

  @TestFactory
  Stream<DynamicNode> keepsTheRules() {
    List<Backends.Status> found =
        Backends.statuses().stream()
            .filter(status -> ONLY.isEmpty() || ONLY.split(":")[0].equals(status.name()))
            .toList();
    assertFalse(found.isEmpty(), "no backend was found");
    return found.stream().flatMap(EveryBackendTest::nodes);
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
    Map<String, TestExecutionResult> outcomes = candidate.run(label -> true);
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
