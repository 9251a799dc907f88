package org.blockform.tck.internal.checks;

import static org.blockform.tck.internal.Trial.require;

import java.lang.reflect.Proxy;
import java.util.List;
import org.blockform.Claim;
import org.blockform.Verdict;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Subject;

/** Changes saved results, and checks the verdicts on them. */
public final class Verdicts {
  private Verdicts() {}

  /** The claim, with another value behind one of its accessors. */
  public static Claim replacing(Claim claim, String accessor, Object value) {
    return (Claim)
        Proxy.newProxyInstance(
            Claim.class.getClassLoader(),
            new Class<?>[] {Claim.class},
            (proxy, method, arguments) ->
                method.getName().equals(accessor) ? value : method.invoke(claim, arguments));
  }

  public static void requireAccepted(Subject subject, List<Matrix> input, Claim claim) {
    Verdict verdict = subject.on(input).verify(claim);
    require(verdict.holds(), "the claim is rejected: %s", verdict.reason());
  }

  public static void requireRejected(Subject subject, List<Matrix> input, Claim claim) {
    Verdict verdict = subject.on(input).verify(claim);
    require(!verdict.holds(), "the changed claim is accepted: %s", verdict.reason());
    require(!verdict.reason().isBlank(), "the rejection has no reason");
  }
}
