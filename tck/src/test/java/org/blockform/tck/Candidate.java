package org.blockform.tck;

import com.google.common.collect.Iterables;
import com.google.common.math.LongMath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Label;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.tck.internal.Rule;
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
  /** How many cases all runs have checked. */
  static final AtomicLong CASES = new AtomicLong();

  /** jqwik creates the test class itself, so the candidate reaches it through here. */
  private static Candidate running;

  /** The candidates for a backend: itself, or itself over several finite fields if it needs one. */
  static List<Candidate> of(Backend backend) {
    try {
      Set<Over> fields = backend.open(MatrixSet.of(new long[][] {{1}})).fields();
      List<String> samples = fields.contains(Over.COMPLEX) ? List.of("sqrt(2)", "E(3)") : List.of();
      return List.of(new Candidate(backend, OptionalLong.empty(), samples));
    } catch (InvalidInputException needsModulus) {
      return LongStream.of(2, 3, 4, 9, Integer.MAX_VALUE)
          .mapToObj(
              order ->
                  new Candidate(
                      backend,
                      OptionalLong.of(order),
                      LongMath.isPrime(order) ? List.of() : List.of("Z(" + order + ")")))
          .toList();
    }
  }

  /** Those of every backend that can run here, and the default. */
  static List<Candidate> available() {
    Stream<Candidate> named =
        Backends.statuses().stream()
            .filter(status -> status.problem().isEmpty())
            .flatMap(status -> of(Backends.named(status.name())).stream());
    return Stream.concat(named, Stream.of(Automatic.candidate())).toList();
  }

  /** The number and name of every rule, sorted as text. */
  static List<String> labels() {
    return Stream.of(BackendTck.class.getDeclaredClasses())
        .flatMap(group -> Stream.of(group.getSuperclass().getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(Rule.class))
        .map(method -> method.getAnnotation(Label.class).value())
        .sorted()
        .toList();
  }

  String name() {
    return backend.name() + (modulus.isPresent() ? ":" + modulus.getAsLong() : "");
  }

  boolean isBoundBy(String label) {
    return !(backend instanceof Automatic) || label.matches(Automatic.RULES);
  }

  /** The outcome of the rule with a number. */
  TestExecutionResult outcome(String rule) {
    return Iterables.getOnlyElement(run(label -> label.startsWith(rule + " ")).values());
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

  static final class Counter implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      PropertyExecutionResult result = property.execute();
      if (result.status() != PropertyExecutionResult.Status.ABORTED) {
        CASES.addAndGet(result.countChecks());
      }
      return result;
    }

    /** Outside the hook that aborts a rule. */
    @Override
    public int aroundPropertyProximity() {
      return -1;
    }
  }

  @AddLifecycleHook(value = Counter.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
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
