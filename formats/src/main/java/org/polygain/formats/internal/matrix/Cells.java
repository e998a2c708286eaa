package org.polygain.formats.internal.matrix;

import java.util.regex.Pattern;
import org.polygain.formats.internal.io.Numbers;

/** The numbers in a table's cells, with either decimal mark and any grouping of thousands. */
final class Cells {
  /** Either a decimal or a thousand: 1,234 or 1.234. */
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[, ']\\d{3})++(?:\\.\\d++)?");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[. ']\\d{3})++(?:,\\d++)?");

  private Cells() {}

  /** Strips what spreadsheets put around a number, as in ="1", '1, and (1) or 1- for -1. */
  static String clean(String cell) {
    String text = Numbers.plain(cell).strip();
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    if (text.length() > 2 && text.startsWith("(") && text.endsWith(")")) {
      String inner = text.substring(1, text.length() - 1);
      return Character.isDigit(inner.charAt(0)) ? "-" + inner : text;
    }
    if (text.length() > 1 && text.endsWith("-") && Character.isDigit(text.charAt(0))) {
      return "-" + text.substring(0, text.length() - 1);
    }
    boolean quoted = text.length() > 2 && text.startsWith("'") && text.endsWith("'");
    return text.startsWith("'") ? text.substring(1, text.length() - (quoted ? 1 : 0)) : text;
  }

  /** Returns a cell's value under a decimal mark, or NaN. */
  static double value(String cell, char mark) {
    char other = mark == '.' ? ',' : '.';
    String digits = cell;
    if (cell.indexOf(other) >= 0 || cell.indexOf(' ') >= 0 || cell.indexOf('\'') >= 0) {
      if (!(mark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(cell).matches()) {
        return Double.NaN;
      }
      digits = cell.replaceAll("[ '" + other + "]", "");
    }
    return Numbers.parse(digits.replace(mark, '.'));
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(value(cell, '.')) || !Double.isNaN(value(cell, ','));
  }

  /** Returns whether a cell has two values, one under each decimal mark. */
  static boolean isAmbiguous(String cell) {
    return cell.length() <= 8 && EITHER.matcher(cell).matches();
  }

  /** Returns the one decimal mark under which a cell is a number, or 0. */
  static char provenMark(String cell) {
    boolean point = !Double.isNaN(value(cell, '.'));
    boolean comma = !Double.isNaN(value(cell, ','));
    return point == comma ? 0 : point ? '.' : ',';
  }
}
