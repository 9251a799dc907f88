package org.blockform.formats.internal.read.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.blockform.core.InvalidInputException;

/** Turns bytes into text: the encoding by its mark or its zero bytes, and one kind of line end. */
final class Decoding {
  private Decoding() {}

  static String text(byte[] bytes) {
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "this is neither text nor a known binary format; save it as CSV, .npz or .mat (-v7)");
    }
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    for (char end : "\f\u0085\u2028\u2029".toCharArray()) {
      text = text.replace(end, '\n');
    }
    text = text.replace('\u00A0', ' ');
    // Text that is copied from a README comes with its code fences.
    text = text.contains("```") ? text.replaceAll("(?m)^```\\w*+ *+$", "") : text;
    // Byte-order marks also occur inside files that were joined; DOS ends a file with Ctrl-Z.
    text = text.replace("\uFEFF", "").replace("\u200B", "");
    return text.endsWith("\032") ? text.substring(0, text.length() - 1) : text;
  }

  private static String decode(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (head.length() == 4 && (head.startsWith("\0\0") || head.endsWith("\0\0"))) {
      return new String(bytes, Charset.forName(head.startsWith("\0") ? "UTF-32BE" : "UTF-32LE"));
    } else if (head.startsWith("\376\377") || head.indexOf('\0') % 2 == 0) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    } else if (head.startsWith("\377\376") || head.indexOf('\0') > 0) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    String utf8 = new String(bytes, StandardCharsets.UTF_8);
    // Numbers are ASCII in every code page, so a wrong guess here can touch only labels.
    return utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(bytes, Charset.forName("windows-1252"));
  }
}
