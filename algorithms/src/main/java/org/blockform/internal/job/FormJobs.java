package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.check.Verified;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.Eigenspaces;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.GivenSizes;
import org.blockform.internal.search.Problem;

/** The calls that give block forms. */
final class FormJobs {

  private FormJobs() {}

  static BlockForm form(Session session, Form form, By by) {
    return find(session, form, by).answer(session, form, by);
  }

  static Found find(Session session, Form form, By by) {
    return PartsSearch.pickedFor(session, Map.of(form, by))
        .map(search -> search.find(form, by))
        .orElseGet(() -> dense(session, form, ToleranceAdvice.Scope.IF_WHOLE, Optional.empty()));
  }

  /** The form of one dense part of a larger set. */
  static Found dense(Session session, Form form) {
    return dense(session, form, ToleranceAdvice.Scope.IF_PART_IS_WHOLE, Optional.empty());
  }

  private static Found dense(
      Session session, Form form, ToleranceAdvice.Scope scope, Optional<BlockForm.Hint> earlier) {
    Problem problem = session.problem();
    Verified found = problem.decompose(form);

    ToleranceAdvice advice =
        problem instanceof FloatingProblem floating
            ? ToleranceAdvice.of(floating, found, scope, earlier)
            : ToleranceAdvice.none(found);
    Frame frame = advice.form().frame();
    List<String> notes = new ArrayList<>(advice.notes());
    notes.addAll(Found.doubts(frame));
    notes.addAll(problem.notes());
    return new Found(
        problem,
        advice.form(),
        problem.finest(frame),
        notes,
        advice.hint(),
        advice.partitions(),
        Optional.empty());
  }

  static BlockForm splitBy(Session session, Matrix commuting) {
    int n = session.input().dimension();
    boolean large = Routes.isLargeAndSparse(session.input()) && Routes.PARTS_ALONE.isPassedBy(n);
    return large || session.options().largest() < n
        ? splitPartsBy(session, commuting)
        : splitDenseBy(session, commuting);
  }

  private static BlockForm splitPartsBy(Session session, Matrix commuting) {
    Problem problem = session.sparseProblem();
    Eigenspaces eigenspaces = new Eigenspaces(commuting, problem);
    MatrixSet input = session.input();
    MatrixSet joined =
        MatrixSet.of(
            Stream.concat(input.matrices().stream(), Stream.of(commuting)).toList(),
            Stream.concat(input.names().stream(), Stream.of("C")).toList());
    Found joint =
        Session.runOn(
            session.backend(),
            input.modulus().isPresent() ? joined.modulo(input.modulus().getAsLong()) : joined,
            session.options(),
            both -> PartsSearch.of(both).find(Form.INVERTIBLE, By.INVERTIBLE));
    Eigenspaces.Gathered gathered = eigenspaces.gathered(joint.form());
    List<String> notes = new ArrayList<>(joint.notes());
    notes.add(
        "The blocks were not classified, and may split further; with the commuting matrix as one more"
            + " of the set, there are %d.".formatted(joint.form().frame().blocks().size()));
    Verified form = PartsSearch.check(gathered.frame(), problem);
    return new Found(
            problem, form, Finest.UNKNOWN, notes, Optional.empty(), List.of(), joint.symmetry())
        .answer(
            session,
            Form.INVERTIBLE,
            By.INVERTIBLE,
            (result, shown) -> Steps.of(result, () -> commuting, gathered.eigenvalues()::get));
  }

  private static BlockForm splitDenseBy(Session session, Matrix commuting) {
    Problem problem = session.problem();
    Eigenspaces eigenspaces = new Eigenspaces(commuting, problem);
    Frame finest = problem.decompose(Form.INVERTIBLE).frame();
    Verified verified = eigenspaces.form(finest);
    Frame frame = verified.frame();
    int most = finest.blocks().size();
    List<String> notes = new ArrayList<>(problem.notes());
    if (frame.blocks().size() == most) {
      notes.addAll(Found.doubts(frame));
    } else {
      notes.add(
          frame.blocks().size() < most
              ? "This form is not finest, and its blocks were not classified: without the commuting matrix there are "
                  + most
                  + " blocks."
              : "The blocks were not classified, and may split further: fewer were found without the commuting matrix.");
    }
    return new Found(
            problem,
            verified,
            problem.finest(frame),
            notes,
            Optional.empty(),
            List.of(),
            Optional.empty())
        .answer(
            session,
            Form.INVERTIBLE,
            By.INVERTIBLE,
            (result, shown) ->
                Steps.of(result, () -> commuting, j -> eigenspaces.eigenvalue(frame, j)));
  }

  /** The least-squares form with blocks of given sizes. Its tolerance is one that it keeps. */
  static BlockForm fit(Session session, List<Integer> sizes) {
    if (!(session.problem() instanceof FloatingProblem problem) || !session.hasUnitaryForms()) {
      throw new InvalidInputException(
          "a fit with given sizes is made in floating point, which the backend "
              + session.backend().name()
              + " does not have; leave out --backend, --modulus and --digits");
    }
    GivenSizes fit = GivenSizes.of(problem, sizes);
    List<String> notes =
        List.of(
            "The sizes were given, so this is a least-squares fit: its blocks were not examined, and the tolerance is one that its residual keeps.");
    return new Found(
            fit.problem(),
            fit.form(),
            Finest.UNKNOWN,
            notes,
            Optional.empty(),
            List.of(),
            Optional.empty())
        .answer(session, Form.UNITARY, By.UNITARY);
  }

  static Analysis analyze(Session session) {
    // The unitary form comes first, since the others start from its blocks.
    Map<Form, By> asked = new LinkedHashMap<>();
    if (session.hasUnitaryForms()) {
      asked.put(Form.UNITARY, By.UNITARY);
    }
    asked.put(Form.TRIANGULAR, session.choose(null));
    asked.put(Form.INVERTIBLE, By.INVERTIBLE);
    Optional<PartsSearch> parts = PartsSearch.pickedFor(session, asked);
    Map<Form, BlockForm> forms = new EnumMap<>(Form.class);
    asked.forEach(
        (form, by) -> {
          Optional<BlockForm.Hint> hint =
              Optional.ofNullable(forms.get(Form.UNITARY)).flatMap(BlockForm::hint);
          Found found =
              parts.isPresent()
                  ? parts.get().find(form, by)
                  : dense(session, form, ToleranceAdvice.Scope.ALWAYS, hint);
          forms.put(form, found.answer(session, form, by));
        });
    List<String> shared = session.facts(List.of()).notes();
    List<String> notes = new ArrayList<>();
    for (BlockForm form : forms.values()) {
      String name =
          form.form().name().charAt(0) + form.form().name().substring(1).toLowerCase(Locale.ROOT);
      form.notes().stream()
          .filter(note -> !shared.contains(note))
          .forEach(note -> notes.add(name + " form: " + note));
    }
    return new AllForms(
        session.facts(notes),
        Objects.requireNonNull(forms.get(Form.TRIANGULAR)),
        Optional.ofNullable(forms.get(Form.UNITARY)),
        Objects.requireNonNull(forms.get(Form.INVERTIBLE)));
  }

  static final class AllForms extends Answer implements Analysis {
    private final BlockForm triangular;
    private final Optional<BlockForm> unitary;
    private final BlockForm invertible;

    AllForms(Facts facts, BlockForm triangular, Optional<BlockForm> unitary, BlockForm invertible) {
      super(facts);
      this.triangular = triangular;
      this.unitary = unitary;
      this.invertible = invertible;
    }

    @Override
    public BlockForm triangular() {
      return triangular;
    }

    @Override
    public Optional<BlockForm> unitary() {
      return unitary;
    }

    @Override
    public BlockForm invertible() {
      return invertible;
    }
  }
}
