package org.blockform.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.query.CommutantAnswer;
import org.blockform.internal.query.EquivalenceAnswer;
import org.blockform.internal.query.Subspace;
import org.blockform.internal.query.SubspaceSearch;
import org.blockform.internal.search.Problem;
import org.jspecify.annotations.Nullable;

/** Runs each public call on its backend. */
public final class Jobs {
  private Jobs() {}

  public static BlockForm triangularize(MatrixSet input, Options options, @Nullable By by) {
    return run(
        input,
        options,
        BlockForm.class,
        session -> FormJobs.form(session, Form.TRIANGULAR, session.choose(by)));
  }

  public static BlockForm diagonalize(MatrixSet input, Options options, @Nullable By by) {
    return run(
        input,
        options,
        BlockForm.class,
        session -> {
          By chosen = session.choose(by);
          return FormJobs.form(session, diagonalForm(chosen), chosen);
        });
  }

  public static BlockForm splitBy(MatrixSet input, Options options, Matrix commuting) {
    return run(input, options, BlockForm.class, session -> FormJobs.splitBy(session, commuting));
  }

  public static BlockForm fit(MatrixSet input, Options options, List<Integer> sizes) {
    long total = sizes.stream().mapToLong(size -> size).sum();
    if (sizes.stream().anyMatch(size -> size < 1)) {
      throw new InvalidInputException("each of the sizes must be at least 1");
    } else if (total != input.dimension()) {
      throw new InvalidInputException(
          "the sizes add up to " + total + ", but the matrices have size " + input.dimension());
    }
    boolean free =
        options.backend() == null && input.modulus().isEmpty() && options.digits().isEmpty();
    Options floating =
        free
            ? options.withBackend(Borrowed.floatingBackend(input.dimension()).orElse(null))
            : options;
    return run(input, floating, BlockForm.class, session -> FormJobs.fit(session, sizes));
  }

  public static Analysis analyze(MatrixSet input, Options options) {
    return run(input, options, Analysis.class, FormJobs::analyze);
  }

  public static Subspaces subspaces(MatrixSet input, Options options, OptionalInt dimension) {
    if (dimension.orElse(0) < 0 || dimension.orElse(0) > input.dimension()) {
      throw new InvalidInputException("the dimension must lie between 0 and " + input.dimension());
    }
    return run(
        input,
        options,
        Subspaces.class,
        session -> SubspaceSearch.run(session.problem(), dimension, session::facts));
  }

  public static InvariantSubspace subspace(MatrixSet input, Options options, Matrix columns) {
    return run(
        input,
        options,
        InvariantSubspace.class,
        session -> Subspace.spannedBy(columns, session.problem()));
  }

  public static Commutant commutant(MatrixSet input, Options options, boolean hermitian) {
    return run(
        input,
        options,
        Commutant.class,
        session -> {
          Problem problem = session.problem();
          if (hermitian && !problem.hasConjugation()) {
            throw new InvalidInputException(
                "there are no Hermitian matrices over "
                    + problem.arithmetic().field().name()
                    + ", which has no conjugation; leave out --hermitian");
          }
          return CommutantAnswer.of(problem, hermitian, session::facts);
        });
  }

  public static Equivalence equivalent(MatrixSet input, Options options, MatrixSet other, By by) {
    return Parameters.equivalent(
        input, other, options, (a, b) -> equivalentNumbers(a, options, b, by));
  }

  static Form diagonalForm(By by) {
    return by == By.UNITARY ? Form.UNITARY : Form.INVERTIBLE;
  }

  /** Runs a job on the set, or on its coefficient matrices if it has parameters. */
  private static <T> T run(
      MatrixSet input, Options options, Class<T> kind, Function<Session, T> job) {
    return Parameters.run(input, options, kind, set -> Session.run(set, options, job));
  }

  private static Equivalence equivalentNumbers(
      MatrixSet input, Options options, MatrixSet other, By by) {
    MatrixSet first = FiniteField.widened(input, other.modulus());
    Optional<MatrixSet> sum = EquivalenceAnswer.directSum(first, other);
    return Session.run(
        first,
        sum.orElse(first),
        options,
        session ->
            EquivalenceAnswer.of(
                session.problem(), other, sum, session.choose(by), session::facts));
  }

  public static Verdict verify(MatrixSet input, Options options, Claim claim) {
    return Parameters.verify(
        input, claim, options, (set, its) -> Verification.of(set, options, its));
  }
}
