package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.blockform.Form;
import org.blockform.core.Value;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;

/** Sets of two kinds of blocks with equal sizes, so that their labels can be exchanged unseen. */
public final class Twins {
  private Twins() {}

  /** Two copies of one block, and one or two of another. */
  public static Planted ofTwoClasses(Trial trial, Form form) {
    Simples simples = new Simples(trial, Value.ONE, 2);
    Division trivial = Division.trivial(trial.subject().numbers());
    int size = trial.between(1, Math.min(2, trial.subject().maxDimension() / 4));
    List<Block> blocks = new ArrayList<>(Collections.nCopies(2, simples.fresh(trivial, size)));
    blocks.addAll(Collections.nCopies(trial.between(1, 2), simples.fresh(trivial, size)));
    return Planted.directSum(trial, form, blocks, simples);
  }

  /** Two blocks that are irreducible over the reals, and have different types. */
  public static Planted ofTwoTypes(Trial trial, Form form) {
    Subject subject = trial.subject();
    int size = subject.maxDimension() >= 8 && trial.oneIn(2) ? 4 : 2;
    List<Division> types = new ArrayList<>(List.of(Division.trivial(subject.numbers())));
    Division.proper(subject).stream()
        .filter(division -> division.isRealDivision() && division.degree() <= size)
        .forEach(types::add);
    Simples simples = new Simples(trial, Value.ONE, 2);
    List<Block> blocks =
        trial.shuffled(types).stream().limit(2).map(type -> simples.fresh(type, size)).toList();
    return Planted.directSum(trial, form, blocks, simples);
  }
}
