package org.blockform.tck;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Backend;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the suite on a backend that is only known at run time. */
record Candidate(Backend backend, OptionalLong modulus, List<String> samples) {
  /** jqwik creates the test class itself, so the candidate reaches it through here. */
  private static Candidate running;

  /** The candidates for a backend: itself, or itself modulo several primes if it needs one. */
  static List<Candidate> of(Backend backend) {
    try {
      Set<Over> fields = backend.open(MatrixSet.of(new long[][] {{1}})).fields();
      List<String> samples = fields.contains(Over.COMPLEX) ? List.of("sqrt(2)", "E(3)") : List.of();
      return List.of(new Candidate(backend, OptionalLong.empty(), samples));
    } catch (InvalidInputException needsModulus) {
      return LongStream.of(2, 3, Integer.MAX_VALUE)
          .mapToObj(prime -> new Candidate(backend, OptionalLong.of(prime), List.of()))
          .toList();
    }
  }

  String name() {
    return backend.name() + (modulus.isPresent() ? ":" + modulus.getAsLong() : "");
  }

  /** The outcome of each rule whose label is wanted, by label. */
  Map<String, TestExecutionResult> run(Predicate<String> wanted) {
    Map<String, TestExecutionResult> outcomes = new LinkedHashMap<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() || result.getThrowable().isPresent()) {
              outcomes.put(test.getDisplayName(), result);
            }
          }
        };
    PostDiscoveryFilter filter =
        test -> FilterResult.includedIf(!test.isTest() || wanted.test(test.getDisplayName()));
    synchronized (Candidate.class) {
      running = this;
      LauncherFactory.create(
              LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false).build())
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(Suite.class))
                  .filters(EngineFilter.includeEngines("jqwik"), filter)
                  .build(),
              listener);
    }
    return outcomes;
  }

  static final class Suite extends BackendTck {
    @Override
    protected Backend backend() {
      return running.backend;
    }

    @Override
    protected OptionalLong modulus() {
      return running.modulus;
    }

    @Override
    protected List<String> sampleEntries() {
      return running.samples;
    }
  }
}
