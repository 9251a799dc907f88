package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.blockform.Claim;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Verdict;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on the coefficient matrices of a set with parameters, and gives the answer in terms of
 * the parameters. A set without any, or on a backend whose field has symbols, is left as it is.
 */
public final class Parameters {
  private Parameters() {}

  /** A job on one set. The kind is the public interface of its answer. */
  static <T> T run(MatrixSet input, Options options, Class<T> kind, Function<MatrixSet, T> job) {
    if (!expands(input, options.backend())) {
      return job.apply(input);
    }
    Expansion expansion = new Expansion(input, k -> List.of());
    T answer = job.apply(expansion.coefficients(input));
    return ParametricAnswers.of(
        kind, RandomPoints.confirmed(kind, answer, expansion, options), expansion);
  }

  /** Both sets are expanded in the same monomials, so that one S serves all values. */
  static Equivalence equivalent(
      MatrixSet input,
      MatrixSet other,
      Options options,
      BiFunction<MatrixSet, MatrixSet, Equivalence> job) {
    if (!expands(input, options.backend()) && !expands(other, options.backend())) {
      return job.apply(input, other);
    }
    boolean paired = input.count() == other.count();
    Expansion expansion =
        new Expansion(input, k -> paired ? List.of(other.matrices().get(k)) : List.of());
    Equivalence answer =
        paired
            ? RandomPoints.confirmed(
                Equivalence.class,
                job.apply(expansion.coefficients(input), expansion.coefficients(other)),
                expansion,
                options)
            : job.apply(shapeOf(input), shapeOf(other));
    return ParametricAnswers.of(Equivalence.class, answer, expansion);
  }

  /** A monomial that only the claim has is checked against a zero matrix. */
  static Verdict verify(
      MatrixSet input, Claim claim, Options options, BiFunction<MatrixSet, Claim, Verdict> job) {
    if (input.parameters().isEmpty()
        || !expands(input, options.backend() != null ? options.backend() : backendOf(claim))) {
      return job.apply(input, claim);
    }
    List<List<Matrix>> claimed = claim.blocks();
    IntFunction<List<Matrix>> blocksOf = k -> k < claimed.size() ? claimed.get(k) : List.of();
    Expansion expansion = new Expansion(input, blocksOf);
    List<List<Matrix>> blocks = new ArrayList<>();
    for (int k = 0; k < claimed.size(); k++) {
      blocks.addAll(
          k < input.count()
              ? expansion.coefficientBlocks(k, claimed.get(k))
              : List.of(claimed.get(k)));
    }
    Verdict verdict =
        job.apply(
            expansion.coefficients(input),
            ParametricAnswers.withBlocks(
                RandomPoints.ofCoefficients(claim, expansion), () -> blocks));
    return ParametricAnswers.of(Verdict.class, verdict, expansion);
  }

  /** The same result for the coefficient matrices, for formats that hold only numbers. */
  public static Result inNumbers(Result result) {
    return ParametricAnswers.original(result);
  }

  /** Zeros in place of the entries, for an answer that the count of matrices decides. */
  private static MatrixSet shapeOf(MatrixSet set) {
    Matrix zero = Matrix.sparse(set.dimension(), set.dimension()).build();
    MatrixSet zeros = MatrixSet.of(Collections.nCopies(set.count(), zero), set.names());
    return set.modulus().isPresent() ? zeros.modulo(set.modulus().getAsLong()) : zeros;
  }

  private static @Nullable Backend backendOf(Claim claim) {
    try {
      return Backends.named(claim.backend());
    } catch (InvalidInputException missing) {
      return null;
    }
  }

  private static boolean expands(MatrixSet input, @Nullable Backend chosen) {
    if (input.parameters().isEmpty()) {
      return false;
    }
    Optional<Backend> backend =
        chosen != null ? Optional.of(chosen) : Backends.preferredFor(input).stream().findFirst();
    return backend.filter(first -> hasSymbols(first, input)).isEmpty();
  }

  /** A field with symbols of its own also decides which names it refuses. */
  private static boolean hasSymbols(Backend backend, MatrixSet input) {
    try {
      return Backends.problemOf(backend).isEmpty()
          && backend
                  .open(input)
                  .field()
                  .getClass()
                  .getMethod("symbol", String.class)
                  .getDeclaringClass()
              != Evaluator.class;
    } catch (InvalidInputException | NoSuchMethodException without) {
      return false;
    }
  }
}
