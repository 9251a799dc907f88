package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.answer.VerdictAnswer;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.ClaimShape;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.SavedForm;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;
import org.blockform.internal.presentation.SavedEntries;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.Problem;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.blockform.spi.Embedding;

/**
 * The verdict on a saved result. S, the blocks and the copies go through the check that passed them
 * at first. The finest form is unique, so one that holds is finest, and its classes differ, if the
 * search certifies a form with no more blocks and no fewer classes.
 */
final class Verification {
  /** The tolerances between which a result in decimals is checked in double precision. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = Thresholds.MAX_TOLERANCE;

  private final Session session;
  private final Claim claim;
  private final Supplier<Found> search;
  private final Supplier<Boolean> reproduced = Suppliers.memoize(this::isReproduced);

  private Verification(Session session, Claim claim) {
    this.session = session;
    this.claim = claim;
    search = Suppliers.memoize(() -> FormJobs.find(session, claim.form(), claim.by()));
  }

  static Verdict of(MatrixSet input, Options given, Claim claim) {
    MatrixSet set =
        claim.modulus().stream()
                .anyMatch(
                    order ->
                        FiniteField.of(order)
                            .contains(FiniteField.of(input.modulus().orElse(order))))
            ? input.modulo(claim.modulus().getAsLong())
            : input;
    return Session.runOn(
        backendFor(claim, given),
        set,
        optionsFor(claim, given),
        session -> new Verification(session, claim).verdict());
  }

  /** The options with the claim's tolerance, seed and field. */
  private static Options optionsFor(Claim claim, Options given) {
    Over over =
        Arrays.stream(Over.values())
            .filter(field -> field.name().equalsIgnoreCase(claim.over()))
            .findFirst()
            .orElse(null);
    double tolerance = claim.tolerance() > 0 ? claim.tolerance() : given.tolerance();
    // A fit with given sizes claims nothing but its residual, which no search could work at.
    return given
        .withTolerance(claim.finest() == Finest.UNKNOWN ? Math.min(LOOSEST, tolerance) : tolerance)
        .withSeed(claim.seed().orElse(given.seed()))
        .withOver(over);
  }

  /**
   * Any floating backend can check a floating result, so one that cannot run here is no obstacle.
   */
  private static Backend backendFor(Claim claim, Options given) {
    Backend chosen = given.backend();
    try {
      return chosen != null ? chosen : Backends.named(claim.backend());
    } catch (InvalidInputException missing) {
      if (claim.tolerance() > 0) {
        return Borrowed.floatingBackend().orElseThrow(() -> missing);
      }
      throw missing;
    }
  }

  private Verdict verdict() {
    boolean exact = session.arithmetic().numerics().isEmpty();
    try {
      ClaimShape.check(claim, session.input(), session.over(), exact);
      session.choose(claim.by());
      boolean rounded = exact && isRounded();
      Problem problem =
          rounded ? floatingProblem() : isSparse() ? session.sparseProblem() : session.problem();
      Verified form = checked(problem, rounded ? problem.accuracy() : claim.tolerance());
      confirmTypes(form, problem);
      confirmFinest(form, problem);
      String how =
          !exact ? "within the tolerance" : rounded ? "within their digits, up to 12," : "exactly";
      return new VerdictAnswer(
          facts(form.isProbed() ? List.of(Found.PROBED) : List.of()),
          true,
          (claim.blocks().isEmpty() ? "S holds " : "S and the blocks hold ")
              + how
              + " for every matrix"
              + (claim.finest() == Finest.UNKNOWN ? "" : ", and no finer form was found"));
    } catch (Refuted fault) {
      return new VerdictAnswer(facts(List.of()), false, String.valueOf(fault.getMessage()));
    }
  }

  private Facts facts(List<String> notes) {
    Facts facts = session.facts(notes);
    return facts.isExact()
        ? facts
        : facts.withTolerance(Math.max(facts.tolerance(), claim.tolerance()));
  }

  private Verified checked(Problem problem, double tolerance) throws Refuted {
    Allowance allowance =
        problem.inputs().isExact()
            ? Allowance.EXACT
            : new Allowance(
                tolerance > 0 ? tolerance : problem.accuracy(), Allowance.MAX_CONDITION);
    // The search may look a little further than the check allows, so as not to miss by a hair.
    Problem searching =
        problem instanceof FloatingProblem floating ? floating.at(2 * problem.accuracy()) : problem;
    Verified form =
        new SavedForm(claim, problem.inputs(), allowance)
            .check(
                (first, other, j) ->
                    reproduced.get()
                        ? search.get().form().map(j)
                        : searching.splitter().compare(first, other).basis(),
                problem.progress());
    if (claim.witness().isPresent()) {
      SavedEntries.compare(claim, form);
    }
    return form;
  }

  /**
   * Whether the search gives this very form again, and with it the evidence for its copies and
   * types. It finds that in the units of the whole set, which single blocks may not show.
   */
  private boolean isReproduced() {
    if (session.arithmetic().numerics().isEmpty() || isSparse()) {
      return false;
    }
    Verified found = search.get().form();
    List<BlockType> types = found.frame().blocks().stream().map(Frame.Block::type).toList();
    return !found.inputs().isSparse()
        && found.frame().labels().equals(claim.classes())
        && found.frame().sizes().equals(claim.sizes())
        && (claim.types().isEmpty() || types.equals(claim.types()))
        && found.basis().last().minus(session.arithmetic().matrix(claim.basis())).isZero();
  }

  /** A witness is dense. Without one, exact entries lie in many fields, which sparse ones may. */
  private boolean isSparse() {
    long n = session.input().dimension();
    List<Matrix> factors = SavedForm.factors(claim);
    return claim.witness().isEmpty()
        && (session.arithmetic().numerics().isEmpty()
            || factors.size() > 1
            || (Routes.isLargeAndSparse(session.input())
                && (Routes.PARTS_ALONE.isPassedBy(n)
                    || 4 * Tables.nonZeros(factors.get(0)) <= 3 * n * n)));
  }

  /** Whether decimals are all that an exact result saves. {@code digits} alone loosens nothing. */
  private boolean isRounded() {
    Optional<Embedding> embedding = session.arithmetic().embedding();
    if (claim.digits().isEmpty() || claim.witness().isPresent() || embedding.isEmpty()) {
      return false;
    }
    Set<Value> entries = new HashSet<>();
    Stream.concat(SavedForm.factors(claim).stream(), claim.blocks().stream().flatMap(List::stream))
        .forEach(matrix -> matrix.forEachNonZero((i, j) -> entries.add(matrix.get(i, j))));
    Scalars<?> scalars = SparseArithmetic.over(session.arithmetic()).scalars();
    return entries.stream()
        .allMatch(
            entry ->
                isZero(
                    scalars, entry.minus(embedding.get().round(entry, claim.digits().getAsInt()))));
  }

  private static <T> boolean isZero(Scalars<T> scalars, Value value) {
    return scalars.magnitude(scalars.of(value)) == 0;
  }

  private Problem floatingProblem() {
    double tolerance = Math.pow(10, 2 - claim.digits().orElseThrow());
    Options options =
        Options.DEFAULTS
            .withTolerance(Math.max(TIGHTEST, Math.min(LOOSEST, tolerance)))
            .withOver(claim.types().isEmpty() ? null : Over.REAL);
    Backend floating =
        Borrowed.floatingBackend()
            .orElseThrow(
                () -> new InvalidInputException("a result in decimals needs a floating backend"));
    return Session.runOn(floating, session.input(), options, Session::sparseProblem);
  }

  /** A complex or quaternion type has its own evidence; the count of each shows the real ones. */
  private void confirmTypes(Verified form, Problem problem) throws Refuted {
    for (List<Integer> members :
        claim.types().isEmpty() ? List.<List<Integer>>of() : form.frame().classes()) {
      int block = members.get(0);
      if (claim.types().get(block) != BlockType.REAL && !reproduced.get()) {
        BlockType type = problem.typeOf(form, block);
        if (type != claim.types().get(block)) {
          throw new Refuted(
              "block " + (block + 1) + " is of " + type.name().toLowerCase(Locale.ROOT) + " type");
        }
      }
    }
  }

  private void confirmFinest(Verified form, Problem problem) throws Refuted {
    int count = claim.sizes().size();
    boolean claimed = claim.finest() != Finest.UNKNOWN;
    // Orthogonality across number fields rests on the classes.
    boolean acrossFields = claim.by() == By.UNITARY && form.frame().sections().size() < count;
    // So skewed a basis could as well be the eigenvectors of a perturbed Jordan block.
    boolean skewed =
        problem instanceof FloatingProblem floating
            && form.condition() > floating.limits().maxCondition();
    if (!claimed && !acrossFields && !skewed) {
      return;
    }
    Found again = search.get();
    Frame finest = again.form().frame();
    if (skewed && count > finest.blocks().size()) {
      throw new Refuted("S is nearly singular");
    } else if (!claimed && !acrossFields) {
      return;
    } else if (count < finest.blocks().size()) {
      throw new Refuted(
          "the form holds, but it is not finest: there is one with "
              + finest.blocks().size()
              + " blocks");
    } else if (claimed && again.finest() == Finest.UNKNOWN) {
      throw new Refuted(
          "the form holds, but it is not known to be finest; the search leaves it unknown");
    } else if (count > finest.blocks().size()) {
      return;
    } else if (form.frame().classes().size() > finest.classes().size()) {
      throw new Refuted("the form holds, but blocks of different classes are equivalent");
    } else if (!claim.types().isEmpty()
        && Collections.frequency(claim.types(), BlockType.REAL)
            > finest.blocks().stream().filter(block -> block.type() == BlockType.REAL).count()) {
      throw new Refuted("the form holds, but a block that is said to be of real type is not");
    }
  }
}
