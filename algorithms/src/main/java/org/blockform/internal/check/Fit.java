package org.blockform.internal.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.blockform.Form;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Measures how well matrices keep a frame: first its sections, then the blocks within each, then
 * the copies. Floating sections are made orthonormal, so that no scale of S hides an error.
 */
public final class Fit {
  /**
   * Blocks are multiplied in panels of about so many entries: at full speed, in memory that is
   * reused.
   */
  private static final int PANEL = 1 << 20;

  /** Narrower strips of a triangular form would skip more entries, but multiply more slowly. */
  private static final int STRIP = 128;

  final Frame frame;
  final Sections sections;
  private final List<List<Integer>> repeated;
  private final BitSet copied = new BitSet();

  /**
   * Frobenius norms, and the diagonal blocks that were formed on the way.
   *
   * @param residual of what should vanish
   * @param mismatch the largest by which a copy differs from the first of its class
   * @param onSections by index, in the columns of {@link Sections}
   * @param onBlocks the same for the blocks
   */
  public record Deviation(
      double residual,
      double mismatch,
      Map<Integer, FieldMatrix> onSections,
      Map<Integer, FieldMatrix> onBlocks) {
    /** The smallest budget that allows this; NaN stays NaN, which no budget allows. */
    public double worst() {
      return Math.max(residual, mismatch / Allowance.COPY_SLACK);
    }
  }

  /** A floating frame must have one block in each section. */
  public Fit(Frame frame) {
    this.frame = frame;
    sections = new Sections(frame);
    repeated = frame.classes().stream().filter(members -> members.size() > 1).toList();
    repeated.forEach(members -> members.forEach(j -> copied.set(frame.blocks().get(j).section())));
  }

  /** The condition of a floating S with orthonormal blocks. */
  public double condition() {
    return frame.form() == Form.INVERTIBLE ? Matrices.condition(sections.whole()) : 1;
  }

  /** The smallest budget that all the matrices keep. */
  public double worst(List<FieldMatrix> matrices) {
    return matrices.stream().mapToDouble(matrix -> measure(matrix).worst()).max().orElse(0);
  }

  public Deviation measure(FieldMatrix matrix) {
    return measure(new Input.Rows(matrix, null));
  }

  /** The cost is in proportion to the rows that are not zero. */
  Deviation measure(Input.Rows matrix) {
    Map<Integer, FieldMatrix> onSections = new HashMap<>();
    double residual =
        sections.areFlag ? belowDiagonal(matrix, onSections) : offDiagonal(matrix, onSections);
    if (!sections.areExact) {
      return new Deviation(residual, mismatch(onSections), onSections, onSections);
    }
    Map<Integer, FieldMatrix> onBlocks = new HashMap<>();
    for (Frame.Block block : frame.blocks()) {
      FieldMatrix outer = Objects.requireNonNull(onSections.get(block.section()));
      Span span = sections.withinSection(onBlocks.size());
      FieldMatrix image = span == null ? outer : outer.times(span.basis());
      FieldMatrix inner = span == null ? outer : span.coordinates().times(image);
      residual += span == null ? 0 : Allowance.norm(image.minus(span.basis().times(inner)));
      onBlocks.put(onBlocks.size(), inner);
    }
    return new Deviation(residual, mismatch(onBlocks), onSections, onBlocks);
  }

  /** The norm of all AQ − QQ*AQ. */
  private double offDiagonal(Input.Rows matrix, Map<Integer, FieldMatrix> blocks) {
    int[] support = matrix.support();
    int n = matrix.entries().columns();
    FieldMatrix embedding =
        support == null ? null : Matrices.unitVectors(matrix.entries().arithmetic(), n, support);
    double residual = 0;
    for (int first = 0, end; first < sections.count(); first = end) {
      Interrupts.check();
      end = sections.endOfRun(first, sections.count(), PANEL / n);
      FieldMatrix columns = frame.outer().times(sections.columns(first, end));
      FieldMatrix images = matrix.entries().times(columns);
      for (int s = first; s < end; s++) {
        int left = sections.start(s) - sections.start(first);
        FieldMatrix q =
            frame.outer().factors().isEmpty()
                ? sections.columns(s, s + 1)
                : Matrices.columns(columns, left, sections.width(s));
        FieldMatrix image = Matrices.columns(images, left, sections.width(s));
        FieldMatrix outside;
        if (support == null || embedding == null) {
          FieldMatrix block = sections.coordinates(s, q, image);
          blocks.put(s, block);
          outside = image.minus(q.times(block));
        } else {
          FieldMatrix met = Matrices.rows(q, support);
          if (copied.get(s)) {
            blocks.put(s, met.adjointTimes(image));
          }
          outside = embedding.minus(q.times(met.adjoint())).times(image);
        }
        residual = Math.hypot(residual, Allowance.norm(outside));
      }
    }
    return residual;
  }

  /** Forms Q⁻¹AQ in strips, each from where its first section ends, or starts if that is needed. */
  private double belowDiagonal(Input.Rows matrix, Map<Integer, FieldMatrix> blocks) {
    int count = sections.count();
    int needed = isNeeded(count - 1) ? count : count - 1;
    double residual = 0;
    for (int first = 0, end; first < needed; first = end) {
      Interrupts.check();
      end = sections.endOfRun(first, needed, STRIP);
      int top = sections.start(isNeeded(first) ? first : first + 1);
      FieldMatrix images =
          matrix.entries().times(frame.outer().times(sections.columns(first, end)));
      FieldMatrix strip = sections.coordinatesFrom(top, images, matrix.support());
      for (int s = first; s < end; s++) {
        int left = sections.start(s) - sections.start(first);
        int width = sections.width(s);
        int below = sections.start(s + 1) - top;
        if (isNeeded(s)) {
          blocks.put(s, strip.block(below - width, left, width, width));
        }
        residual =
            Math.hypot(
                residual, Allowance.norm(strip.block(below, left, strip.rows() - below, width)));
      }
    }
    return residual;
  }

  private boolean isNeeded(int section) {
    return sections.areExact || copied.get(section);
  }

  /** ‖BⱼT − TB₁‖ for the map T of each copy, scaled to the norm of a unitary matrix. */
  private double mismatch(Map<Integer, FieldMatrix> blocks) {
    double worst = 0;
    for (List<Integer> members : repeated) {
      FieldMatrix first = Objects.requireNonNull(blocks.get(members.get(0)));
      for (int j : members.subList(1, members.size())) {
        FieldMatrix copy = Objects.requireNonNull(blocks.get(j));
        FieldMatrix map = sections.map(members.get(0), j);
        worst =
            Math.max(
                worst,
                map == null
                    ? Allowance.norm(copy.minus(first))
                    : Allowance.norm(copy.times(map).minus(map.times(first)))
                        * (Math.sqrt(map.rows()) / Allowance.norm(map)));
      }
    }
    return worst;
  }
}
