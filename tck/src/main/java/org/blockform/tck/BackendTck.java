package org.blockform.tck;

import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.Group;
import org.blockform.spi.Backend;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.rules.AgreementRules;
import org.blockform.tck.internal.rules.ClaimRules;
import org.blockform.tck.internal.rules.CommutantRules;
import org.blockform.tck.internal.rules.EliminationRules;
import org.blockform.tck.internal.rules.ExactRules;
import org.blockform.tck.internal.rules.ExplanationRules;
import org.blockform.tck.internal.rules.ExtensionRules;
import org.blockform.tck.internal.rules.ExtremeRules;
import org.blockform.tck.internal.rules.FieldRules;
import org.blockform.tck.internal.rules.FiniteFieldRules;
import org.blockform.tck.internal.rules.ForgeryRules;
import org.blockform.tck.internal.rules.MatrixRules;
import org.blockform.tck.internal.rules.MixedFieldRules;
import org.blockform.tck.internal.rules.NoiseRules;
import org.blockform.tck.internal.rules.NumericsRules;
import org.blockform.tck.internal.rules.OddMatrixRules;
import org.blockform.tck.internal.rules.PaperRules;
import org.blockform.tck.internal.rules.PrimaryRules;
import org.blockform.tck.internal.rules.RecoveryRules;
import org.blockform.tck.internal.rules.RouteRules;
import org.blockform.tck.internal.rules.SparseRules;
import org.blockform.tck.internal.rules.StabilityRules;
import org.blockform.tck.internal.rules.SubspaceRules;

/**
 * The rules for a backend, as jqwik properties. Subclass it among your tests:
 *
 * <pre>{@code
 * class MyBackendTest extends BackendTck {
 *   protected Backend backend() {
 *     return new MyBackend();
 *   }
 * }
 * }</pre>
 *
 * <p>The rules are numbered by chapter:
 *
 * <ol>
 *   <li>the backend and its field;
 *   <li>matrices;
 *   <li>span, kernel, solve and primary parts;
 *   <li>floating-point operations;
 *   <li>embeddings and modular images;
 *   <li>planted block forms are recovered;
 *   <li>answers are repeatable, safe for threads, and can be interrupted;
 *   <li>noise, scale and conditioning;
 *   <li>saved results;
 *   <li>subspaces, the commutant, equivalence and explanations;
 *   <li>the paper's examples;
 *   <li>sets that are not semisimple;
 *   <li>sets that mislead: mixed fields, one odd matrix among many, extreme entries;
 *   <li>answers that must agree with each other.
 * </ol>
 *
 * <p>A failure names its rule, and gives a shrunk counterexample and the seed. A rule for a
 * capability that the backend does not declare is reported as aborted, with "not covered".
 *
 * <p>The system property {@code blockform.tck.seed} (default 0) picks other random cases, {@code
 * blockform.tck.rules} lists the rules or chapters to run, as in {@code 3,6.1}, and {@code
 * blockform.tck.sets} asks for that many planted sets.
 *
 * <p>Results are checked in arithmetic of the suite's own: complex numbers of 320 bits, in which a
 * symbol stands for a fixed random number, or a prime field. So the backend's field must lie in one
 * of these. Later versions may add rules.
 */
public abstract class BackendTck {
  /** Creates the suite. */
  protected BackendTck() {}

  /** {@return the backend to test} */
  protected abstract Backend backend();

  /**
   * {@return the order of the finite field over which all input is read; by default none} For a
   * prime power q, give {@code Z(q)} among the {@link #sampleEntries}.
   */
  protected OptionalLong modulus() {
    return OptionalLong.empty();
  }

  /**
   * {@return numbers of the field, not zero, to use as entries, such as {@code "t+1"}} Fractions
   * are always used, and {@code i} where the backend offers the complex numbers.
   */
  protected List<String> sampleEntries() {
    return List.of();
  }

  /** {@return how many random cases a cheap rule tries, by default 40; costly ones try fewer} */
  protected int tries() {
    return 40;
  }

  /** {@return the size of the usual planted sets, at least 4; by default 9} Some are larger. */
  protected int maxDimension() {
    return 9;
  }

  private Subject subject() {
    return new Subject(backend(), modulus(), sampleEntries(), tries(), maxDimension());
  }

  @Group
  final class Fields extends FieldRules {
    Fields() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Matrices extends MatrixRules {
    Matrices() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class SparseKernels extends SparseRules {
    SparseKernels() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Eliminations extends EliminationRules {
    Eliminations() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class PrimaryParts extends PrimaryRules {
    PrimaryParts() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class FloatingPoint extends NumericsRules {
    FloatingPoint() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class ExactNumbers extends ExactRules {
    ExactNumbers() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Recovery extends RecoveryRules {
    Recovery() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Stability extends StabilityRules {
    Stability() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Noise extends NoiseRules {
    Noise() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Claims extends ClaimRules {
    Claims() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class InvariantSubspaces extends SubspaceRules {
    InvariantSubspaces() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Commutants extends CommutantRules {
    Commutants() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Explanations extends ExplanationRules {
    Explanations() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Paper extends PaperRules {
    Paper() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Forgeries extends ForgeryRules {
    Forgeries() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class FiniteFields extends FiniteFieldRules {
    FiniteFields() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Extensions extends ExtensionRules {
    Extensions() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class MixedFields extends MixedFieldRules {
    MixedFields() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class OddMatrices extends OddMatrixRules {
    OddMatrices() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Extremes extends ExtremeRules {
    Extremes() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Agreement extends AgreementRules {
    Agreement() {
      super(BackendTck.this.subject());
    }
  }

  @Group
  final class Routes extends RouteRules {
    Routes() {
      super(BackendTck.this.subject());
    }
  }
}
