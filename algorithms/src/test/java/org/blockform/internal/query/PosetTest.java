package org.blockform.internal.query;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PosetTest {
  @Test
  void unorderedLinesAreCountedWithoutBeingListed() {
    int[] lines = new int[40];
    Arrays.fill(lines, 1);
    Poset poset = Poset.unordered(lines);
    assertEquals(
        BigInteger.TWO.pow(40), poset.counts().stream().reduce(BigInteger.ZERO, BigInteger::add));
    assertEquals(7, poset.ideals(20, 7).size());
  }

  @Test
  void twoFactorsAboveAThird() {
    Poset poset = new Poset(new int[] {1, 2, 2}, List.of(bits(0, 1, 2), bits(1), bits(2)));
    assertEquals("[1, 1, 0, 2, 0, 1]", poset.counts().toString());
    assertEquals(Set.of(bits(0, 1), bits(0, 2)), Set.copyOf(poset.ideals(3, 10)));
  }

  private static BitSet bits(int... indices) {
    BitSet bits = new BitSet();
    Arrays.stream(indices).forEach(bits::set);
    return bits;
  }
}
