package org.blockform.internal.check;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.spi.FieldMatrix;

/** Puts a saved S through the {@link Check} that it passed at first, and compares its blocks. */
public final class SavedForm {
  /** Rounding leaves at most so many units in a block, for each row of the matrix. */
  private static final double ROUNDING = 100;

  private final Claim claim;
  private final Inputs inputs;
  private final Allowance allowance;

  /** Proposes the evidence that two blocks share a class. */
  public interface MapSearch {
    /** A T with other·T = T·first, where the other is the block with this index. */
    Optional<FieldMatrix> between(Action first, Action other, int index);
  }

  /** The claim must have passed {@link ClaimShape}. */
  public SavedForm(Claim claim, Inputs inputs, Allowance allowance) {
    this.claim = claim;
    this.inputs = inputs;
    this.allowance = allowance;
  }

  /** Those of S. Where there is one, {@link Claim#basis} is what programs set and read. */
  public static List<Matrix> factors(Claim claim) {
    return claim.factors().size() > 1 ? claim.factors() : List.of(claim.basis());
  }

  /** Of a claim with a witness, this checks the subspaces, and not how they are written. */
  public Verified check(MapSearch search, Progress progress) throws Refuted {
    Optional<Claim.Witness> witness = claim.witness();
    if (witness.isPresent()) {
      return Check.of(frameOf(witness.get()), inputs, allowance, progress);
    }
    try {
      Verified form = Check.of(withMaps(frame(), search), inputs, allowance, progress);
      if (claim.form() == Form.TRIANGULAR && claim.by() == By.UNITARY) {
        form.requireUnitary(allowance);
      } else if (claim.form() == Form.TRIANGULAR && !inputs.isExact()) {
        Regularity.condition(new Fit(form.frame().as(Form.INVERTIBLE)), allowance);
      }
      for (int k = 0; k < claim.blocks().size(); k++) {
        progress.report("comparing the blocks", k, claim.blocks().size());
        compareBlocks(form, inputs.all().get(k), claim.blocks().get(k));
      }
      return form;
    } catch (FailedAttempt singular) {
      throw new Refuted("S is singular");
    }
  }

  private Frame frame() {
    Basis basis = new Basis(factors(claim).stream().map(inputs.storage()::matrix).toList());
    FieldMatrix last = inputs.isExact() ? basis.product() : basis.last();
    return Frame.of(claim.form(), Matrices.cut(last, claim.sizes()), claim.classes())
        .behind(inputs.isExact() ? Basis.IDENTITY : basis.withoutLast());
  }

  /** Copies need not be identical in a flag, nor where that would take S out of the rationals. */
  private Frame withMaps(Frame frame, MapSearch search) throws Refuted {
    boolean unitary = claim.form() == Form.UNITARY;
    if (claim.form() != Form.TRIANGULAR && !(unitary && claim.over().equals("rational"))) {
      return frame;
    }
    Restriction blocks = new Restriction(new Fit(frame));
    Map<Integer, FieldMatrix> maps = new HashMap<>();
    for (List<Integer> members : frame.classes()) {
      if (members.size() > 1 && claim.sizes().get(members.get(0)) > 1) {
        Action first = blocks.action(inputs, members.get(0));
        for (int j : members.subList(1, members.size())) {
          Action other = blocks.action(inputs, j);
          if (!areIdentical(first, other)) {
            String pair = "blocks " + (members.get(0) + 1) + " and " + (j + 1);
            FieldMatrix map =
                search
                    .between(first.withStar(unitary), other.withStar(unitary), j)
                    .orElseThrow(
                        () ->
                            new Refuted(pair + " share a class, but no map shows them equivalent"));
            maps.put(j, inputs.storage().matrix(map.toMatrix()));
          }
        }
      }
    }
    return frame.withMaps(maps);
  }

  private boolean areIdentical(Action first, Action other) {
    return IntStream.range(0, first.generators().size())
        .allMatch(
            k ->
                Allowance.norm(first.generators().get(k).minus(other.generators().get(k)))
                    <= allowance.tolerance());
  }

  private void compareBlocks(Verified form, Input input, List<Matrix> saved) throws Refuted {
    double allowed =
        2 * Allowance.COPY_SLACK * allowance.tolerance() * input.moderateSpread()
            + ROUNDING * inputs.dimension() * input.moderateRounding();
    FieldMatrix matrix = input.moderate();
    for (List<Integer> members : form.frame().classes()) {
      FieldMatrix first = form.restriction(matrix, members.get(0));
      for (int j : members) {
        Interrupts.check();
        boolean own = j != members.get(0) && !form.frame().isIdenticalCopy(j);
        FieldMatrix block = inputs.storage().matrix(saved.get(j)).scaledBy(input.unit());
        if (!(Allowance.norm(block.minus(own ? form.restriction(matrix, j) : first)) <= allowed)) {
          throw new Refuted("block " + (j + 1) + " is wrong", input, Double.POSITIVE_INFINITY);
        }
      }
    }
  }

  private Frame frameOf(Claim.Witness witness) throws Refuted {
    int count = witness.sections().size();
    if (!inputs.isExact()
        || !witness.coordinates().stream().map(Matrix::columns).toList().equals(claim.sizes())
        || witness.owners().size() != claim.sizes().size()
        || !Set.copyOf(witness.owners()).equals(Set.copyOf(Ints.asList(Matrices.range(count))))) {
      throw new Refuted("the saved subspaces do not fit the sizes");
    }
    List<Frame.Block> blocks = new ArrayList<>();
    for (Matrix coordinates : witness.coordinates()) {
      int j = blocks.size();
      blocks.add(
          Frame.Block.unexamined(
              witness.owners().get(j),
              inputs.arithmetic().matrix(coordinates),
              claim.classes().get(j)));
    }
    return new Frame(
        claim.form(),
        witness.sections().stream().map(inputs.arithmetic()::matrix).toList(),
        blocks);
  }
}
