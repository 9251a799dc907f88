package org.blockform.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.blockform.core.InvalidInputException;

/** Every command, with its operands, options and help text. */
enum Command {
  ANALYZE(
      "FILE...",
      "All three forms side by side, and which one to use.",
      "",
      "analyze examples/paper/diagonal-7b.json"),
  TRIANGULARIZE(
      "FILE...",
      "The finest block triangular form.",
      "S is unitary by default, where the field has such matrices.",
      "triangularize examples/paper/triangular-6.json --explain"),
  DIAGONALIZE(
      "FILE...",
      "The finest block diagonal form.",
      "S is unitary by default, where the field has such matrices. With -o reduced.dat-s, it"
          + " reduces the semidefinite program in FILE.",
      "diagonalize examples/paper/sl2-9.json --by invertible -o result.json"),
  SUBSPACES(
      "FILE...",
      "The common invariant subspaces.",
      "",
      "subspaces examples/paper/commuting-3.json --dimension 2"),
  COMMUTANT(
      "FILE...",
      "The matrices that commute with the set.",
      "",
      "commutant examples/paper/so4-6.json --hermitian"),
  EQUIVALENT(
      "FIRST SECOND",
      "Whether one S turns the first set into the second.",
      "S is invertible by default. The exit status is 1 if there is none.",
      "equivalent examples/spin-half.txt examples/spin-half-turned.txt --by unitary"),
  VERIFY(
      "RESULT.json FILE...",
      "Check a saved result against the matrices again.",
      "RESULT.json comes from analyze, triangularize or diagonalize with -o. The exit status is 1 if it does not hold.",
      "verify result.json examples/paper/sl2-9.json"),
  REDUCE(
      "PROGRAM",
      "A smaller semidefinite program with the same optimum.",
      "It finds symmetry that permutes the constraints, without being given a group. -o saves the result as SDPA (.dat-s) or SeDuMi data (.mat).",
      "reduce examples/programs/hamming.dat-s -o small.dat-s"),
  LIFT(
      "PROGRAM SOLUTION",
      "A solution of the reduced program, as one of the original.",
      "PROGRAM is the original; give the tolerance of reduce again. SOLUTION is in CSDP's format, or a .mat file with SeDuMi's x and y; so is the file of -o.",
      "lift examples/programs/hamming.dat-s examples/programs/reduced.sol -o full.sol"),
  BACKENDS("", "List the backends, and why one cannot run here.", "", "backends"),
  COMPLETION(
      "",
      "Print the completion script for bash and zsh.",
      "Load it with: source <(blockform completion)",
      "completion");

  private final String operands;
  private final String summary;
  private final String details;
  private final String example;

  Command(String operands, String summary, String details, String example) {
    this.operands = operands;
    this.summary = summary;
    this.details = details;
    this.example = example;
  }

  static Command named(String word) {
    List<String> names = Wording.lowerCase(values());
    if (names.contains(word)) {
      return values()[names.indexOf(word)];
    }
    boolean option = word.startsWith("-");
    String cause = (option ? "expected a command before '" : "unknown command '") + word + "'";
    String suggestion = option ? "" : Suggestions.sentence(word, names);
    throw new InvalidInputException(
        cause
            + (suggestion.isEmpty()
                ? "\nThe commands are: " + String.join(", ", names)
                : suggestion));
  }

  /** Whether it works on a semidefinite program, and not on a set of matrices. */
  boolean takesProgram() {
    return this == REDUCE || this == LIFT;
  }

  String word() {
    return Wording.lowerCase(this);
  }

  String operands() {
    return operands;
  }

  String summary() {
    return summary;
  }

  String details() {
    return details;
  }

  String example() {
    return "blockform " + example;
  }

  Set<Option> options() {
    Set<Option> options =
        switch (this) {
          case ANALYZE -> computing(Option.CLUSTERS);
          case TRIANGULARIZE -> computing(Option.CLUSTERS, Option.BY);
          case DIAGONALIZE -> computing(Option.CLUSTERS, Option.BY, Option.COMMUTING, Option.SIZES);
          case SUBSPACES -> computing(Option.CLUSTERS, Option.DIMENSION);
          case COMMUTANT -> computing(Option.CLUSTERS, Option.HERMITIAN);
          case EQUIVALENT -> computing(Option.BY);
          case VERIFY ->
              EnumSet.of(
                  Option.BACKEND,
                  Option.MODULUS,
                  Option.SET,
                  Option.SEED,
                  Option.JSON,
                  Option.OUTPUT,
                  Option.GRAPH,
                  Option.CLUSTERS);
          case REDUCE, LIFT ->
              EnumSet.of(Option.BACKEND, Option.TOLERANCE, Option.SEED, Option.JSON, Option.OUTPUT);
          case BACKENDS -> EnumSet.of(Option.JSON);
          case COMPLETION -> EnumSet.noneOf(Option.class);
        };
    if (options.contains(Option.GRAPH)) {
      options.addAll(EnumSet.range(Option.MATRICES, Option.REPEATS));
    }
    if (this == ANALYZE || this == TRIANGULARIZE || this == DIAGONALIZE) {
      options.addAll(List.of(Option.FACTORED, Option.LARGEST));
    }
    options.addAll(List.of(Option.HELP, Option.VERSION));
    return options;
  }

  void checkFiles(List<String> files) {
    int least = operands.isEmpty() ? 0 : operands.split(" ", -1).length;
    if (files.size() < least || (files.size() > least && !operands.endsWith("..."))) {
      throw new InvalidInputException(
          word()
              + " takes "
              + (least == 0 ? "no file" : operands)
              + ", but got "
              + (files.isEmpty() ? "no file" : Wording.count(files.size(), "file"))
              + "\nFor example: "
              + example());
    }
  }

  private static Set<Option> computing(Option... own) {
    Set<Option> options = EnumSet.range(Option.BACKEND, Option.OUTPUT);
    options.addAll(List.of(Option.GRAPH, Option.SPARSE));
    options.addAll(List.of(own));
    return options;
  }
}
