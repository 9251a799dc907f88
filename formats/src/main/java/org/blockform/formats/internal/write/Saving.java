package org.blockform.formats.internal.write;

import java.util.List;
import java.util.Optional;
import org.blockform.BlockForm;
import org.blockform.Result;
import org.blockform.formats.Network;
import org.blockform.internal.job.Parameters;

/**
 * A result with the choices for writing it.
 *
 * @param notes to follow those of the result
 */
public record Saving(Result result, Storage asked, Optional<Network> network, List<String> notes) {
  /** Writing a complex S takes two arrays of doubles, beside the result itself. */
  private static final int HEAP_SHARE = 3;

  /** Multiplying S out and writing it take about so many bytes for each entry. */
  private static final int BYTES_PER_ENTRY = 40;

  /** How S is saved. Each is implied where the one before it would not fit. */
  public enum Storage {
    DENSE,
    SPARSE,
    FACTORED
  }

  /** Whether a dense S would pass 2 GB, which is all that a MAT-file takes, or strain the heap. */
  boolean isTooLargeForDense() {
    double n = result.input().dimension();
    return 8 * n * n
        > Math.min(Integer.MAX_VALUE, (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  boolean isSparse() {
    return asked != Storage.DENSE || isTooLargeForDense();
  }

  boolean isFactored() {
    return asked == Storage.FACTORED || isTooLargeForSparse();
  }

  /** Whether the product of the factors of some S would strain the heap. */
  boolean isTooLargeForSparse() {
    double most =
        Math.min(Integer.MAX_VALUE, (double) Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY);
    return isTooLargeForDense()
        && Shapes.forms(result).stream()
            .map(BlockForm::factors)
            .anyMatch(factors -> factors.size() > 1 && Shapes.entriesOfProduct(factors) > most);
  }

  List<List<Integer>> supports(BlockForm form) {
    return network.map(known -> known.supports(form)).orElse(List.of());
  }

  /** The same for the coefficient matrices of a set with parameters. */
  Saving inNumbers() {
    return new Saving(Parameters.inNumbers(result), asked, network, notes);
  }
}
