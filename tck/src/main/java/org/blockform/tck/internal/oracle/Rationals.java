package org.blockform.tck.internal.oracle;

import java.math.BigInteger;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** Tells expressions in integers alone from all others, which an evaluator refuses by default. */
public final class Rationals implements Evaluator<Boolean> {
  private Rationals() {}

  public static boolean isRational(Value value) {
    try {
      return value.evaluate(new Rationals());
    } catch (InvalidInputException irrational) {
      return false;
    }
  }

  @Override
  public Boolean integer(BigInteger integer) {
    return true;
  }

  @Override
  public Boolean add(Boolean a, Boolean b) {
    return true;
  }

  @Override
  public Boolean multiply(Boolean a, Boolean b) {
    return true;
  }

  @Override
  public Boolean divide(Boolean a, Boolean b) {
    return true;
  }
}
