package org.blockform.lapack.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;

class LapackBackendTest {
  @Test
  void isPreferredWhereLoadingPays() {
    assertEquals(List.of("double", "lapack"), preferred(9));
    assertEquals(List.of("lapack", "double"), preferred(300));
  }

  @Test
  void givesTheReasonIfTheLibraryIsMissing() throws IOException, ReflectiveOperationException {
    List<URL> kept = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!new File(entry).getName().startsWith("openblas")) {
        kept.add(new File(entry).toURI().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(LapackBackend.class.getName());
      Object problem = type.getMethod("problem").invoke(type.getConstructor().newInstance());
      assertTrue(problem.toString().contains("did not load"), problem.toString());
    }
  }

  private static List<String> preferred(int size) {
    MatrixSet input = MatrixSet.of(Matrix.sparse(size, size).build());
    return Backends.preferredFor(input).stream().map(Backend::name).toList();
  }
}
