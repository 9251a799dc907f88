package org.blockform.internal.paper;

import java.util.List;
import java.util.function.Supplier;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;

/**
 * The finest block diagonal form by an invertible matrix. The numbers are the paper's steps.
 *
 * <p>Steps 2 to 7 are one question to the splitter: it solves for the commuting matrices (2, 3),
 * chooses one with several eigenvalues (4), and gives its generalized eigenspaces (5 to 7). The
 * paper asks for the most eigenvalues at once; here the question is repeated on each part.
 */
public record AlgorithmC(Splitter splitter, Progress progress) {
  /**
   * The classes of blocks over the set's own field.
   *
   * @param orthogonal gives the result of {@link AlgorithmB}, which keeps S well conditioned
   */
  public List<Summand> summands(Action set, ZeroPattern zeros, Supplier<List<Summand>> orthogonal) {
    if (!splitter.favoursOrthogonal(set)) {
      return Classes.finest(Classes.components(set, zeros), splitter, progress);
    }
    List<Summand> start =
        orthogonal.get().stream()
            .map(
                part ->
                    new Summand(
                        part.action().withStar(false), part.copies(), Certificate.UNEXAMINED))
            .toList();
    return Classes.finest(start, splitter, progress);
  }
}
