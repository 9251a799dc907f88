package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.core.Matrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.FormCheck;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 7: answers are repeatable, safe for threads, and can be interrupted. */
public abstract class StabilityRules extends Rules {
  private static final int THREADS = 4;

  protected StabilityRules(Subject subject) {
    super(subject);
  }

  /** Rule 7.1. The same input and options give the same answer, entry for entry. */
  @Rule(cost = COSTLY)
  @Label("7.1 answers are repeatable")
  void repeatable(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    List<Matrix> input = planted.matrices();
    requireEqual(
        "the second answer",
        content(question.ask(trial, input)),
        content(question.ask(trial, input)));
  }

  /** Rule 7.2. The structure depends neither on the seed nor on the order of the matrices. */
  @Rule(cost = COSTLY)
  @Label("7.2 seed and order do not matter")
  void seedAndOrder(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    for (long seed : new long[] {0, -1, trial.random().nextLong()}) {
      BlockForm answer = question.withSeed(seed).ask(trial, trial.shuffled(planted.matrices()));
      question.requireStructure(trial, planted.truth(question.over()), answer);
    }
  }

  /**
   * Rule 7.3. Nor does it depend on redundant matrices: copies, scalars, sums and products. Among
   * more than a dozen, a matrix that occurs once still counts.
   */
  @Rule(cost = COSTLY)
  @Label("7.3 redundant matrices do not matter")
  void redundant(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).integral().plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    List<Grid> all = new ArrayList<>(planted.numerators());
    List<Grid> sources = trial.oneIn(2) ? List.of(all.get(0)) : List.copyOf(all);
    for (int more = trial.oneIn(2) ? trial.between(13, 24) : trial.between(1, 4);
        more > 0;
        more--) {
      Grid a = trial.oneOf(sources);
      Grid b = trial.oneOf(sources);
      Scalar factor = subject.numbers().of(trial.small(2));
      all.add(
          trial.oneOf(List.of(a, a.minus(a).shifted(factor), a.plus(b.times(factor)), a.times(b))));
    }
    List<Grid> input = trial.shuffled(all);
    BlockForm answer = question.ask(trial, input.stream().map(Grid::toIntegers).toList());
    FormCheck check = new FormCheck(trial, input, answer);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    check.reportsItsBlocks().hasClasses();
  }

  /** Rule 7.4. Threads may share a call, an answer and a backend's matrices. */
  @Rule(cost = COSTLY)
  @Label("7.4 threads get the same answers")
  void threads(@ForAll("trials") Trial trial) throws InterruptedException, ExecutionException {
    Planted planted = new Planter(trial).upTo(6).plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    List<Matrix> input = planted.matrices();
    Blockform call = question.on(trial, input);
    BlockForm shared = question.ask(call);
    FieldMatrix matrix = subject.backend().open(subject.set(input)).matrix(input.get(0));
    Supplier<List<Object>> work =
        () ->
            List.of(
                content(shared),
                content(question.ask(call)),
                matrix.times(matrix).kernel(subject.threshold()).toMatrix());
    CyclicBarrier start = new CyclicBarrier(THREADS);
    Callable<List<Object>> task =
        () -> {
          start.await();
          return work.get();
        };
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<List<Object>>> results = pool.invokeAll(Collections.nCopies(THREADS, task));
      List<Object> alone = work.get();
      for (Future<List<Object>> result : results) {
        requireEqual("what a thread found", alone, result.get());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Rule 7.5. A call on a thread that is interrupted, before it or at its first progress, throws
   * {@link CancellationException} and leaves the flag set. Later calls are not harmed.
   */
  @Rule(cost = COSTLY)
  @Label("7.5 an interrupt stops the work")
  void interruption(@ForAll("trials") Trial trial) {
    Planted planted = new Planter(trial).upTo(6).plant(Question.anyForm(trial)).hidden();
    Question question = Question.about(trial, planted);
    Blockform call = question.on(trial, planted.matrices());
    boolean during = trial.oneIn(2);
    trial.note("interrupted", during ? "at the first progress" : "before the call");
    try {
      if (!during) {
        Thread.currentThread().interrupt();
      }
      Blockform heard = call.listener((stage, done, total) -> Thread.currentThread().interrupt());
      refusal("the call", CancellationException.class, () -> question.ask(heard));
      require(Thread.currentThread().isInterrupted(), "the flag was cleared");
    } finally {
      Thread.interrupted();
    }
    question.requireStructure(trial, planted.truth(question.over()), question.ask(call));
  }

  private static List<Object> content(BlockForm form) {
    return List.of(form.sizes(), form.classes(), form.finest(), form.basis(), form.blocks(0));
  }
}
