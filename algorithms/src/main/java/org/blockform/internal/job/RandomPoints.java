package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.core.BlockformException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.Dependence;

/**
 * Where monomials may depend on each other, the coefficient matrices may span more than the values
 * of the matrices do. What holds for them holds for all values, but it is finest, or complete, only
 * if the matrices at random points give the same.
 */
final class RandomPoints {
  private static final String DEPENDENT =
      "The functions of the parameters may depend on each other";

  private final Expansion expansion;
  private final Options options;

  private RandomPoints(Expansion expansion, Options given) {
    this.expansion = expansion;
    Over over = given.over() == Over.RATIONAL ? Over.REAL : given.over();
    options =
        Options.DEFAULTS.withOver(over).withTolerance(given.tolerance()).withSeed(given.seed());
  }

  /** The answer for the coefficient matrices, as far as it is that for the matrices. */
  static <T> T confirmed(Class<T> kind, T answer, Expansion expansion, Options options) {
    return expansion.isIndependent()
        ? answer
        : kind.cast(new RandomPoints(expansion, options).confirmed(answer));
  }

  /** What an exact claim that was confirmed here says of the coefficient matrices. */
  static Claim ofCoefficients(Claim claim, Expansion expansion) {
    return claim.finest() == Finest.NUMERICAL
            && claim.tolerance() == 0
            && !expansion.isIndependent()
        ? ParametricAnswers.view(Claim.class, claim, Map.of("finest", k -> Finest.PROVEN))
        : claim;
  }

  private Object confirmed(Object answer) {
    if (answer instanceof BlockForm form) {
      return form(form);
    } else if (answer instanceof Analysis analysis) {
      BlockForm triangular = form(analysis.triangular());
      Optional<BlockForm> unitary = analysis.unitary().map(this::form);
      BlockForm invertible = form(analysis.invertible());
      return ParametricAnswers.view(
          Analysis.class,
          analysis,
          Map.of(
              "triangular",
              k -> triangular,
              "unitary",
              k -> unitary,
              "invertible",
              k -> invertible));
    }
    boolean holds =
        answer instanceof Commutant commutant
            ? Jobs.commutant(values(), options, commutant.isHermitian()).dimension()
                == commutant.dimension()
            : answer instanceof Equivalence equivalence
                ? equivalence.isEquivalent()
                : answer instanceof InvariantSubspace;
    if (!holds) {
      throw new NoAnswerException(
          DEPENDENT + ", so this cannot be decided; simplify the entries, or give the values");
    }
    return answer;
  }

  private BlockForm form(BlockForm form) {
    if (form.finest() == Finest.UNKNOWN) {
      return form;
    }
    boolean same = isConfirmed(form);
    Finest finest = same ? Finest.NUMERICAL : Finest.UNKNOWN;
    List<String> notes = new ArrayList<>(form.notes());
    notes.add(
        DEPENDENT
            + (same
                ? ", but the matrices at random points have the same blocks."
                : ", and the matrices at random points do not confirm these blocks, so a finer form"
                    + " may exist. Simplify the entries."));
    return ParametricAnswers.view(
        BlockForm.class,
        form,
        Map.of(
            "finest", k -> finest,
            "notes", k -> List.copyOf(notes),
            "claim",
                k ->
                    ParametricAnswers.view(
                        Claim.class, form.claim(), Map.of("finest", j -> finest))));
  }

  private boolean isConfirmed(BlockForm form) {
    try {
      BlockForm other =
          form.form() == Form.TRIANGULAR
              ? Jobs.triangularize(values(), options, form.by())
              : Jobs.diagonalize(values(), options, form.by());
      return other.finest() != Finest.UNKNOWN
          && other.sizes().size() == form.sizes().size()
          && Set.copyOf(other.classes()).size() == Set.copyOf(form.classes()).size();
    } catch (BlockformException noValue) {
      return false;
    }
  }

  /** Each matrix at as many points as it has monomials. A real S must suit both parts. */
  private MatrixSet values() {
    MatrixSet input = expansion.input();
    Random random = new Random(options.seed());
    List<Matrix> values = new ArrayList<>();
    for (int k = 0; k < input.count(); k++) {
      Matrix matrix = input.matrices().get(k);
      for (int p = 0; p < expansion.monomialCount(k); p++) {
        Map<Value, Value> point = Dependence.randomPoint(input.parameters(), random);
        Matrix.SparseBuilder first = Matrix.sparse(matrix.rows(), matrix.columns());
        Matrix.SparseBuilder second = Matrix.sparse(matrix.rows(), matrix.columns());
        matrix.forEachNonZero(
            (i, j) -> {
              Value value = matrix.get(i, j).substitute(point);
              boolean real = options.over() == Over.REAL;
              first.add(i, j, Value.of(value.real(), real ? 0 : value.imaginary()));
              second.add(i, j, Value.of(value.imaginary(), 0));
            });
        values.add(first.build());
        if (options.over() == Over.REAL) {
          values.add(second.build());
        }
      }
    }
    return MatrixSet.of(values);
  }
}
