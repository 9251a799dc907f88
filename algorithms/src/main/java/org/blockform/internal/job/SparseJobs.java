package org.blockform.internal.job;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.sparse.SparseForm;
import org.blockform.internal.sparse.SparseRoute;
import org.jspecify.annotations.Nullable;

/**
 * Picks the route of each form, before any dense work. A set takes the sparse route if it is
 * {@linkplain #isLargeAndSparse large and sparse} and its plan {@linkplain #suits suits} it.
 */
public final class SparseJobs {
  /** Up to this size the dense route is quick, and gives more: hints, and exact arithmetic. */
  private static final int SMALL = 512;

  /** Up to this size a triangular form lists its blocks in the order of Algorithm A. */
  private static final int ORDERED = 1024;

  /** A matrix is sparse if at most one entry in this many is not zero. */
  private static final int SPARSITY = 8;

  private SparseJobs() {}

  public static BlockForm triangularize(MatrixSet input, Options options, @Nullable By by) {
    return route(
        input,
        options,
        BlockForm.class,
        job -> form(job, Form.TRIANGULAR, job.choose(by)),
        set -> Jobs.triangularize(set, options, by));
  }

  public static BlockForm diagonalize(MatrixSet input, Options options, @Nullable By by) {
    return route(
        input,
        options,
        BlockForm.class,
        job -> form(job, Jobs.diagonalForm(job.choose(by)), job.choose(by)),
        set -> Jobs.diagonalize(set, options, by));
  }

  public static Analysis analyze(MatrixSet input, Options options) {
    return route(
        input, options, Analysis.class, SparseJobs::analyze, set -> Jobs.analyze(set, options));
  }

  /** A claim with a witness comes from the dense route, and one with a filled S needs it. */
  public static Verdict verify(MatrixSet input, Options options, Claim claim) {
    long n = input.dimension();
    boolean sparse =
        isLargeAndSparse(input)
            && claim.witness().isEmpty()
            && (n > SparseRoute.DENSE_LIMIT || 4L * claim.basis().nonZeros().count() <= 3 * n * n);
    return sparse
        ? Parameters.verify(
            input, claim, options, (set, own) -> SparseVerdict.of(set, options, own))
        : Jobs.verify(input, options, claim);
  }

  /** Whether n is past {@link #SMALL}, a matrix is stored sparse, and all are sparse. */
  private static boolean isLargeAndSparse(MatrixSet input) {
    long n = input.dimension();
    return n > SMALL
        && input.matrices().stream().anyMatch(Matrix::isSparse)
        && input.matrices().stream().allMatch(matrix -> hasAtMost(matrix, n * n / SPARSITY));
  }

  private static boolean hasAtMost(Matrix matrix, long most) {
    if (matrix.isSparse()) {
      return matrix.nonZeros().count() <= most;
    }
    long[] count = {0};
    matrix.forEachNonZero((row, column) -> count[0]++);
    return count[0] <= most;
  }

  /** Where the dense route can do the set too, the plan must halve it, and keep the order. */
  private static boolean suits(SparseRoute<?>.Plan plan, int n) {
    return n > SparseRoute.DENSE_LIMIT
        || (2 * plan.largestDensePart() <= n && (plan.isOrdered() || n > ORDERED));
  }

  private static <T> T route(
      MatrixSet input,
      Options options,
      Class<T> kind,
      Function<SparseJob, Optional<T>> sparse,
      Function<MatrixSet, T> dense) {
    return isLargeAndSparse(input)
        ? Parameters.run(
            input,
            options,
            kind,
            set -> SparseJob.run(set, options, sparse).orElseGet(() -> dense.apply(set)))
        : dense.apply(input);
  }

  private static Optional<BlockForm> form(SparseJob job, Form form, By by) {
    SparseRoute<?>.Plan plan = job.route().plan(form, by);
    return suits(plan, job.size())
        ? Optional.of(job.answer(SparseJob.solve(plan), form, by))
        : Optional.empty();
  }

  /** Forms with one plan, as those of a symmetric set are, are solved once. */
  private static Optional<Analysis> analyze(SparseJob job) {
    Map<Form, By> asked = new EnumMap<>(Form.class);
    asked.put(Form.TRIANGULAR, job.choose(null));
    asked.put(Form.INVERTIBLE, By.INVERTIBLE);
    if (job.hasUnitaryForms()) {
      asked.put(Form.UNITARY, By.UNITARY);
    }
    Map<Form, SparseRoute<?>.Plan> plans = new EnumMap<>(Form.class);
    asked.forEach((form, by) -> plans.put(form, job.route().plan(form, by)));
    if (!plans.values().stream().allMatch(plan -> suits(plan, job.size()))) {
      return Optional.empty();
    }
    plans.values().forEach(SparseRoute.Plan::requireRoom);
    Map<SparseRoute<?>.Plan, SparseForm<?>> solved = new HashMap<>();
    Map<Form, BlockForm> forms = new EnumMap<>(Form.class);
    plans.forEach(
        (form, plan) ->
            forms.put(
                form,
                job.answer(
                    solved.computeIfAbsent(plan, SparseJob::solve),
                    form,
                    Objects.requireNonNull(asked.get(form)))));
    List<String> notes = forms.values().stream().flatMap(form -> form.notes().stream()).toList();
    return Optional.of(
        new FormJobs.AllForms(
            job.facts(notes),
            Objects.requireNonNull(forms.get(Form.TRIANGULAR)),
            Optional.ofNullable(forms.get(Form.UNITARY)),
            Objects.requireNonNull(forms.get(Form.INVERTIBLE))));
  }
}
