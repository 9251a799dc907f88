package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;
import org.blockform.internal.search.Eigenspaces;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.Problem;

/** The calls that give block forms. */
final class FormJobs {
  /** Up to this size, looking for a looser tolerance is cheap. */
  private static final int CHEAP = 200;

  private FormJobs() {}

  static BlockForm form(Session session, Form form, By by, boolean alwaysAdvise) {
    return form(session, form, by, alwaysAdvise, Optional.empty());
  }

  private static BlockForm form(
      Session session, Form form, By by, boolean alwaysAdvise, Optional<BlockForm.Hint> earlier) {
    Problem problem = session.problem();
    Verified found = problem.decompose(form);
    boolean worthLooking =
        alwaysAdvise
            || (found.frame().blocks().size() == 1 && problem.inputs().dimension() <= CHEAP);
    ToleranceAdvice advice =
        problem instanceof FloatingProblem floating
            ? ToleranceAdvice.of(floating, found, worthLooking, earlier)
            : new ToleranceAdvice(found, Optional.empty(), List.of());
    Verified verified = advice.form();
    List<String> notes = new ArrayList<>(advice.notes());
    notes.addAll(doubts(verified.frame()));
    notes.addAll(problem.notes());
    Presentation presentation = present(session, verified, by);
    notes.addAll(presentation.notes());
    return new FormAnswer(
        session.facts(notes),
        verified,
        problem.finest(verified.frame()),
        presentation,
        by,
        session.options().digits(),
        advice.hint(),
        result -> Evidence.of(result, verified.frame(), presentation, problem));
  }

  static BlockForm splitBy(Session session, Matrix commuting) {
    Problem problem = session.problem();
    Eigenspaces eigenspaces = new Eigenspaces(commuting, problem);
    Frame finest = problem.decompose(Form.INVERTIBLE).frame();
    Verified verified = eigenspaces.form(finest);
    Frame frame = verified.frame();
    int most = finest.blocks().size();
    List<String> notes = new ArrayList<>(problem.notes());
    if (frame.blocks().size() == most) {
      notes.addAll(doubts(frame));
    } else {
      notes.add(
          frame.blocks().size() < most
              ? "This form is not finest, and its blocks were not classified: without the commuting matrix there are "
                  + most
                  + " blocks."
              : "The blocks were not classified, and may split further: fewer were found without the commuting matrix.");
    }
    return new FormAnswer(
        session.facts(notes),
        verified,
        problem.finest(frame),
        present(session, verified, By.INVERTIBLE),
        By.INVERTIBLE,
        session.options().digits(),
        Optional.empty(),
        result -> Evidence.of(result, commuting, j -> eigenspaces.eigenvalue(frame, j)));
  }

  static Analysis analyze(Session session) {
    // The unitary form comes first, since the others start from its blocks.
    Optional<BlockForm> unitary =
        session.hasUnitaryForms()
            ? Optional.of(form(session, Form.UNITARY, By.UNITARY, true))
            : Optional.empty();
    Optional<BlockForm.Hint> hint = unitary.flatMap(BlockForm::hint);
    BlockForm triangular = form(session, Form.TRIANGULAR, session.choose(null), true, hint);
    BlockForm invertible = form(session, Form.INVERTIBLE, By.INVERTIBLE, true, hint);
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

  /** A sentence for each reason, with the sizes of the blocks that it applies to. */
  private static List<String> doubts(Frame frame) {
    Map<Doubt, Set<Integer>> sizes = new EnumMap<>(Doubt.class);
    for (Frame.Block block : frame.blocks()) {
      Doubt doubt = block.certificate().doubt();
      if (doubt != null) {
        sizes.computeIfAbsent(doubt, key -> new TreeSet<>()).add(block.size());
      }
    }
    return sizes.entrySet().stream()
        .map(
            entry ->
                entry.getValue().stream()
                    .map(String::valueOf)
                    .collect(
                        Collectors.joining(
                            " or ",
                            "A block of size ",
                            " may split further: " + entry.getKey().reason())))
        .toList();
  }

  private static Presentation present(Session session, Verified verified, By by) {
    try {
      return verified.present(by, session.options().digits());
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "no unitary S could be verified (" + refuted.getMessage() + "); try another --seed");
    }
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
