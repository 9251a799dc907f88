package org.blockform.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.internal.job.SparseSamples.Link;

/** Seeded sets that commute with permutations and phases, with shuffled coordinates. */
final class Lattices {
  private Lattices() {}

  /** The hopping and the interaction of spins 1/2 on a ring, with half of them up. */
  static MatrixSet ring(int sites) {
    int[] states =
        IntStream.range(0, 1 << sites).filter(s -> 2 * Integer.bitCount(s) == sites).toArray();
    List<Link> links = new ArrayList<>();
    for (int j = 0; j < states.length; j++) {
      for (int site = 0; site < sites; site++) {
        int bond = 1 << site | 1 << (site + 1) % sites;
        if (Integer.bitCount(states[j] & bond) == 1) {
          links.add(new Link(0, Arrays.binarySearch(states, states[j] ^ bond), j, Value.ONE));
          links.add(new Link(1, j, j, Value.ONE));
        }
      }
    }
    return SparseSamples.shuffled(2, states.length, links, new Random(sites));
  }

  /** Two weights on the links of a square torus, whose one orbit is the whole. */
  static MatrixSet torus(int side) {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      int[] neighbours = {node - node % side + (node + 1) % side, (node + side) % (side * side)};
      for (int k = 0; k < 2; k++) {
        links.add(new Link(k, node, neighbours[k], Value.ONE));
        links.add(new Link(k, neighbours[k], node, Value.ONE));
      }
    }
    return SparseSamples.shuffled(2, side * side, links, new Random(side));
  }

  /** Paley's strongly regular graph, for a prime that is 1 modulo 4, with one link taken away. */
  static MatrixSet nearlyPaley(int prime) {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < prime; node++) {
      for (int root = 1; 2 * root < prime; root++) {
        int other = (node + root * root) % prime;
        if (Math.max(node, other) > 1) {
          links.add(new Link(0, other, node, Value.ONE));
        }
      }
    }
    return SparseSamples.shuffled(1, prime, links, new Random(prime));
  }

  /**
   * Random matrices, summed over a random group. That acts on a few points, on their ordered pairs
   * with the sign of each permutation, and on the points again. Then each coordinate gets a phase.
   */
  static MatrixSet planted(Random random, boolean hermitian, boolean complex) {
    int points = 3 + random.nextInt(2);
    List<List<Integer>> group = group(points, random);
    int n = points * (points + 2);
    Value[] phases = {Value.ONE, Value.of(-1), Value.I, Value.I.times(Value.of(-1))};
    int[] gauge = random.ints(n, 0, complex ? 4 : 2).toArray();
    List<Link> links = new ArrayList<>();
    for (int term = 0; term < 2 * n; term++) {
      int i = term % n;
      int j = term < n ? (i + 1) % n : random.nextInt(n);
      Value weight = Value.of(1 + random.nextInt(3)).times(phases[random.nextInt(complex ? 4 : 2)]);
      for (List<Integer> g : group) {
        int row = image(g, i);
        int column = image(g, j);
        Value entry =
            weight
                .times(Value.of(sign(g, i) * sign(g, j)))
                .times(phases[gauge[row]])
                .dividedBy(phases[gauge[column]]);
        links.add(new Link(term % 2, row, column, entry));
        if (hermitian) {
          Value conjugate =
              Value.of((long) entry.real())
                  .minus(Value.I.times(Value.of((long) entry.imaginary())));
          links.add(new Link(term % 2, column, row, conjugate));
        }
      }
    }
    return SparseSamples.shuffled(2, n, links, random);
  }

  /** A direct sum of copies, in random order and with random signs. */
  static MatrixSet repeated(MatrixSet set, int copies, Random random) {
    int n = set.dimension();
    int[] signs = random.ints(copies * n, 0, 2).map(bit -> 1 - 2 * bit).toArray();
    List<Link> links = new ArrayList<>();
    for (int term = 0; term < copies * set.count(); term++) {
      int k = term % set.count();
      int start = term / set.count() * n;
      Matrix matrix = set.matrices().get(k);
      matrix.forEachNonZero(
          (i, j) -> {
            Value sign = Value.of(signs[start + i] * signs[start + j]);
            links.add(new Link(k, start + i, start + j, matrix.get(i, j).times(sign)));
          });
    }
    return SparseSamples.shuffled(set.count(), copies * n, links, random);
  }

  private static List<List<Integer>> group(int points, Random random) {
    List<Integer> identity = IntStream.range(0, points).boxed().toList();
    List<List<Integer>> generators = new ArrayList<>();
    while (generators.size() < 2) {
      List<Integer> shuffled = new ArrayList<>(identity);
      Collections.shuffle(shuffled, random);
      if (!shuffled.equals(identity)) {
        generators.add(shuffled);
      }
    }
    List<List<Integer>> elements = new ArrayList<>(List.of(identity));
    for (int k = 0; k < elements.size(); k++) {
      for (List<Integer> generator : generators) {
        List<Integer> product = elements.get(k).stream().map(generator::get).toList();
        if (!elements.contains(product)) {
          elements.add(product);
        }
      }
    }
    return elements;
  }

  private static int image(List<Integer> g, int coordinate) {
    int points = g.size();
    int first = coordinate / points;
    return (first < points ? g.get(first) : first) * points + g.get(coordinate % points);
  }

  private static int sign(List<Integer> g, int coordinate) {
    int sign = 1;
    for (int i = 0; i < g.size() && coordinate < g.size() * g.size(); i++) {
      for (int j = 0; j < i; j++) {
        sign *= g.get(j) > g.get(i) ? -1 : 1;
      }
    }
    return sign;
  }
}
