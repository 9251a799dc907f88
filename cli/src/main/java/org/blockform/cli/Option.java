package org.blockform.cli;

import java.util.List;
import org.blockform.By;
import org.blockform.core.Over;
import org.blockform.formats.Network;

/** Every option, with its help text. One without a label is a switch. */
enum Option {
  BY("--by", "KIND", "The kind of S: unitary or invertible."),
  COMMUTING(
      "--commuting",
      "FILE",
      "Split by the generalized eigenspaces of this matrix, which must commute with the set."),
  SIZES(
      "--sizes",
      "LIST",
      "Fit blocks of these sizes by least squares, with a unitary S: 8x4,3 is four of size 8 and one of size 3."),
  DIMENSION("--dimension", "D", "List only the subspaces of this dimension."),
  HERMITIAN("--hermitian", "", "Only the Hermitian matrices, as a real vector space."),
  MATRICES(
      "--matrices",
      "A,B",
      "Take only these matrices or variables. Of a script, only what they depend on must be understood."),
  ROWS("--rows", "", "The matrices act on rows, as in GAP and Magma, and are transposed."),
  COUPLING(
      "--coupling",
      "KIND",
      "adjacency (default), or laplacian: each matrix A of a network becomes D - A, with its row sums in D."),
  REPEATS(
      "--repeats",
      "RULE",
      "A link that is listed again counts once (default), or with sum adds its weight."),
  GRAPH(
      "--graph",
      "KIND",
      "The files are edge lists, undirected or directed: a line 'u v' or 'u v weight' for each link."),
  CLUSTERS(
      "--clusters",
      "FILE",
      "Add the diagonal matrix of a network's clusters to the set. auto takes the coarsest equitable"
          + " partition; a file has a line 'node cluster' for each node, or one cluster a line."),
  SPARSE("--sparse", "", "Save S and the transformed matrices sparse."),
  FACTORED("--factored", "", "Save S as a product of sparse factors, and no transformed matrices."),
  LARGEST(
      "--largest",
      "M",
      "Give no dense work to a part above size M; it stays one block. By default, what fits the heap."),
  BACKEND(
      "--backend",
      "NAME",
      "auto (default), exact, modular, double, lapack or a plugged-in name. auto takes exact for"
          + " small input without decimals, else the fastest floating backend."),
  OVER("--over", "FIELD", "The field of S: complex (default), real or rational."),
  MODULUS("--modulus", "Q", "Work over GF(Q), for a prime or a prime power up to 65536."),
  SET("--set", "NAME=VALUE", "Give a parameter a value, as in q=E(3). Repeatable."),
  TOLERANCE("--tolerance", "T", "The relative tolerance in floating point; default 1e-10."),
  SEED("--seed", "N", "The seed of the random choices; default 0."),
  DIGITS("--digits", "D", "Write exact results as decimals, correct to D digits."),
  EXPLAIN("--explain", "", "Show the steps behind the answer."),
  JSON("--json", "", "Print the report as one JSON object, and nothing else."),
  OUTPUT("-o --output", "FILE", "Save the result; the ending picks the format. Repeatable."),
  HELP("-h --help", "", "Show this help."),
  VERSION("-V --version", "", "Show the version.");

  private final String names;
  private final String label;
  private final String help;

  Option(String names, String label, String help) {
    this.names = names;
    this.label = label;
    this.help = help;
  }

  List<String> names() {
    return List.of(names.split(" ", -1));
  }

  String flag() {
    return names().get(0);
  }

  String label() {
    return label;
  }

  String help() {
    return help;
  }

  /** The values that the shell offers. */
  List<String> candidates() {
    return switch (this) {
      case BY -> Wording.lowerCase(By.values());
      case OVER -> Wording.lowerCase(Over.values());
      case COUPLING -> Wording.lowerCase(Network.Coupling.values());
      case REPEATS -> Wording.lowerCase(Network.Repeats.values());
      case GRAPH -> Wording.lowerCase(Network.Kind.values());
      case BACKEND -> List.of("auto", "exact", "modular", "double", "lapack");
      default -> List.of();
    };
  }
}
