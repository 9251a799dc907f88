package org.blockform.tck.internal;

import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Rule.Cost.LARGE;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Rule.Cost.PLANTED;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.opentest4j.TestAbortedException;

/** Gives each rule its seed and its number of cases, and names it in its failure. */
final class RuleHook implements SkipExecutionHook, AroundPropertyHook, AroundTryHook {
  private static final String SEED = "blockform.tck.seed";
  private static final String RULES = "blockform.tck.rules";
  private static final String SETS = "blockform.tck.sets";

  @Override
  public SkipResult shouldBeSkipped(LifecycleContext context) {
    String wanted = System.getProperty(RULES, "");
    String number = context.label().substring(0, context.label().indexOf(' ')) + ".";
    boolean runs =
        wanted.isBlank()
            || Arrays.stream(wanted.split(",")).anyMatch(w -> number.startsWith(w.strip() + "."));
    return runs ? SkipResult.doNotSkip() : SkipResult.skip("not listed in " + RULES);
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Subject subject = ((Rules) context.testInstance()).subject;
    Rule rule = context.targetMethod().getAnnotation(Rule.class);
    Optional<Capability> missing = missing(rule, subject);
    if (missing.isPresent()) {
      String message =
          "Rule %s: not covered, since %s declares no %s"
              .formatted(context.label(), subject, missing.get().description());
      // jqwik has no other way to an aborted result than through an empty run.
      context.attributes().setTries(1);
      return property
          .execute()
          .mapTo(PropertyExecutionResult.Status.ABORTED, new TestAbortedException(message));
    }
    context.attributes().setTries(tries(rule.cost(), subject));
    // The label keeps two rules from drawing the same cases.
    context.attributes().setSeed(Long.toString((seed() << 32) + context.label().hashCode()));
    return property.execute();
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    Trial trial = (Trial) parameters.get(0);
    Rule rule = context.targetMethod().getAnnotation(Rule.class);
    if (missing(rule, trial.subject()).isPresent()) {
      return TryExecutionResult.satisfied();
    }
    TryExecutionResult result =
        rule.eitherRoute()
            ? trial.oneOf(List.of(Route.values())).run(trial, () -> attempt.execute(parameters))
            : attempt.execute(parameters);
    if (!result.isFalsified()) {
      return result;
    }
    Throwable cause = result.throwable().orElseThrow();
    String message =
        "Rule %s: broken by %s%n  %s%nCounterexample:%n%sSeed: -D%s=%d"
            .formatted(
                context.label(),
                trial.subject(),
                cause instanceof AssertionError ? cause.getMessage() : cause,
                trial.notes(),
                SEED,
                seed());
    return TryExecutionResult.falsified(new AssertionError(message, cause));
  }

  private static Optional<Capability> missing(Rule rule, Subject subject) {
    return Arrays.stream(rule.needs()).filter(need -> !subject.has(need)).findFirst();
  }

  private static long seed() {
    return Long.getLong(SEED, 0);
  }

  /** A deep run gives every other rule a fixed share of its sets, where that is more. */
  private static int tries(Rule.Cost cost, Subject subject) {
    int usual = subject.tries();
    int forms = subject.has(Capability.CONJUGATION) ? 3 : 2;
    int sets = Integer.getInteger(SETS, 0);
    return switch (cost) {
      case CHEAP -> Math.max(usual, sets / 40);
      case PLANTED -> sets > 0 ? (sets + forms - 1) / forms : usual;
      case COSTLY -> Math.max((usual + 4) / 5, sets / 100);
      case LARGE -> Math.max((usual + 9) / 10, sets / 200);
      case ONCE -> 1;
    };
  }
}
