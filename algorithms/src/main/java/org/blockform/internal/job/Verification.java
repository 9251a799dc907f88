package org.blockform.internal.job;

import java.util.Arrays;
import java.util.List;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.form.Audit;
import org.blockform.internal.form.Refuted;
import org.blockform.internal.linear.Context;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** The verdict on a saved result. */
final class Verification extends Answer implements Verdict {
  private final boolean holds;
  private final String reason;

  private Verification(Facts facts, boolean holds, String reason) {
    super(facts);
    this.holds = holds;
    this.reason = reason;
  }

  static Verdict of(MatrixSet input, Options given, Claim claim) {
    Options options =
        given.withBackend(given.backend() != null ? given.backend() : backendFor(claim));
    if (claim.tolerance() > 0) {
      options = options.withTolerance(claim.tolerance());
    }
    Over over =
        Arrays.stream(Over.values())
            .filter(field -> field.name().equalsIgnoreCase(claim.over()))
            .findFirst()
            .orElse(null);
    MatrixSet set =
        claim.modulus().isPresent() && input.modulus().isEmpty()
            ? input.modulo(claim.modulus().getAsLong())
            : input;
    return Session.run(set, options.withOver(over), session -> audit(session, claim));
  }

  private static Verdict audit(Session session, Claim claim) {
    Context context = session.context();
    Facts facts = session.facts(List.of());
    try {
      if (!facts.over().equals(claim.over())) {
        throw new Refuted(
            "the result is over " + claim.over() + ", but the matrices are over " + facts.over());
      }
      session.choose(claim.by());
      Audit.check(claim, session.inputs(), context);
    } catch (Refuted refuted) {
      return new Verification(
          session.facts(List.of()), false, String.valueOf(refuted.getMessage()));
    }
    String how = context.isFloating() ? "within the tolerance" : "exactly";
    String finest = claim.finest() == Finest.UNKNOWN ? "" : ", and no finer form was found";
    return new Verification(
        session.facts(List.of()),
        true,
        "S and the blocks hold " + how + " for every matrix" + finest);
  }

  /**
   * Any floating backend can check a floating result, so one that cannot run here is no obstacle.
   */
  private static Backend backendFor(Claim claim) {
    try {
      return Backends.named(claim.backend());
    } catch (InvalidInputException missing) {
      return Backends.preferredFor(MatrixSet.of(new double[][] {{0.5}})).stream()
          .filter(backend -> claim.tolerance() > 0 && Backends.problemOf(backend).isEmpty())
          .findFirst()
          .orElseThrow(() -> missing);
    }
  }

  @Override
  public boolean holds() {
    return holds;
  }

  @Override
  public String reason() {
    return reason;
  }
}
