package org.blockform.internal.job;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;

/** Seeded sparse sets of the kinds that the sparse route tells apart, with shuffled coordinates. */
final class SparseSamples {
  private SparseSamples() {}

  /** An entry of a matrix. */
  record Link(int matrix, int row, int column, Value value) {}

  /** A form part by part, whatever the size of the set. */
  static BlockForm byParts(MatrixSet set, Options options, Form form, By by) {
    return Session.run(
        set, options, session -> PartsSearch.of(session).find(form, by).answer(session, form, by));
  }

  /** A small set; the kind goes by the seed. */
  static MatrixSet small(int seed) {
    Random random = new Random(seed * 7919L);
    return switch (seed % 6) {
      case 0 -> network(random, 3 + random.nextInt(4), false, 1);
      case 1 -> network(random, 3 + random.nextInt(4), true, 1);
      case 2 -> network(random, 2 + random.nextInt(3), random.nextBoolean(), 3);
      case 3 -> chain(random, 3 + random.nextInt(2));
      case 4 -> copies(random, false);
      default -> copies(random, true);
    };
  }

  /**
   * A random core with twigs: leaves, paths, forks, triangles and squares, in twos and threes. The
   * second matrix has a number for each role, so the partition is equitable if the weights are 1.
   */
  static MatrixSet network(Random random, int core, boolean directed, int weights) {
    List<Link> links = new ArrayList<>();
    List<Integer> roles = new ArrayList<>();
    List<int[]> edges = new ArrayList<>();
    int[][] twigs = {{-1, 0}, {-1, 0, 0, 1}, {-1, 0, 0, 1, 0, 2}, {-1, 0, -1, 1, 0, 1}};
    for (int node = 0; node < core; node++) {
      roles.add(node);
      edges.add(new int[] {node, (node + 1) % core});
      edges.add(new int[] {node, random.nextInt(core)});
    }
    for (int hub = 0; hub < core; hub += 2) {
      int kind = random.nextInt(twigs.length + 1);
      int[] twig =
          kind < twigs.length
              ? twigs[kind]
              : new int[] {-1, 0, -1, 1, -1, 2, -1, 3, 0, 1, 1, 2, 2, 3, 3, 0};
      for (int copy = kind < 2 ? 2 + random.nextInt(2) : 1 + random.nextInt(2); copy > 0; copy--) {
        int first = roles.size();
        for (int k = 0; k <= Arrays.stream(twig).max().orElseThrow(); k++) {
          roles.add(core + 2 * hub + (k > 0 && kind < 3 ? 1 : 0));
        }
        for (int k = 0; k < twig.length; k += 2) {
          edges.add(new int[] {twig[k] < 0 ? hub : first + twig[k], first + twig[k + 1]});
        }
      }
    }
    for (int[] edge : edges) {
      Value weight = Value.of(1 + random.nextInt(weights));
      links.add(new Link(0, edge[1], edge[0], weight));
      if (!directed || random.nextInt(3) > 0) {
        links.add(new Link(0, edge[0], edge[1], weight));
      }
    }
    for (int node = 0; node < roles.size(); node++) {
      links.add(new Link(1, node, node, Value.of(roles.get(node))));
    }
    return shuffled(2, roles.size(), links, random);
  }

  /** The exchanges of neighbours in a chain of spins 1/2. */
  static MatrixSet chain(Random random, int sites) {
    List<Link> links = new ArrayList<>();
    for (int bond = 0; bond + 1 < sites; bond++) {
      for (int state = 0; state < 1 << sites; state++) {
        boolean differ = ((state >> bond) & 1) != ((state >> (bond + 1)) & 1);
        links.add(new Link(bond, differ ? state ^ (3 << bond) : state, state, Value.ONE));
      }
    }
    return shuffled(sites - 1, 1 << sites, links, random);
  }

  /** A few small sets, each repeated with its coordinates rescaled, and perhaps with cells. */
  static MatrixSet copies(Random random, boolean complex) {
    List<Link> links = new ArrayList<>();
    boolean cells = random.nextBoolean();
    Value[] factors = {Value.ONE, Value.of(-1), complex ? Value.I : Value.of(2)};
    int n = 0;
    for (int kind = 0; kind < 3; kind++) {
      int size = 1 + random.nextInt(3);
      long[] entries = random.longs(2L * size * size, -1, 2).toArray();
      for (int copy = random.nextInt(3); copy >= 0; copy--, n += size) {
        int[] scales = random.ints(size, 0, factors.length).toArray();
        for (int k = 0; k < entries.length; k++) {
          int i = k % size;
          int j = k / size % size;
          Value entry =
              Value.of(entries[k]).times(factors[scales[i]]).dividedBy(factors[scales[j]]);
          links.add(new Link(k / (size * size), n + i, n + j, entry));
        }
        for (int i = 0; cells && i < size; i++) {
          links.add(new Link(2, n + i, n + i, Value.of(kind == 0 ? i / 2 : i)));
        }
      }
    }
    return shuffled(3, n, links, random);
  }

  static MatrixSet shuffled(int count, int n, List<Link> links, Random random) {
    List<Integer> places = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(places, random);
    List<Matrix.SparseBuilder> builders =
        Stream.generate(() -> Matrix.sparse(n, n)).limit(count).toList();
    for (Link link : links) {
      builders
          .get(link.matrix())
          .add(places.get(link.row()), places.get(link.column()), link.value());
    }
    return MatrixSet.of(builders.stream().map(Matrix.SparseBuilder::build).toList());
  }

  /** Each class as size, copies and type, sorted. */
  static List<String> structure(BlockForm form) {
    Multiset<Integer> copies = HashMultiset.create(form.classes());
    Map<Integer, String> classes = new HashMap<>();
    for (int j = 0; j < form.sizes().size(); j++) {
      int label = form.classes().get(j);
      String type = form.types().isEmpty() ? "" : " " + form.types().get(j);
      classes.put(label, form.sizes().get(j) + "x" + copies.count(label) + type);
    }
    return classes.values().stream().sorted().toList();
  }
}
