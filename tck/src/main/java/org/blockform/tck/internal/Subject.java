package org.blockform.tck.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.blockform.Blockform;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.tck.internal.oracle.Numbers;
import org.jspecify.annotations.Nullable;

/** The backend under test, with what its author says about it. */
public final class Subject {
  /** Stands for zero in the suite's own arithmetic, which has 96 digits. */
  public static final double EXACT = 1e-30;

  /** A backend of this name is not named in the calls, so that Blockform chooses one. */
  public static final String AUTOMATIC = "auto";

  private final Backend backend;
  private final OptionalLong modulus;
  private final List<Value> samples;
  private final int tries;
  private final int maxDimension;
  private final Arithmetic plain;
  private final Numbers numbers;

  public Subject(
      Backend backend, OptionalLong modulus, List<String> samples, int tries, int maxDimension) {
    if (tries < 1 || maxDimension < 4) {
      throw new IllegalArgumentException("tries() must be at least 1, maxDimension() at least 4");
    }
    this.backend = backend;
    this.modulus = modulus;
    this.samples = samples.stream().map(Value::parse).toList();
    this.tries = tries;
    this.maxDimension = maxDimension;
    this.plain = backend.open(withModulus(MatrixSet.of(new long[][] {{1}}), modulus));
    this.numbers =
        modulus.isPresent()
            ? Numbers.ofOrder(modulus.getAsLong())
            : Numbers.ofCharacteristic(plain.field().characteristic());
  }

  public Backend backend() {
    return backend;
  }

  public OptionalLong modulus() {
    return modulus;
  }

  int tries() {
    return tries;
  }

  public int maxDimension() {
    return maxDimension;
  }

  /** The suite's own arithmetic for this backend's numbers. */
  public Numbers numbers() {
    return numbers;
  }

  /** The backend's arithmetic for integer input. */
  public Arithmetic plain() {
    return plain;
  }

  public boolean has(Capability capability) {
    return capability.isDeclaredBy(plain);
  }

  /** The field of a call that names none; null is the backend's own. */
  public @Nullable Over defaultField() {
    return has(Capability.COMPLEX) ? Over.COMPLEX : null;
  }

  /** The relative error that a few well-conditioned operations may make. */
  public double precision() {
    return plain.numerics().map(numerics -> 1e5 * numerics.epsilon()).orElse(EXACT);
  }

  /** The relative size below which a direction counts as absent: between rounding and content. */
  public double threshold() {
    return plain.numerics().map(numerics -> Math.sqrt(numerics.epsilon())).orElse(EXACT);
  }

  /** The entries that the author supplied. */
  public List<Value> samples() {
    return samples;
  }

  /** The numbers by which integer entries may be multiplied; the first is 1. */
  public List<Value> units() {
    List<Value> units = new ArrayList<>(List.of(Value.ONE));
    if (has(Capability.COMPLEX)) {
      units.add(Value.I);
    }
    units.addAll(samples);
    return units;
  }

  public MatrixSet set(List<Matrix> matrices) {
    return withModulus(MatrixSet.of(matrices), modulus);
  }

  public Blockform on(List<Matrix> matrices) {
    Blockform call = Blockform.of(set(matrices));
    return isAutomatic() ? call : call.backend(backend);
  }

  /** Whether answers may be exact for one set and floating for the next. */
  public boolean isAutomatic() {
    return backend.name().equals(AUTOMATIC);
  }

  @Override
  public String toString() {
    return "the backend "
        + backend.name()
        + (modulus.isPresent() ? " modulo " + modulus.getAsLong() : "");
  }

  private static MatrixSet withModulus(MatrixSet set, OptionalLong modulus) {
    return modulus.isPresent() ? set.modulo(modulus.getAsLong()) : set;
  }
}
