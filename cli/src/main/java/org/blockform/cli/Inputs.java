package org.blockform.cli;

import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.formats.Network;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.formats.internal.read.Formats;
import org.blockform.formats.internal.read.Joining;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

/** Reads the matrices that a command line names. */
final class Inputs {
  private static final String STANDARD_INPUT = "-";

  private final Console console;
  private final Attachments attached;
  private final Progress progress;
  private final Optional<Long> modulus;
  private final Optional<Network.Kind> graph;
  private final Optional<String> clusters;
  private final Optional<Network.Coupling> coupling;
  private final Network.Repeats repeats;
  private final Request request;
  final ParameterValues values;
  private boolean consumed;

  /** A set, with the network that it is of if the options make it one. */
  record Input(MatrixSet set, Optional<Network> network) {}

  Inputs(Console console, Progress progress, Arguments arguments) {
    this.console = console;
    attached = console.attachments();
    this.progress = progress;
    modulus = arguments.longInteger(Option.MODULUS);
    values = new ParameterValues(arguments);
    graph = arguments.graph();
    clusters = arguments.text(Option.CLUSTERS);
    coupling = arguments.coupling();
    repeats = arguments.repeats().orElse(Network.Repeats.ONCE);
    request = new Request(arguments.matrices(), arguments.has(Option.ROWS));
    if (graph.isPresent() && !request.equals(Request.ALL)) {
      throw new InvalidInputException(
          "--matrices and --rows are for files of matrices; leave them out with --graph");
    } else if (graph.isEmpty() && arguments.has(Option.REPEATS)) {
      throw new InvalidInputException("--repeats is for edge lists; give --graph too");
    }
  }

  static Path path(String name) {
    if (name.isEmpty()) {
      throw new InvalidInputException("a file name is empty; check for a variable that is not set");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(name + ": not a file name: " + e.getReason(), e);
    }
  }

  Input read(List<String> files) {
    if (graph.isEmpty() && clusters.isEmpty() && coupling.isEmpty() && attached.nodes().isEmpty()) {
      return new Input(readSet(files, request), Optional.empty());
    }
    Network network =
        graph.isPresent() ? readLinks(files, graph.get()) : Network.of(readSet(files, request));
    progress.begin("finding the clusters");
    Network clustered = clusters.map(name -> clustered(network, name)).orElse(network);
    Network named = attached.nodes().isEmpty() ? clustered : clustered.withNodes(attached.nodes());
    Network coupled = coupling.map(named::withCoupling).orElse(named);
    return new Input(coupled.matrices(), Optional.of(coupled));
  }

  private Network clustered(Network network, String name) {
    if (name.equals("auto")) {
      return network.withEquitableClusters();
    }
    return attached
        .text(name)
        .map(stream -> network.withClusters(stream, name))
        .orElseGet(() -> network.withClusters(path(name)));
  }

  private Network readLinks(List<String> files, Network.Kind kind) {
    progress.begin("reading");
    if (files.size() > 1 && files.contains(STANDARD_INPUT)) {
      throw new InvalidInputException("an edge list on standard input (-) must be the only one");
    }
    if (files.stream().anyMatch(attached::has)) {
      throw new InvalidInputException("--graph reads files of links; leave it out for matrices");
    }
    Network network =
        files.contains(STANDARD_INPUT)
            ? fromStandardInput((stream, name) -> Network.read(stream, name, kind, repeats))
            : Network.read(files.stream().map(Inputs::path).toList(), kind, repeats);
    return modulus.map(network::modulo).orElse(network);
  }

  private MatrixSet readSet(List<String> files, Request wanted) {
    progress.begin("reading");
    List<MatrixSet> sets = files.stream().map(file -> readOne(file, wanted)).toList();
    boolean onDisk = !files.contains(STANDARD_INPUT) && files.stream().noneMatch(attached::has);
    List<String> origins =
        onDisk
            ? files
            : IntStream.rangeClosed(1, files.size()).mapToObj(k -> "input " + k).toList();
    return reduced(Joining.join(sets, origins, wanted));
  }

  /** Reads a file that must hold exactly one matrix. */
  Matrix readMatrix(String file) {
    MatrixSet set = readSet(List.of(file), new Request(List.of(), request.rows()));
    if (set.count() != 1) {
      throw new InvalidInputException(
          file + " holds " + set.count() + " matrices, but --commuting takes a file with one");
    }
    return set.matrices().get(0);
  }

  /** A saved result, for {@code verify}. */
  Source saved(String file) {
    if (file.equals(STANDARD_INPUT)) {
      throw new InvalidInputException("the saved result must be a file, not standard input");
    }
    return attached
        .text(file)
        .map(stream -> Source.of(stream, file))
        .orElseGet(() -> Source.of(path(file)));
  }

  SemidefiniteProgram readProgram(String file) {
    progress.begin("reading");
    try {
      return file.equals(STANDARD_INPUT)
          ? SemidefiniteProgram.read(console.in(), "standard input")
          : SemidefiniteProgram.read(path(file));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage()
              + "\nAn output in .dat-s needs an input in SDPA sparse format, or SeDuMi data.",
          e);
    }
  }

  /** Applies --set, and --modulus, which must contain any field that the files name. */
  private MatrixSet reduced(MatrixSet read) {
    MatrixSet set = values.applyTo(read);
    if (modulus.isEmpty()) {
      return set;
    }
    long order = modulus.get();
    if (!FiniteField.of(order).contains(FiniteField.of(set.modulus().orElse(order)))) {
      throw new InvalidInputException(
          "the input is over GF(%d), but --modulus is %d; leave that option out, or give a field that contains it"
              .formatted(set.modulus().getAsLong(), order));
    }
    // The offers of --modulus have been taken.
    List<String> notes = set.notes().stream().filter(note -> !note.contains("--modulus")).toList();
    return set.modulo(order).withNotes(notes);
  }

  private MatrixSet readOne(String file, Request wanted) {
    return file.equals(STANDARD_INPUT)
        ? fromStandardInput((stream, name) -> Formats.read(Source.of(stream, name), wanted))
        : attached.set(file, wanted);
  }

  private <T> T fromStandardInput(BiFunction<InputStream, String, T> reader) {
    if (consumed) {
      throw new InvalidInputException("standard input (-) can be read only once");
    }
    consumed = true;
    progress.pause();
    T content = reader.apply(console.in(), "standard input");
    progress.begin("reading");
    return content;
  }
}
