package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.AlgorithmA;
import org.blockform.internal.paper.Classes;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a saved result says of each block: that it splits no further, its type, and its
 * class. The algorithms run on the saved blocks themselves, for all input matrices.
 */
public final class ClaimAudit {
  private final Claim claim;
  private final Problem problem;
  private final Verified form;
  private final Splitter splitter;
  private final Map<Action, List<Piece>> pieces = new HashMap<>();

  private ClaimAudit(Claim claim, Problem problem, Verified form) {
    this.claim = claim;
    this.problem = problem;
    this.form = form;
    // A first try leaves large proposals to the verification of a form, and there is none here.
    splitter = problem.splitter(problem.random, 1);
  }

  /** Returns normally only if the claim, which has passed {@link ClaimShape}, holds. */
  public static void check(Claim claim, Problem problem) throws Refuted {
    Verified form;
    try {
      form = problem.restored(claim);
    } catch (FailedAttempt singular) {
      throw new Refuted(String.valueOf(singular.getMessage()));
    }
    ClaimAudit audit = new ClaimAudit(claim, problem, form);
    audit.checkCopies();
    // Orthogonality across number fields rests on the classes, so they are always checked then.
    boolean acrossFields =
        claim.by() == By.UNITARY && form.frame().sections().size() < claim.sizes().size();
    if (claim.finest() != Finest.UNKNOWN || acrossFields) {
      audit.checkFinest();
      audit.checkTypes();
    }
  }

  /** The frame has shown that its own copies are identical; the others need a basis. */
  private void checkCopies() throws Refuted {
    Map<Integer, Integer> firsts = new HashMap<>();
    Map<Integer, Action> actions = new HashMap<>();
    List<Integer> verified = form.frame().labels();
    for (int j = 0; j < verified.size(); j++) {
      Integer first = firsts.putIfAbsent(claim.classes().get(j), j);
      if (first != null
          && !verified.get(first).equals(verified.get(j))
          && splitter
              .compare(actions.computeIfAbsent(first, form::action), form.action(j))
              .basis()
              .isEmpty()) {
        throw new Refuted(
            "blocks " + (first + 1) + " and " + (j + 1) + " share a class, but are not equivalent");
      } else if (first != null
          && !claim.types().isEmpty()
          && claim.types().get(first) != claim.types().get(j)) {
        throw new Refuted(
            "blocks " + (first + 1) + " and " + (j + 1) + " share a class, but not their type");
      }
    }
  }

  private void checkTypes() throws Refuted {
    Set<Integer> seen = new HashSet<>();
    for (int j = 0; j < claim.types().size(); j++) {
      if (seen.add(claim.classes().get(j))) {
        BlockType type = Decomposer.piece(form, j, problem).type();
        if (type != claim.types().get(j)) {
          throw new Refuted(
              "block " + (j + 1) + " is of " + type.name().toLowerCase(Locale.ROOT) + " type");
        }
      }
    }
  }

  /** What a sample keeps whole and apart, all matrices do; they are asked only if it does not. */
  private void checkFinest() throws Refuted {
    int classes = Set.copyOf(claim.classes()).size();
    // The finest form is unique, so a form with as many blocks is finest.
    if (problem
        .knownFinest(claim.form())
        .filter(
            known ->
                known.blocks().size() == claim.sizes().size() && known.classes().size() == classes)
        .isPresent()) {
      return;
    }
    try {
      checkFinest(problem.sample(), classes);
    } catch (Refuted refuted) {
      if (!problem.sample().isSample()) {
        throw refuted;
      }
      checkFinest(problem.inputs.action(), classes);
    }
  }

  private void checkFinest(Action generators, int classes) throws Refuted {
    List<Summand> all = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    List<List<Integer>> members = form.frame().members();
    for (int s = 0; s < members.size(); s++) {
      if (seen.addAll(members.get(s).stream().map(claim.classes()::get).toList())) {
        List<Summand> parts = parts(form.onSection(generators, s));
        checkSection(parts, members.get(s));
        all.addAll(parts);
      }
    }
    int found =
        Classes.finest(all, splitter, problem.progress()).stream()
            .mapToInt(each -> pieces(each).size())
            .sum();
    if (found < classes) {
      throw new Refuted("the form holds, but blocks of different classes are equivalent");
    }
  }

  private void checkSection(List<Summand> parts, List<Integer> blocks) throws Refuted {
    String name = "block " + (blocks.get(0) + 1);
    int count = 0;
    @Nullable Doubt doubt = null;
    for (Summand part : parts) {
      for (Piece piece : pieces(part)) {
        count += part.copies().size() * piece.summand().copies().size();
        doubt = doubt == null ? piece.summand().certificate().doubt() : doubt;
      }
    }
    if (count > blocks.size()) {
      throw new Refuted("the form holds, but it is not finest: " + name + " splits further");
    } else if (doubt != null) {
      throw new Refuted(
          "the form holds, but "
              + name
              + " is not known to be finest: "
              + doubt.reason().replaceAll("\\.$", ""));
    }
  }

  private List<Summand> parts(Action section) {
    return claim.form() == Form.TRIANGULAR
        ? new AlgorithmA(splitter, problem.progress())
            .chain(section).factors().stream().map(Flag.Factor::asSummand).toList()
        : Classes.finest(
            List.of(Summand.whole(section, Certificate.UNEXAMINED)), splitter, problem.progress());
  }

  private List<Piece> pieces(Summand summand) {
    return pieces.computeIfAbsent(
        summand.action(), action -> splitter.extend(action, summand.certificate()));
  }
}
