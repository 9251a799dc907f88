package org.blockform.tck;

import com.google.common.util.concurrent.SimpleTimeLimiter;
import com.google.common.util.concurrent.TimeLimiter;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;

/**
 * Runs the rules on whole answers with one seed after another; the script {@code soak} starts it.
 */
final class Soak {
  private static final String USAGE = "usage: tck/soak MINUTES [SEED [BACKENDS [RULES]]]";
  private static final String SEED = "blockform.tck.seed";
  private static final String WHOLE_ANSWERS = "6,7,8,9,10,12,13,14";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** It would announce every run. A logger forgets its level unless it is held. */
  private static final Logger JQWIK = Logger.getLogger("net.jqwik");

  private final PrintStream out;
  private final List<Candidate> candidates;
  private final List<String> rules;
  private final List<String> replays = new ArrayList<>();
  private final Map<String, Long> cases = new LinkedHashMap<>();

  private Soak(PrintStream out, List<Candidate> candidates, List<String> rules) {
    this.out = out;
    this.candidates = candidates;
    this.rules = rules;
  }

  public static void main(String[] arguments) throws ExecutionException, InterruptedException {
    JQWIK.setLevel(Level.WARNING);
    System.exit(run(System.out, Candidate.available(), arguments));
  }

  /** The exit status: 0 if all is well, 1 after a failure, 2 for bad usage. */
  static int run(PrintStream out, List<Candidate> known, String... arguments)
      throws ExecutionException, InterruptedException {
    String[] given = {"", "1", "all", WHOLE_ANSWERS};
    System.arraycopy(arguments, 0, given, 0, Math.min(arguments.length, given.length));
    List<Candidate> candidates =
        known.stream()
            .filter(one -> given[2].equals("all") || isListed(one.name(), given[2], ":"))
            .toList();
    List<String> rules =
        Candidate.labels().stream()
            .map(label -> label.split(" ")[0])
            .filter(number -> isListed(number, given[3], "."))
            .toList();
    if (arguments.length > given.length
        || !given[0].matches("\\d{1,6}(\\.\\d+)?")
        || !given[1].matches("-?\\d{1,9}")) {
      out.println(USAGE);
      return 2;
    } else if (candidates.isEmpty() || rules.isEmpty()) {
      out.println(
          candidates.isEmpty()
              ? "no such backend; there are " + known.stream().map(Candidate::name).toList()
              : "no such rule; docs/tck.md lists them");
      return 2;
    }
    Duration time = Duration.ofMillis(Math.round(60_000 * Double.parseDouble(given[0])));
    return new Soak(out, candidates, rules).rounds(Long.parseLong(given[1]), time);
  }

  private static boolean isListed(String name, String list, String separator) {
    return Stream.of(list.split(","))
        .anyMatch(one -> (name + separator).startsWith(one + separator));
  }

  /** The first seed is always finished, so that no time at all replays one. */
  private int rounds(long first, Duration time) throws ExecutionException, InterruptedException {
    Instant end = Instant.now().plus(time);
    ExecutorService worker = Executors.newSingleThreadExecutor();
    TimeLimiter limiter = SimpleTimeLimiter.create(worker);
    String earlierSeed = System.getProperty(SEED, "0");
    long seed = first - 1;
    try {
      do {
        seed++;
        for (String rule : rules) {
          if (seed == first || Instant.now().isBefore(end)) {
            for (Candidate candidate : candidates) {
              if (candidate.isBoundBy(rule + " ")) {
                check(limiter, candidate, rule, seed);
              }
            }
          }
        }
        out.printf("seed %d: %d cases so far, %d failures%n", seed, total(), replays.size());
      } while (Instant.now().isBefore(end));
    } finally {
      worker.shutdownNow();
      System.setProperty(SEED, earlierSeed);
    }
    replays.forEach(replay -> out.println("failed: " + replay));
    out.printf(
        "%d cases %s with the seeds %d to %d: %d failures%n",
        total(), cases, first, seed, replays.size());
    return replays.isEmpty() ? 0 : 1;
  }

  private void check(TimeLimiter limiter, Candidate candidate, String rule, long seed)
      throws ExecutionException, InterruptedException {
    System.setProperty(SEED, Long.toString(seed));
    long before = Candidate.CASES.get();
    Optional<String> failure;
    try {
      TestExecutionResult result = limiter.callWithTimeout(() -> candidate.outcome(rule), PATIENCE);
      failure =
          result
              .getThrowable()
              .filter(thrown -> result.getStatus() == TestExecutionResult.Status.FAILED)
              .map(thrown -> String.valueOf(thrown.getMessage()));
    } catch (TimeoutException interrupted) {
      failure = Optional.of("Rule " + rule + ": no end in " + PATIENCE.toMinutes() + " minutes");
    }
    cases.merge(candidate.name(), Candidate.CASES.get() - before, Long::sum);
    if (failure.isPresent()) {
      String replay = "tck/soak 0 %d %s %s".formatted(seed, candidate.name(), rule);
      replays.add(replay);
      out.printf("%s%nReplay: %s%n%n", failure.get(), replay);
    }
  }

  private long total() {
    return cases.values().stream().mapToLong(Long::longValue).sum();
  }
}
