package org.blockform.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.formats.internal.network.Clusters;
import org.blockform.formats.internal.network.Laplacian;
import org.blockform.formats.internal.network.Supports;
import org.blockform.formats.internal.read.network.ClusterReader;
import org.blockform.formats.internal.read.network.EdgeLists;
import org.blockform.formats.internal.read.network.NodeNames;
import org.blockform.formats.internal.read.saved.SavedNodes;
import org.blockform.formats.internal.read.source.Source;

/**
 * Matrices whose rows are named nodes, and perhaps a cluster for each node. Node u acts on node v
 * with the weight A[v][u]. Immutable.
 *
 * <pre>{@code
 * Network network =
 *     Network.read(List.of(Path.of("edges.txt")), Network.Kind.UNDIRECTED).withEquitableClusters();
 * BlockForm form = Blockform.of(network.matrices()).diagonalize();
 * System.out.println(network.supports(form));
 * }</pre>
 *
 * <p>Every failure is an {@link InvalidInputException} that gives the file, the place, the cause
 * and the cure.
 */
public final class Network {
  private final MatrixSet layers;
  private final List<String> nodes;
  private final boolean named;
  private final Clusters clusters;
  private final Coupling coupling;

  /** How a line {@code u v} of an edge list is meant. */
  public enum Kind {
    /** Each acts on the other. A link that is listed both ways counts once. */
    UNDIRECTED,
    /** u acts on v. */
    DIRECTED
  }

  /** What becomes of a link that is listed again in the same direction. */
  public enum Repeats {
    /** It counts once, and must have the same weight. */
    ONCE,
    /** It adds its weight. */
    SUM
  }

  /** How the links make the matrices. */
  public enum Coupling {
    /** A[v][u] is the weight with which u acts on v. */
    ADJACENCY,
    /** D − A, with the row sums of A in the diagonal matrix D. */
    LAPLACIAN
  }

  private Network(MatrixSet layers, List<String> nodes, boolean named, Clusters clusters) {
    this(layers, nodes, named, clusters, Coupling.ADJACENCY);
  }

  private Network(
      MatrixSet layers, List<String> nodes, boolean named, Clusters clusters, Coupling coupling) {
    this.coupling = coupling;
    long prime =
        layers.modulus().isPresent()
            ? FiniteField.of(layers.modulus().getAsLong()).prime()
            : Long.MAX_VALUE;
    if (clusters.names().size() > prime) {
      throw new InvalidInputException(
          "one matrix cannot tell "
              + clusters.names().size()
              + " clusters apart modulo "
              + prime
              + "; take a larger prime");
    }
    this.layers = layers;
    this.nodes = nodes;
    this.named = named;
    this.clusters = clusters;
  }

  /**
   * {@return the network of some matrices, with the nodes 1…n}
   *
   * @param matrices one for each kind of link
   */
  public static Network of(MatrixSet matrices) {
    List<String> numbers =
        IntStream.rangeClosed(1, matrices.dimension()).mapToObj(Integer::toString).toList();
    return new Network(matrices, numbers, false, Clusters.NONE);
  }

  /**
   * {@return the network of some edge lists, with one sparse matrix for each}
   *
   * @param files at least one, with a line {@code u v} or {@code u v weight} for each link
   * @param kind how the lines are meant
   */
  public static Network read(List<Path> files, Kind kind) {
    return read(files, kind, Repeats.ONCE);
  }

  /**
   * {@return the same, with a rule for links that are listed again}
   *
   * @param files at least one
   * @param kind how the lines are meant
   * @param repeats that rule
   */
  public static Network read(List<Path> files, Kind kind, Repeats repeats) {
    return ofLinks(files.stream().map(Source::of).toList(), kind, repeats);
  }

  /**
   * {@return the network of an edge list in a stream, which is read to its end and left open}
   *
   * @param stream a line {@code u v} or {@code u v weight} for each link
   * @param name stands for the stream in messages
   * @param kind how the lines are meant
   */
  public static Network read(InputStream stream, String name, Kind kind) {
    return read(stream, name, kind, Repeats.ONCE);
  }

  /**
   * {@return the same, with a rule for links that are listed again}
   *
   * @param stream a line for each link
   * @param name stands for the stream in messages
   * @param kind how the lines are meant
   * @param repeats that rule
   */
  public static Network read(InputStream stream, String name, Kind kind, Repeats repeats) {
    return ofLinks(List.of(Source.of(stream, name)), kind, repeats);
  }

  private static Network ofLinks(List<Source> sources, Kind kind, Repeats repeats) {
    EdgeLists lists = EdgeLists.read(sources, kind == Kind.DIRECTED, repeats == Repeats.SUM);
    return new Network(lists.matrices(), lists.nodes(), true, Clusters.NONE);
  }

  /**
   * {@return this, with its weights read modulo a prime}
   *
   * @param prime at least the number of clusters
   */
  public Network modulo(long prime) {
    return new Network(layers.modulo(prime), nodes, named, clusters, coupling);
  }

  /**
   * {@return this, with other {@link #matrices} of its links} The clusters stay those of A.
   *
   * @param chosen the adjacency matrices A, or their Laplacians
   */
  public Network withCoupling(Coupling chosen) {
    return new Network(layers, nodes, named, clusters, chosen);
  }

  /**
   * {@return this, with the coarsest equitable partition as its clusters} The nodes of one cluster
   * then receive the same total weight from each cluster, in every matrix. Sums of integers must
   * agree exactly, and others up to rounding.
   */
  public Network withEquitableClusters() {
    return new Network(layers, nodes, named, Clusters.equitable(layers), coupling);
  }

  /**
   * {@return this, with the clusters of a file} A node that no edge list has is added, without
   * links.
   *
   * @param file a line {@code node cluster} for each node, or one label a line in the order of
   *     {@link #nodes}
   */
  public Network withClusters(Path file) {
    return withClusters(Source.of(file));
  }

  /**
   * {@return this, with the clusters of a stream, which is read to its end and left open}
   *
   * @param stream as a file for {@link #withClusters(Path)}
   * @param name stands for the stream in messages
   */
  public Network withClusters(InputStream stream, String name) {
    return withClusters(Source.of(stream, name));
  }

  private Network withClusters(Source file) {
    ClusterReader.Labelled read = file.read(source -> ClusterReader.read(source, nodes, named));
    int[] places =
        read.nodes().size() == nodes.size()
            ? IntStream.range(0, nodes.size()).toArray()
            : NodeNames.places(read.nodes());
    int added = places.length - nodes.size();
    MatrixSet grown = added == 0 ? layers : moved(places);
    Clusters given = Clusters.labelled(NodeNames.inOrder(read.labels(), places));
    List<String> remarks = new ArrayList<>(layers.notes());
    if (added > 0) {
      remarks.add(
          file.name() + " adds " + added + (added == 1 ? " node" : " nodes") + " without links");
    }
    if (given.areUneven(grown)) {
      remarks.add(
          "the clusters are not equitable: nodes of one cluster receive different total weights");
    }
    return new Network(
        grown.withNotes(remarks), NodeNames.inOrder(read.nodes(), places), named, given, coupling);
  }

  /**
   * {@return this, with other names for its nodes}
   *
   * @param names one for each row
   */
  public Network withNodes(List<String> names) {
    if (names.size() != nodes.size()) {
      throw new InvalidInputException(nodes.size() + " nodes have " + names.size() + " names");
    }
    return new Network(layers, List.copyOf(names), true, clusters, coupling);
  }

  /**
   * {@return the matrices of the links, and then the diagonal matrix of {@link #clusters}, if any}
   */
  public MatrixSet matrices() {
    MatrixSet links = coupling == Coupling.LAPLACIAN ? laplacians() : layers;
    if (clusters.names().isEmpty()) {
      return links;
    }
    MatrixSet diagonal = MatrixSet.of(List.of(clusters.diagonal()), List.of("clusters"));
    return MatrixFiles.join(List.of(links, diagonal)).withNotes(links.notes());
  }

  private MatrixSet laplacians() {
    List<String> notes = new ArrayList<>(layers.notes());
    notes.add("each matrix is the Laplacian D - A");
    MatrixSet set =
        MatrixSet.of(layers.matrices().stream().map(Laplacian::of).toList(), layers.names())
            .withNotes(notes);
    return layers.modulus().isPresent() ? set.modulo(layers.modulus().getAsLong()) : set;
  }

  /** {@return the name of each row} Integers ascend; other names are in order of appearance. */
  public List<String> nodes() {
    return nodes;
  }

  /** {@return the cluster of each node, numbered from 0 as they appear; empty without clusters} */
  public List<Integer> clusters() {
    return clusters.numbers();
  }

  /** {@return the label that each cluster has in its file, or else its number} */
  public List<String> clusterNames() {
    return clusters.names();
  }

  /**
   * {@return for each class of blocks, the clusters on which it lives, ascending} These lose
   * synchrony together. The list is empty without clusters, and for a triangular form by an
   * invertible S, whose columns may reach into the clusters of earlier blocks.
   *
   * @param form a form of {@link #matrices}
   */
  public List<List<Integer>> supports(BlockForm form) {
    checkSize(form);
    boolean mixed = form.form() == Form.TRIANGULAR && form.by() == By.INVERTIBLE;
    return mixed || clusters.names().isEmpty() ? List.of() : Supports.of(form, clusters.numbers());
  }

  /**
   * {@return how a saved result disagrees with these nodes or clusters, if it does}
   *
   * @param result a {@code .json} file; what it does not hold cannot disagree
   */
  public Optional<String> conflictWith(Path result) {
    return Source.of(result).read(source -> SavedNodes.conflict(source, nodes, clusters.numbers()));
  }

  void checkSize(Result result) {
    if (result.input().dimension() != nodes.size()) {
      throw new InvalidInputException("the result is not about this network: the sizes differ");
    }
  }

  /** The layers, with each node in a new place among more. */
  private MatrixSet moved(int[] places) {
    List<Matrix> matrices = new ArrayList<>();
    for (Matrix layer : layers.matrices()) {
      Matrix.SparseBuilder builder = Matrix.sparse(places.length, places.length);
      layer.forEachNonZero((v, u) -> builder.add(places[v], places[u], layer.get(v, u)));
      matrices.add(builder.build());
    }
    MatrixSet set = MatrixSet.of(matrices, layers.names());
    return layers.modulus().isPresent() ? set.modulo(layers.modulus().getAsLong()) : set;
  }
}
