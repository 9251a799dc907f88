package org.blockform.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.write.JsonResults;
import org.blockform.formats.internal.write.OutputFormat;
import org.blockform.formats.internal.write.Saving;

/**
 * A result with the choices for saving and reporting it. Without any, it does what {@link
 * ResultFiles} does. Immutable, so each choice returns a new object.
 *
 * <pre>{@code
 * ResultWriter.of(form).sparse().network(network).write(Path.of("result.npz"));
 * }</pre>
 */
public final class ResultWriter {
  private final Saving saving;

  private ResultWriter(Saving saving) {
    this.saving = saving;
  }

  /**
   * {@return a writer with no choice made}
   *
   * @param result any result
   */
  public static ResultWriter of(Result result) {
    return new ResultWriter(new Saving(result, Saving.Storage.DENSE, Optional.empty(), List.of()));
  }

  /** {@return this, saving the matrices sparse} That is implied where a dense S would not fit. */
  public ResultWriter sparse() {
    return saving.asked() == Saving.Storage.FACTORED ? this : as(Saving.Storage.SPARSE);
  }

  /**
   * {@return this, saving S as a product of sparse factors, and no transformed matrices} That is
   * implied where even a sparse S would not fit.
   */
  public ResultWriter factored() {
    return as(Saving.Storage.FACTORED);
  }

  /**
   * {@return this, with the nodes and clusters of a network}
   *
   * @param network the one whose matrices the result is about
   * @throws InvalidInputException if it has another size
   */
  public ResultWriter network(Network network) {
    network.checkSize(saving.result());
    return new ResultWriter(
        new Saving(saving.result(), saving.asked(), Optional.of(network), saving.notes()));
  }

  /**
   * {@return this, with notes that follow those of the result}
   *
   * @param notes sentences for a person to read
   */
  public ResultWriter notes(List<String> notes) {
    return new ResultWriter(
        new Saving(saving.result(), saving.asked(), saving.network(), List.copyOf(notes)));
  }

  /**
   * {@return where the result's size makes a file differ from what was asked, a sentence each}
   *
   * @param file only its ending counts
   */
  public List<String> departures(Path file) {
    return OutputFormat.departures(saving, file);
  }

  /**
   * Saves the result, whole or not at all. A file of that name is replaced.
   *
   * @param file its ending picks the format
   * @throws InvalidInputException if it cannot be written; names the file
   */
  public void write(Path file) {
    ResultFiles.checkWritable(file);
    OutputFormat.write(saving, file);
  }

  /**
   * {@return the bytes that {@link #write} would save}
   *
   * @param file only its ending counts
   * @throws InvalidInputException if the result cannot be saved so
   */
  public byte[] bytes(Path file) {
    return OutputFormat.bytes(saving, file);
  }

  /** {@return the report as one JSON object, without matrices and without a final line end} */
  public String report() {
    return JsonResults.report(saving, false);
  }

  /** {@return the {@linkplain #report report}, with an {@code explanation} for each block form} */
  public String explainedReport() {
    return JsonResults.report(saving, true);
  }

  private ResultWriter as(Saving.Storage storage) {
    return new ResultWriter(new Saving(saving.result(), storage, saving.network(), saving.notes()));
  }
}
