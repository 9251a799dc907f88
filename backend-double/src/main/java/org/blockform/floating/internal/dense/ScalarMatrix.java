package org.blockform.floating.internal.dense;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A multiple of the identity. Shifts and products need no n² entries for it. */
public final class ScalarMatrix implements Entries {
  private final int rows;
  private final Complex value;

  /** Threads may race to write it, since they write the same. */
  private volatile @Nullable Dense written;

  public ScalarMatrix(int rows, Complex value) {
    Dense.requireFits(rows, rows);
    this.rows = rows;
    this.value = value;
  }

  public Complex value() {
    return value;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return rows;
  }

  @Override
  public ScalarMatrix times(Complex factor) {
    return new ScalarMatrix(rows, value.times(factor));
  }

  @Override
  public Dense dense() {
    Dense dense = written;
    if (dense == null) {
      dense = Dense.combination(List.of(this), new double[] {1});
      written = dense;
    }
    return dense;
  }

  @Override
  public boolean isReal() {
    return value.im() == 0;
  }

  /** Adds weight · this to a matrix that is still being made. */
  void addTo(Dense sum, double weight) {
    for (int k = 0; k < rows; k++) {
      sum.re[k * rows + k] += weight * value.re();
      if (!isReal()) {
        sum.im[k * rows + k] += weight * value.im();
      }
    }
  }
}
