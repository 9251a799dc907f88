package org.blockform.internal.paper;

import java.util.List;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;

/** The finest block diagonal form by a unitary matrix. The numbers are the paper's steps. */
public record AlgorithmB(Splitter splitter, Progress progress) {
  /** The classes of blocks over the set's own field. */
  public List<Summand> summands(Action set, ZeroPattern zeros) {
    // 2. Γ = Ω ∪ Ω*.
    Action gamma = set.withStar(true);
    // 3. Triangularize Γ. The orthogonal complement of an invariant subspace of Γ is invariant too,
    // so each step of Algorithm A splits off a summand.
    return Classes.finest(Classes.components(gamma, zeros), splitter, progress);
  }

  /** The same for a set whose zeros are not known. */
  public List<Summand> summands(Action set) {
    return Classes.finest(
        List.of(Summand.whole(set.withStar(true), Certificate.UNEXAMINED)), splitter, progress);
  }
}
