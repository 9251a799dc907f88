package org.blockform.internal.job;

import com.google.common.base.Enums;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.sparse.Refutation;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** The verdict on a saved form of a large sparse set. */
final class SparseVerdict extends Answer implements Verdict {
  static final String PROBED =
      "The residual comes from random probes, which miss a fault with probability below 1e-12.";

  /** The tolerances between which a result in decimals is checked in double precision. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = 0.1;

  private final boolean holds;
  private final String reason;

  /** One class of a form, as far as it is unique. */
  private record Share(int size, int copies, List<BlockType> type) {}

  private SparseVerdict(Facts facts, boolean holds, String reason) {
    super(facts);
    this.holds = holds;
    this.reason = reason;
  }

  static Verdict of(MatrixSet given, Options chosen, Claim claim) {
    Options options =
        chosen
            .withBackend(chosen.backend() != null ? chosen.backend() : backendFor(claim))
            .withTolerance(claim.tolerance() > 0 ? claim.tolerance() : chosen.tolerance())
            .withOver(
                Enums.getIfPresent(Over.class, claim.over().toUpperCase(Locale.ROOT)).orNull());
    MatrixSet input =
        claim.modulus().isPresent() && given.modulus().isEmpty()
            ? given.modulo(claim.modulus().getAsLong())
            : given;
    return SparseJob.run(input, options, job -> audit(job, input, options, claim));
  }

  /** Any floating backend can check a floating result. */
  private static Backend backendFor(Claim claim) {
    try {
      return Backends.named(claim.backend());
    } catch (InvalidInputException missing) {
      return SparseJob.floatingBackend()
          .filter(any -> claim.tolerance() > 0)
          .orElseThrow(() -> missing);
    }
  }

  private static Verdict audit(SparseJob job, MatrixSet input, Options options, Claim claim) {
    Facts facts = job.facts(List.of());
    boolean probed;
    try {
      checkShapes(claim, facts);
      job.choose(claim.by());
      probed = claim.digits().isEmpty() ? job.route().check(claim) : checkDecimals(input, claim);
      if (claim.finest() != Finest.UNKNOWN) {
        checkFinest(
            claim,
            claim.form() == Form.TRIANGULAR
                ? SparseJobs.triangularize(input, options, claim.by())
                : SparseJobs.diagonalize(input, options, claim.by()));
      }
    } catch (Refutation refutation) {
      return new SparseVerdict(
          job.facts(List.of()), false, String.valueOf(refutation.getMessage()));
    }
    String how =
        !facts.isExact()
            ? "within the tolerance"
            : claim.digits().isEmpty() ? "exactly" : "within their digits, up to 12,";
    String finest = claim.finest() == Finest.UNKNOWN ? "" : ", and no finer form was found";
    return new SparseVerdict(
        job.facts(probed ? List.of(PROBED) : List.of()),
        true,
        "S and the blocks hold " + how + " for every matrix" + finest);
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

  private static void checkShapes(Claim claim, Facts facts) {
    MatrixSet input = facts.input();
    int n = input.dimension();
    List<Integer> sizes = claim.sizes();
    require(
        facts.over().equals(claim.over()),
        "the result is over " + claim.over() + ", but the matrices are over " + facts.over());
    require(
        claim.basis().rows() == n
            && claim.basis().columns() == n
            && claim.blocks().size() == input.count(),
        String.format(
            Locale.ROOT,
            "the result is for %d matrices of size %d, but the set has %d of size %d",
            claim.blocks().size(),
            claim.basis().rows(),
            input.count(),
            n));
    require(
        sizes.stream().allMatch(size -> size > 0)
            && sizes.stream().mapToLong(size -> size).sum() == n
            && claim.classes().size() == sizes.size(),
        "the sizes and classes do not describe blocks of a matrix of size " + n);
    require(
        claim.form() == Form.TRIANGULAR || claim.form() == SparseJobs.diagonalForm(claim.by()),
        "the form and the kind of S contradict each other");
    require(
        claim.types().size() == (facts.over().equals("real") ? sizes.size() : 0),
        "each block must have a type over the reals, and none over other fields");
    require(
        claim.finest() != (facts.isExact() ? Finest.NUMERICAL : Finest.PROVEN),
        "an exact result is proven finest, and a floating one numerical");
    require(
        claim.basis().isReal() || !List.of("real", "rational").contains(facts.over()),
        "S is not real");
    Map<Integer, Integer> firsts = new HashMap<>();
    for (int j = 0; j < sizes.size(); j++) {
      int first = firsts.merge(claim.classes().get(j), j, Math::min);
      require(sizes.get(j).equals(sizes.get(first)), "blocks of different sizes share a class");
      require(type(claim.types(), j).equals(type(claim.types(), first)), "copies differ in type");
    }
    for (List<Matrix> blocks : claim.blocks()) {
      require(
          blocks.stream()
              .map(block -> block.rows() == block.columns() ? block.rows() : 0)
              .toList()
              .equals(sizes),
          "the saved blocks do not have the stated sizes");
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

  @Override
  public boolean holds() {
    return holds;
  }

  @Override
  public String reason() {
    return reason;
  }
}
