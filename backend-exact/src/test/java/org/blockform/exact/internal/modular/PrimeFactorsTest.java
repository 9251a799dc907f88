package org.blockform.exact.internal.modular;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.HashMultiset;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimeFactorsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 251, 65537, Integer.MAX_VALUE})
  void agreesWithRings(int prime) {
    PrimeField field = new PrimeField(prime);
    Polynomials polynomials = Polynomials.over(field);
    Random random = new Random(prime);
    for (int trial = 0; trial < 20; trial++) {
      int[] product = {1};
      for (int count = 1 + random.nextInt(5); count > 0; count--) {
        int[] factor = random.ints(2 + random.nextInt(7), 0, prime).toArray();
        factor[factor.length - 1] = 1;
        for (int power = 1 + random.nextInt(3); power > 0; power--) {
          product = polynomials.times(product, factor);
        }
      }
      assertFactors(field, product);
    }
    int[] cyclic = new int[64];
    cyclic[0] = prime - 1;
    cyclic[63] = 1;
    assertFactors(field, cyclic);
  }

  private static void assertFactors(PrimeField field, int[] polynomial) {
    List<List<Integer>> found = new ArrayList<>();
    for (PrimeFactors.Factor factor : PrimeFactors.of(field, polynomial)) {
      found.addAll(Collections.nCopies(factor.multiplicity(), Ints.asList(factor.coefficients())));
    }
    assertEquals(
        HashMultiset.create(new RingsFactoriser(field.prime()).factor(Ints.asList(polynomial))),
        HashMultiset.create(found));
  }
}
