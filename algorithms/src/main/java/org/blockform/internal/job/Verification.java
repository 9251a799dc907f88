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
import org.blockform.internal.check.ClaimShape;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.search.ClaimAudit;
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
    return Session.runOn(
        backendFor(claim, given),
        inputFor(claim, input),
        optionsFor(claim, given),
        session -> audit(session, claim));
  }

  /**
   * A verdict that the claim holds.
   *
   * @param how such as "exactly"
   */
  static Verdict upheld(Facts facts, Claim claim, String how) {
    String finest = claim.finest() == Finest.UNKNOWN ? "" : ", and no finer form was found";
    return new Verification(
        facts, true, "S and the blocks hold " + how + " for every matrix" + finest);
  }

  static Verdict refuted(Facts facts, Exception fault) {
    return new Verification(facts, false, String.valueOf(fault.getMessage()));
  }

  /** The options with the claim's tolerance and field. */
  static Options optionsFor(Claim claim, Options given) {
    Over over =
        Arrays.stream(Over.values())
            .filter(field -> field.name().equalsIgnoreCase(claim.over()))
            .findFirst()
            .orElse(null);
    return (claim.tolerance() > 0 ? given.withTolerance(claim.tolerance()) : given).withOver(over);
  }

  static MatrixSet inputFor(Claim claim, MatrixSet input) {
    return claim.modulus().isPresent() && input.modulus().isEmpty()
        ? input.modulo(claim.modulus().getAsLong())
        : input;
  }

  /**
   * Any floating backend can check a floating result, so one that cannot run here is no obstacle.
   */
  static Backend backendFor(Claim claim, Options given) {
    Backend chosen = given.backend();
    try {
      return chosen != null ? chosen : Backends.named(claim.backend());
    } catch (InvalidInputException missing) {
      if (claim.tolerance() > 0) {
        return SparseJob.floatingBackend().orElseThrow(() -> missing);
      }
      throw missing;
    }
  }

  private static Verdict audit(Session session, Claim claim) {
    Facts facts = session.facts(List.of());
    try {
      ClaimShape.check(claim, facts);
      session.choose(claim.by());
      ClaimAudit.check(claim, session.problem());
    } catch (Refuted fault) {
      return refuted(session.facts(List.of()), fault);
    }
    return upheld(
        session.facts(List.of()), claim, facts.isExact() ? "exactly" : "within the tolerance");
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
