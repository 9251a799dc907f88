package org.blockform.cli;

import java.util.ArrayList;
import java.util.List;
import org.blockform.Blockform;
import org.blockform.Claim;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;

/** The verdict on all the forms of a saved file. */
record JointVerdict(
    boolean holds,
    String reason,
    MatrixSet input,
    String backend,
    String over,
    boolean isExact,
    double tolerance,
    long seed,
    double seconds,
    List<String> notes)
    implements Verdict {

  static Verdict of(Blockform problem, List<Claim> claims) {
    if (claims.size() == 1) {
      return problem.verify(claims.get(0));
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (Claim claim : claims) {
      Verdict verdict = problem.verify(claim);
      verdicts.add(verdict);
      if (!verdict.holds()) {
        return joined("in the " + Wording.lowerCase(claim.form()) + " form, ", verdicts);
      }
    }
    return joined("in every form, ", verdicts);
  }

  /** A "no" for a reason that lies outside the matrices. */
  static Verdict overruled(Verdict verdict, String reason) {
    return like(verdict, false, reason, List.of(verdict));
  }

  private static Verdict joined(String place, List<Verdict> verdicts) {
    Verdict last = verdicts.get(verdicts.size() - 1);
    // A form of which less could be confirmed must not borrow the reason of another.
    List<String> reasons =
        verdicts.stream()
            .filter(each -> each.holds() == last.holds())
            .map(Verdict::reason)
            .distinct()
            .toList();
    String reason = reasons.size() == 1 ? place + last.reason() : String.join("; ", reasons);
    return like(last, last.holds(), reason, verdicts);
  }

  private static Verdict like(Verdict last, boolean holds, String reason, List<Verdict> verdicts) {
    return new JointVerdict(
        holds,
        reason,
        last.input(),
        last.backend(),
        last.over(),
        last.isExact(),
        last.tolerance(),
        last.seed(),
        verdicts.stream().mapToDouble(Verdict::seconds).sum(),
        verdicts.stream().flatMap(each -> each.notes().stream()).distinct().toList());
  }
}
