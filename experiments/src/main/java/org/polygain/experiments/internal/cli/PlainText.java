package org.polygain.experiments.internal.cli;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;

/** Makes text fit for a terminal of any code page. */
final class PlainText {
  private PlainText() {}

  /**
   * Spells out what a charset lacks. Control characters other than tabs and line feeds are spelled
   * out too, so that a name in a file cannot steer the terminal.
   */
  static String in(Charset charset, String text) {
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder plain = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int point = text.codePointAt(at);
      boolean shown =
          Character.isISOControl(point)
              ? point == '\n' || point == '\t'
              : point < 128 || encoder.canEncode(Character.toString(point));
      if (shown) {
        plain.appendCodePoint(point);
      } else {
        plain.append(spelling(point));
      }
    }
    return plain.toString();
  }

  private static String spelling(int point) {
    return switch (point) {
      case '\r' -> "";
      case 'γ' -> "gamma";
      case 'μ', 'µ' -> "mu";
      case 'σ' -> "sigma";
      case 'τ' -> "tau";
      case 'ω' -> "omega";
      case '∞' -> "inf";
      case '≤', '⪯' -> "<=";
      case '≥', '⪰' -> ">=";
      case '≠' -> "!=";
      case '≈' -> "~";
      case '±' -> "+/-";
      case '−', '–', '—' -> "-";
      case '·' -> "*";
      case '×' -> "x";
      case '…' -> "...";
      case '‘', '’' -> "'";
      case '“', '”' -> "\"";
      default -> String.format(Locale.ROOT, "<U+%04X>", point);
    };
  }
}
