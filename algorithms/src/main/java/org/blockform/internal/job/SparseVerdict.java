package org.blockform.internal.job;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.check.ClaimShape;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.sparse.Refutation;

/** The verdict on a saved form of a large sparse set. */
final class SparseVerdict {
  static final String PROBED =
      "The residual comes from random probes, which miss a fault with probability below 1e-12.";

  /** The tolerances between which a result in decimals is checked in double precision. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = 0.1;

  /** One class of a form, as far as it is unique. */
  private record Share(int size, int copies, List<BlockType> type) {}

  private SparseVerdict() {}

  static Verdict of(MatrixSet given, Options chosen, Claim claim) {
    Options options =
        Verification.optionsFor(claim, chosen).withBackend(Verification.backendFor(claim, chosen));
    MatrixSet input = Verification.inputFor(claim, given);
    return SparseJob.run(input, options, job -> audit(job, input, options, claim));
  }

  private static Verdict audit(SparseJob job, MatrixSet input, Options options, Claim claim) {
    Facts facts = job.facts(List.of());
    boolean probed;
    try {
      ClaimShape.check(claim, facts);
      checkTypesOfCopies(claim);
      job.choose(claim.by());
      probed = claim.digits().isEmpty() ? job.route().check(claim) : checkDecimals(input, claim);
      if (claim.finest() != Finest.UNKNOWN) {
        checkFinest(
            claim,
            claim.form() == Form.TRIANGULAR
                ? SparseJobs.triangularize(input, options, claim.by())
                : SparseJobs.diagonalize(input, options, claim.by()));
      }
    } catch (Refuted | Refutation fault) {
      return Verification.refuted(job.facts(List.of()), fault);
    }
    String how =
        !facts.isExact()
            ? "within the tolerance"
            : claim.digits().isEmpty() ? "exactly" : "within their digits, up to 12,";
    return Verification.upheld(job.facts(probed ? List.of(PROBED) : List.of()), claim, how);
  }

  /** Rounded entries are all that a sparse result saves, and only floating point can check them. */
  private static boolean checkDecimals(MatrixSet input, Claim claim) {
    double tolerance = Math.pow(10, 2 - claim.digits().orElseThrow());
    Options floating =
        Options.DEFAULTS
            .withBackend(SparseJob.floatingBackend().orElse(null))
            .withTolerance(Math.max(TIGHTEST, Math.min(LOOSEST, tolerance)));
    return SparseJob.run(input, floating, job -> job.route().check(claim));
  }

  private static void checkTypesOfCopies(Claim claim) {
    Map<Integer, Integer> firsts = new HashMap<>();
    for (int j = 0; j < claim.sizes().size(); j++) {
      int first = firsts.merge(claim.classes().get(j), j, Math::min);
      require(type(claim.types(), j).equals(type(claim.types(), first)), "copies differ in type");
    }
  }

  /** The finest structure is unique, so a valid form with that structure is finest. */
  private static void checkFinest(Claim claim, BlockForm finest) {
    int count = finest.sizes().size();
    require(
        count <= claim.sizes().size(),
        "the form holds, but it is not finest: there is one with " + count + " blocks");
    require(
        count < claim.sizes().size()
            || census(finest.sizes(), finest.classes(), finest.types())
                .equals(census(claim.sizes(), claim.classes(), claim.types())),
        "the form holds, but its classes or types are wrong");
  }

  private static Multiset<Share> census(
      List<Integer> sizes, List<Integer> classes, List<BlockType> types) {
    Multiset<Integer> copies = HashMultiset.create(classes);
    Multiset<Share> census = HashMultiset.create();
    for (int j = 0; j < sizes.size(); j++) {
      census.add(new Share(sizes.get(j), copies.count(classes.get(j)), type(types, j)));
    }
    return census;
  }

  private static List<BlockType> type(List<BlockType> types, int block) {
    return types.isEmpty() ? List.of() : List.of(types.get(block));
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Refutation(otherwise);
    }
  }
}
