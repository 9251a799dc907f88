package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Explanation;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Symmetry;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.answer.FormAnswer;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;
import org.blockform.internal.search.Problem;

/** A verified form, and what the search that proposed it has to say. */
record Found(
    Problem problem,
    Verified form,
    Finest finest,
    List<String> notes,
    Optional<BlockForm.Hint> hint,
    List<BlockForm.Partition> partitions,
    Optional<Symmetry> symmetry) {
  static final String PROBED =
      "The residual comes from random probes, which miss a fault with probability below 1e-12.";

  FormAnswer answer(Session session, Form asked, By by) {
    return answer(
        session, asked, by, (result, shown) -> Steps.of(result, form.frame(), shown, problem));
  }

  /** The one place where a block form is made. */
  FormAnswer answer(
      Session session,
      Form asked,
      By by,
      BiFunction<BlockForm, Presentation, Explanation> explainer) {
    OptionalInt digits = session.options().digits();
    Presentation presentation;
    try {
      presentation = Presentation.of(form, by, digits, problem.progress());
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "no unitary S could be verified (" + refuted.getMessage() + "); try another --seed");
    }
    List<String> all = new ArrayList<>(notes);
    all.addAll(presentation.notes());
    all.addAll(SplittingField.notes(form, problem, session.input()));
    if (form.isProbed()) {
      all.add(PROBED);
    }
    if (form.leak() > problem.accuracy()) {
      all.add(
          String.format(
              Locale.ROOT,
              "S is far from unitary, so S^-1*A*S has entries outside the blocks of relative norm"
                  + " about %.0e, above the tolerance.",
              form.leak()));
    }
    return new FormAnswer(
        session.facts(all).withTolerance(problem.accuracy()),
        form,
        presentation,
        new FormAnswer.Account(
            asked,
            by,
            finest,
            digits,
            hint,
            partitions,
            symmetry,
            result -> explainer.apply(result, presentation)));
  }

  /** A sentence for each reason, with the sizes of the blocks that it applies to. */
  static List<String> doubts(Frame frame) {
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
}
