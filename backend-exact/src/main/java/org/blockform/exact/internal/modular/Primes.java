package org.blockform.exact.internal.modular;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.NoAnswerException;

/** The primes for multimodular work: the largest whose products of residues fit double lanes. */
public final class Primes {
  /** Every prime of the sequence has this many bits. */
  public static final int BITS = 26;

  private static final List<Integer> FOUND = new ArrayList<>();

  private Primes() {}

  /** The primes below 2²⁶, descending, from index 0; there are nearly two million. */
  public static synchronized int get(int index) {
    int candidate = FOUND.isEmpty() ? (1 << BITS) + 1 : FOUND.get(FOUND.size() - 1);
    while (FOUND.size() <= index) {
      candidate -= 2;
      if (candidate < 1 << (BITS - 1)) {
        throw new NoAnswerException("the numbers are too long for all primes of " + BITS + " bits");
      } else if (IntMath.isPrime(candidate)) {
        FOUND.add(candidate);
      }
    }
    return FOUND.get(index);
  }
}
