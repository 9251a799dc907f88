package org.blockform.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;

/** The soak counts its cases, and names failures so that they can be replayed. */
class SoakTest {
  private static final Backend SOUND = Backends.named("modular");

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @Test
  void countsTheCasesThatApply() throws Exception {
    assertEquals(0, soak(SOUND, "0", "5", "modular:3", "1.2,6.2"));
    assertTrue(
        text().contains("40 cases {modular:3=40} with the seeds 5 to 5: 0 failures"), text());
  }

  @Test
  void replaysAFailure() throws Exception {
    Backend broken = Tampered.backend(SOUND, "negate", call -> call.arguments()[0]);
    assertEquals(1, soak(broken, "0", "7", "all", "1.2"));
    String first = text();
    assertTrue(first.contains("failed: tck/soak 0 7 modular:3 1.2"), first);
    printed.reset();
    assertEquals(1, soak(broken, "0", "7", "modular:3", "1.2"));
    String counterexample = text().substring(0, text().indexOf("Replay:"));
    assertTrue(counterexample.startsWith("Rule 1.2 ") && first.contains(counterexample), text());
  }

  @Test
  void refusesBadUsage() throws Exception {
    assertEquals(2, soak(SOUND));
    assertEquals(2, soak(SOUND, "soon"));
    assertEquals(2, soak(SOUND, "0", "1", "modular:5"));
    assertEquals(2, soak(SOUND, "0", "1", "all", "99"));
  }

  private int soak(Backend backend, String... arguments) throws Exception {
    PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
    return Soak.run(out, Candidate.of(backend), arguments);
  }

  private String text() {
    return printed.toString(StandardCharsets.UTF_8);
  }
}
