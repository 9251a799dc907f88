package org.blockform.internal.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.FloatingInput;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.Classes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** Steps 5 to 9 of Algorithm C with the user's own commuting matrix. */
public final class Eigenspaces {
  /** Equal exact numbers may differ by this share, once they are rounded for sorting. */
  private static final double NEAR = 1e-12;

  private final Problem problem;
  private final FieldMatrix given;
  private final FieldMatrix prepared;
  private final Resolution resolution;

  /** The same for the matrix as it was given. */
  private final Resolution unscaled;

  /**
   * Checks that the matrix commutes.
   *
   * @throws InvalidInputException if it does not
   */
  public Eigenspaces(Matrix matrix, Problem problem) {
    this.problem = problem;
    int n = problem.inputs.dimension();
    if (matrix.rows() != n || matrix.columns() != n) {
      throw new InvalidInputException(
          "the commuting matrix is %dx%d, but the set's matrices are %dx%d"
              .formatted(matrix.rows(), matrix.columns(), n, n));
    }
    Input input;
    if (problem instanceof FloatingProblem floating) {
      FloatingInput scaled = new FloatingInput(matrix, "C", problem.inputs.storage(), false);
      input = scaled;
      resolution = new Resolution(floating.limits.budget(), floating.limits.maxProjector());
      unscaled = new Resolution(resolution.noise() * scaled.spread(1), resolution.maxCondition());
    } else {
      input = Input.exact(matrix, "C", problem.inputs.storage());
      resolution = new Resolution(0, 1);
      unscaled = resolution;
    }
    given = input.original();
    prepared = input.prepared();
    for (Input other : problem.inputs.constraining()) {
      FieldMatrix a = other.prepared();
      if (!problem.vanishes(a.times(prepared).minus(prepared.times(a)), Thresholds.COPY_SLACK)) {
        throw new InvalidInputException(
            "the commuting matrix does not commute with "
                + other.name()
                + "; leave it out to have one found");
      }
    }
  }

  /**
   * The form, with one block for each generalized eigenspace.
   *
   * @param finest a finest invertible form, to tell whether this one is too
   */
  public Verified form(Frame finest) {
    List<FieldMatrix> sections = new ArrayList<>();
    List<List<Frame.Block>> blocks = new ArrayList<>();
    for (PrimaryPart outer : prepared.primaryParts(Reach.OWN_FIELD, resolution)) {
      Span section = Spans.reduced(outer.space());
      List<FieldMatrix> parts = new ArrayList<>();
      if (outer.degree() > 1) {
        FieldMatrix restricted = section.coordinates().times(prepared.times(section.basis()));
        restricted
            .primaryParts(reach(), resolution)
            .forEach(part -> parts.add(part.space().basis()));
      }
      for (FieldMatrix part :
          parts.size() > 1 ? parts : List.of(problem.arithmetic().identity(section.dimension()))) {
        blocks.add(List.of(Frame.Block.unexamined(sections.size(), part, blocks.size())));
      }
      sections.add(section.basis());
    }
    try {
      Verified form = problem.verified(Frame.ascending(Form.INVERTIBLE, sections, blocks));
      return blocks.size() == finest.blocks().size() ? classified(form, finest) : form;
    } catch (Refuted refuted) {
      throw new NoAnswerException(
          "the eigenspaces of the commuting matrix do not split the set ("
              + refuted.getMessage()
              + "); try a looser --tolerance");
    }
  }

  /**
   * The eigenspaces as sums of the blocks of a finest form of the set with the matrix added, on
   * each of which it has one eigenvalue. A block that was not examined stays as it is.
   */
  public Gathered gathered(Verified joint) {
    Frame frame = joint.frame();
    Scalars<?> scalars = SparseArithmetic.over(problem.arithmetic()).scalars();
    NavigableMap<Double, List<Space>> byPosition = new TreeMap<>();
    List<Space> spaces = new ArrayList<>();
    double noise = Thresholds.COPY_SLACK * unscaled.noise();
    for (List<Integer> members : frame.classes()) {
      problem.progress().report("gathering eigenspaces", members.get(0), frame.blocks().size());
      boolean examined = frame.blocks().get(members.get(0)).isFinest();
      Space space =
          new Space(examined ? factor(joint.restriction(given, members.get(0)), reach()) : null);
      FieldMatrix factor = space.factor;
      if (factor != null) {
        double position = position(scalars, factor);
        double window = 2 * noise + NEAR * Math.abs(position);
        List<Space> near =
            byPosition.subMap(position - window, true, position + window, true).values().stream()
                .flatMap(List::stream)
                .filter(other -> other.has(factor, noise))
                .toList();
        space = near.isEmpty() ? space : near.get(0);
        if (near.isEmpty()) {
          byPosition.computeIfAbsent(position, unseen -> new ArrayList<>()).add(space);
        }
      }
      if (space.columns.isEmpty()) {
        spaces.add(space);
      }
      space.columns.addAll(Lists.transform(members, frame.sections()::get));
    }
    spaces.sort(Comparator.comparingInt(Space::dimension));
    List<FieldMatrix> sections =
        spaces.stream().map(space -> Matrices.beside(space.columns)).toList();
    return new Gathered(
        Frame.of(Form.INVERTIBLE, sections, Certificate.UNEXAMINED).behind(frame.outer()),
        spaces.stream()
            .map(space -> space.factor == null ? Value.symbol("unknown") : root(space.factor))
            .toList());
  }

  /** A candidate form, and an eigenvalue on each block. */
  public record Gathered(Frame frame, List<Value> eigenvalues) {}

  /** The blocks on which the matrix has one irreducible factor. */
  private static final class Space {
    final @Nullable FieldMatrix factor;
    final List<FieldMatrix> columns = new ArrayList<>();

    Space(@Nullable FieldMatrix factor) {
      this.factor = factor;
    }

    int dimension() {
      return columns.stream().mapToInt(FieldMatrix::columns).sum();
    }

    boolean has(FieldMatrix other, double noise) {
      return factor != null
          && factor.rows() == other.rows()
          && Allowance.norm(factor.minus(other)) <= noise;
    }
  }

  private static <T> double position(Scalars<T> scalars, FieldMatrix factor) {
    return scalars.position(scalars.kernels().entries(factor).get(0));
  }

  /** The first irreducible factor of a block; a scalar one need not be made dense. */
  private FieldMatrix factor(FieldMatrix block, Reach reach) {
    FieldMatrix corner = block.block(0, 0, 1, 1);
    boolean scalar = Allowance.norm(Matrices.shifted(block, corner)) <= unscaled.noise();
    return (scalar ? corner : block).primaryParts(reach, unscaled).iterator().next().factor();
  }

  /** An eigenvalue on one block; where the field has none, a symbol that describes it. */
  public Value eigenvalue(Frame frame, int block) {
    FieldMatrix columns = frame.columns(block);
    Reach reach =
        problem.arithmetic().fields().contains(Over.COMPLEX) ? Reach.COMPLEX : Reach.OWN_FIELD;
    return root(factor(Matrices.solve(columns, given.times(columns)), reach));
  }

  private static Value root(FieldMatrix factor) {
    return factor.rows() == 2
        ? factor.scaledBy(-1).toMatrix().get(0, 0)
        : Value.symbol(
            "a root of the polynomial with coefficients " + factor.transpose().toMatrix());
  }

  /** With as many blocks as the finest form, each block is indecomposable and can be classified. */
  private Verified classified(Verified form, Frame finest) throws Refuted {
    Optional<Certificate> doubted =
        finest.blocks().stream()
            .map(Frame.Block::certificate)
            .filter(each -> !each.isProof())
            .findFirst();
    List<Summand> summands = new ArrayList<>();
    for (FieldMatrix columns : form.frame().columns()) {
      Action action = form.action(summands.size());
      summands.add(new Summand(action, List.of(columns), Certificate.overOwnField(action)));
    }
    Splitter splitter = problem.splitter();
    if (finest.classes().size() < summands.size()) {
      summands = Classes.merged(summands, splitter);
    }
    List<List<Frame.Block>> classes = new ArrayList<>();
    for (Summand summand : summands) {
      BlockType type =
          problem.over() == Over.REAL
              ? splitter.extend(summand.action(), summand.certificate()).get(0).type()
              : BlockType.REAL;
      int label = classes.size();
      Certificate certificate = doubted.orElse(summand.certificate());
      classes.add(
          summand.copies().stream()
              .map(copy -> new Frame.Block(0, copy, label, certificate, type))
              .toList());
    }
    List<FieldMatrix> whole = List.of(problem.arithmetic().identity(problem.inputs.dimension()));
    return problem.verified(Frame.ascending(Form.INVERTIBLE, whole, classes));
  }

  private Reach reach() {
    Over over = problem.over();
    return over == Over.COMPLEX ? Reach.COMPLEX : over == Over.REAL ? Reach.REAL : Reach.OWN_FIELD;
  }
}
