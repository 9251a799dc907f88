package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Console console =
      new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);

  @Test
  void progressIsDrawnInPlaceAndErased() {
    try (Progress progress = new Progress(console)) {
      progress.progress("verifying", 3, 8);
      progress.draw();
    }
    assertTrue(err.toString(UTF_8).matches("(\rverifying 3/8 \\(\\d+ s\\))+\r +\r"), err::toString);
  }

  @Test
  void progressIsSilentWhileAPersonTypes() {
    try (Progress progress = new Progress(console)) {
      progress.pause();
      progress.draw();
    }
    assertEquals(0, err.size());
  }

  @Test
  void lackOfMemoryHasACure() {
    assertEquals(3, Failures.report(new IllegalStateException(new OutOfMemoryError()), console));
    assertTrue(err.toString(UTF_8).matches("(?s)blockform: out of memory.*-Xmx.*"));
  }

  @Test
  void aBugShowsNoStackTrace() {
    assertEquals(3, Failures.report(new StackOverflowError(), console));
    assertEquals(2, err.toString(UTF_8).lines().count());
    assertFalse(err.toString(UTF_8).contains("\tat "));
  }

  @Test
  void noAnswerIsStatusThree() {
    assertEquals(3, Failures.report(new NoAnswerException("try a looser tolerance"), console));
    assertEquals("blockform: try a looser tolerance\n", err.toString(UTF_8));
  }

  @Test
  void anInterruptEndsTheWorkWithoutAReport() {
    Thread.currentThread().interrupt();
    Run run;
    try {
      run = Run.of("analyze", Run.example("paper/sl2-9.json"));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(new Run(130, "", ""), run);
  }

  @Test
  void aReportThatCannotBeWrittenIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertEquals(
        2,
        Main.run(List.of("--help"), new Console(InputStream.nullInputStream(), full, err, false)));
    assertTrue(err.toString(UTF_8).contains("No space left"));
  }
}
