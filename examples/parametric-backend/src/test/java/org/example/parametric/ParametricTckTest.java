package org.example.parametric;

import java.util.List;
import org.blockform.spi.Backend;
import org.blockform.tck.BackendTck;

class ParametricTckTest extends BackendTck {
  @Override
  protected Backend backend() {
    return new ParametricBackend();
  }

  @Override
  protected List<String> sampleEntries() {
    return List.of("t", "t+1", "1/(t-2)");
  }

  @Override
  protected int tries() {
    return 10;
  }

  @Override
  protected int maxDimension() {
    return 5;
  }
}
