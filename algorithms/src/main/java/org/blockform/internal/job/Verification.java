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
import org.blockform.internal.answer.ClaimAudit;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.answer.Refuted;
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
    Backend chosen = given.backend();
    Backend backend = chosen != null ? chosen : backendFor(claim);
    Options options = claim.tolerance() > 0 ? given.withTolerance(claim.tolerance()) : given;
    Over over =
        Arrays.stream(Over.values())
            .filter(field -> field.name().equalsIgnoreCase(claim.over()))
            .findFirst()
            .orElse(null);
    MatrixSet set =
        claim.modulus().isPresent() && input.modulus().isEmpty()
            ? input.modulo(claim.modulus().getAsLong())
            : input;
    return Session.runOn(backend, set, options.withOver(over), session -> audit(session, claim));
  }

  private static Verdict audit(Session session, Claim claim) {

    Facts facts = session.facts(List.of());
    try {
      if (!facts.over().equals(claim.over())) {
        throw new Refuted(
            "the result is over " + claim.over() + ", but the matrices are over " + facts.over());
      }
      session.choose(claim.by());
      ClaimAudit.check(claim, session.problem());
    } catch (Refuted refuted) {
      return new Verification(
          session.facts(List.of()), false, String.valueOf(refuted.getMessage()));
    }
    String how = facts.isExact() ? "exactly" : "within the tolerance";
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
