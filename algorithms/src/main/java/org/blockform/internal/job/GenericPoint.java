package org.blockform.internal.job;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;

/** The same form of a set with parameters at one random point, where S may depend on the point. */
final class GenericPoint {
  /** At a point, a set may be one dense matrix, whatever its coefficient matrices are. */
  private static final int MAX_DIMENSION = 256;

  /** Over a small field, many points are poles. */
  private static final int TRIES = 8;

  private GenericPoint() {}

  /** Empty if the set is too large, or no point gave an answer. */
  static Optional<BlockForm.Generic> of(BlockForm form, MatrixSet input) {
    Random random = new Random(form.seed());
    for (int attempt = 0; attempt < TRIES && input.dimension() <= MAX_DIMENSION; attempt++) {
      try {
        Optional<BlockForm.Generic> generic = at(point(input, random), form, input);
        if (generic.isPresent()) {
          return generic;
        }
      } catch (NoAnswerException failed) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Empty at a pole, and where an entry leaves the field that was asked for. */
  private static Optional<BlockForm.Generic> at(
      Map<String, Value> point, BlockForm form, MatrixSet input) {
    try {
      BlockForm there = again(form, input.at(point));
      return Optional.of(new BlockForm.Generic(point, there.sizes(), there.finest()));
    } catch (InvalidInputException outsideTheDomain) {
      return Optional.empty();
    }
  }

  private static BlockForm again(BlockForm form, MatrixSet set) {
    Blockform problem = Blockform.of(set).seed(form.seed());
    for (Over over : Over.values()) {
      problem = over.name().equalsIgnoreCase(form.over()) ? problem.over(over) : problem;
    }
    problem = form.isExact() ? problem : problem.tolerance(form.tolerance());
    return form.form() == Form.TRIANGULAR
        ? problem.triangularize(form.by())
        : problem.diagonalize(form.by());
  }

  /** Decimals between 1/2 and 1: they are short, and do not ask for number fields. */
  private static Map<String, Value> point(MatrixSet input, Random random) {
    Map<String, Value> point = new LinkedHashMap<>();
    for (String name : input.parameters()) {
      point.put(
          name,
          input.modulus().isPresent()
              ? FiniteField.of(input.modulus().getAsLong())
                  .element(random.nextLong(input.modulus().getAsLong()))
              : Value.of(BigDecimal.valueOf(random.nextInt(50_001, 100_000), 5)));
    }
    return point;
  }
}
