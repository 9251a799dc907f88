package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.form.Decomposer;
import org.blockform.internal.form.Eigenspaces;
import org.blockform.internal.form.Frame;
import org.blockform.internal.form.Presentation;
import org.blockform.internal.form.Refuted;
import org.blockform.internal.form.Verified;
import org.blockform.internal.linear.Context;

/** The calls that give block forms. */
final class FormJobs {
  /** Up to this size, looking for a looser tolerance is cheap. */
  private static final int CHEAP = 200;

  private FormJobs() {}

  static BlockForm form(Session session, Form form, By by, boolean alwaysAdvise) {
    Context context = session.context();
    Verified verified = Decomposer.decompose(form, session.inputs(), context);
    boolean worthLooking =
        alwaysAdvise
            || (verified.frame().blocks().size() == 1 && session.inputs().dimension() <= CHEAP);
    Optional<ToleranceAdvice.Finer> finer =
        context.isFloating() && worthLooking
            ? ToleranceAdvice.lookForFiner(session, verified)
            : Optional.empty();
    Optional<Verified> overlooked =
        finer.flatMap(other -> holding(other.form().frame(), session, context));
    if (overlooked.isPresent()) {
      verified = overlooked.get();
      finer = Optional.empty();
    }
    List<String> notes =
        new ArrayList<>(
            context.isFloating() ? ToleranceAdvice.notes(verified, finer, context) : List.of());
    for (Frame.Block block : verified.frame().blocks()) {
      if (!block.finest()) {
        notes.add("A block of size " + block.size() + " may split further: " + whyUnknown(context));
      }
    }
    Presentation presentation = present(session, verified, by);
    notes.addAll(presentation.notes());
    Verified shown = verified;
    return new FormAnswer(
        session.facts(notes),
        verified,
        presentation,
        by,
        session.options().digits(),
        finer.map(ToleranceAdvice.Finer::hint),
        result -> Evidence.of(result, shown, presentation, session));
  }

  static BlockForm splitBy(Session session, Matrix commuting) {
    Context context = session.context();
    Eigenspaces eigenspaces = new Eigenspaces(commuting, session.inputs(), context);
    Verified finest = Decomposer.decompose(Form.INVERTIBLE, session.inputs(), context);
    Verified verified = eigenspaces.form(finest);
    int most = finest.frame().blocks().size();
    List<String> notes =
        verified.frame().blocks().stream().allMatch(Frame.Block::finest)
            ? List.of()
            : List.of(
                verified.frame().blocks().size() < most
                    ? "This form is not finest, and its blocks were not classified: without the commuting matrix there are "
                        + most
                        + " blocks."
                    : "A block may split further: " + whyUnknown(context));
    return new FormAnswer(
        session.facts(notes),
        verified,
        present(session, verified, By.INVERTIBLE),
        By.INVERTIBLE,
        session.options().digits(),
        Optional.empty(),
        result -> Evidence.of(result, commuting, j -> eigenspaces.eigenvalue(verified, j)));
  }

  static Analysis analyze(Session session) {
    BlockForm triangular = form(session, Form.TRIANGULAR, session.choose(null), true);
    Optional<BlockForm> unitary =
        session.hasUnitaryForms()
            ? Optional.of(form(session, Form.UNITARY, By.UNITARY, true))
            : Optional.empty();
    BlockForm invertible = form(session, Form.INVERTIBLE, By.INVERTIBLE, true);
    List<String> shared = session.facts(List.of()).notes();
    List<String> notes = new ArrayList<>();
    for (BlockForm form :
        Stream.of(Optional.of(triangular), unitary, Optional.of(invertible))
            .flatMap(Optional::stream)
            .toList()) {
      String name =
          form.form().name().charAt(0) + form.form().name().substring(1).toLowerCase(Locale.ROOT);
      form.notes().stream()
          .filter(note -> !shared.contains(note))
          .forEach(note -> notes.add(name + " form: " + note));
    }
    return new AllForms(session.facts(notes), triangular, unitary, invertible);
  }

  /** A form found at a looser tolerance may hold at this one too. */
  private static Optional<Verified> holding(Frame frame, Session session, Context context) {
    try {
      return Optional.of(Verified.of(frame, session.inputs(), context));
    } catch (Refuted asExpected) {
      return Optional.empty();
    }
  }

  private static Presentation present(Session session, Verified verified, By by) {
    try {
      return verified.present(by, session.options().digits());
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "no unitary S could be verified (" + refuted.getMessage() + "); try another --seed");
    }
  }

  private static String whyUnknown(Context context) {
    if (context.isFloating()) {
      return "no random element was well enough conditioned to decide at this tolerance.";
    }
    return context.over() == Over.COMPLEX || context.over() == Over.REAL || context.isFinite()
        ? "the search for a certificate was not successful; try another --seed."
        : "it may be equal copies of a smaller one, and separating those over this field is as hard as factoring integers.";
  }

  private static final class AllForms extends Answer implements Analysis {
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
