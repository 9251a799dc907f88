package org.blockform.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.blockform.spi.Backends;

/** The backends on the class path, with the reason where one cannot run. */
final class BackendsReport {
  private BackendsReport() {}

  static String of(boolean json) {
    List<Backends.Status> statuses = Backends.statuses();
    return json ? json(statuses) : text(statuses);
  }

  static String text(List<Backends.Status> statuses) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("backend", "status", "details")));
    for (Backends.Status status : statuses) {
      rows.add(
          List.of(
              status.name(),
              status.problem().isEmpty() ? "available" : "unavailable",
              status.problem().orElse(status.description())));
    }
    Page page = new Page();
    page.table(rows);
    return page.toString();
  }

  static String json(List<Backends.Status> statuses) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("format", 1);
      json.writeArrayFieldStart("backends");
      for (Backends.Status status : statuses) {
        json.writeStartObject();
        json.writeStringField("name", status.name());
        json.writeStringField("description", status.description());
        json.writeBooleanField("available", status.problem().isEmpty());
        if (status.problem().isPresent()) {
          json.writeStringField("reason", status.problem().get());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}
