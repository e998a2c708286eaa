package org.polygain.formats.internal.document;

import java.util.regex.Pattern;
import org.polygain.formats.internal.io.Comments;
import org.polygain.formats.internal.io.Numbers;

/**
 * Makes pasted text valid YAML with the meaning that it had where it came from. No line moves.
 *
 * <p>MATLAB's and NumPy's matrices are the main case. YAML refuses some of them, and in others it
 * turns the line ends between rows into spaces. Each becomes one quoted scalar, as written.
 */
final class YamlRepairs {
  /** A % with no YAML comment or quote before it on its line, and not that of 20% or 20 %. */
  private static final Pattern MATLAB_COMMENT =
      Pattern.compile("(?m)^[^#%'\\n]*+(?<!\\d)%(?! *+[,\\]])");

  /** Folding would join the rows after a comment to it. */
  private static final Pattern FOLDED_COMMENT = Pattern.compile(">.*+\\s++\\[[^#%]*+[#%]");

  /** A value with a call such as tf([1], [1 2]), whose commas and brackets YAML takes in braces. */
  private static final Pattern CALL =
      Pattern.compile("[^,:{}\\[\\]\\n\"'#&]{0,200}?\\b(?:tf|zpk|diag|blkdiag)\\(");

  private YamlRepairs() {}

  static String apply(String original) {
    String text = plainSpaces(original);
    StringBuilder repaired = new StringBuilder();
    int copied = 0;
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      int next = i + 1;
      if (c == '#' && (i == 0 || text.charAt(i - 1) <= ' ')) {
        next = endOfLine(text, i);
      } else if (c == ':' && next < text.length() && text.charAt(next) <= ' ') {
        int start = skipBlanks(text, next);
        next = endOfValue(text, start);
        String matrix = matrixText(text.substring(start, next));
        if (!matrix.isEmpty()) {
          repaired.append(text, copied, start).append('"');
          // An escaped line end, then a real one that YAML drops.
          repaired.append(matrix.replace("\\", "\\\\").replace("\n", "\\n\\\n ")).append('"');
          copied = next;
        } else if (FOLDED_COMMENT.matcher(text).region(start, next).lookingAt()) {
          repaired.append(text, copied, start).append('|');
          copied = start + 1;
        }
      }
      i = next;
    }
    return copied == 0 ? text : repaired.append(text, copied, text.length()).toString();
  }

  /** Returns the end of the quoted text, block or matrix at start; for other values, start. */
  private static int endOfValue(String text, int start) {
    char first = start < text.length() ? text.charAt(start) : ' ';
    if (first == '"' || first == '\'') {
      int end = start + 1;
      while (end < text.length() && text.charAt(end) != first) {
        end += first == '"' && text.charAt(end) == '\\' ? 2 : 1;
      }
      return Math.min(end + 1, text.length());
    }
    if (first == '|' || first == '>') {
      return endOfBlock(text, start);
    }
    if (CALL.matcher(text).region(start, text.length()).lookingAt() && isInBraces(text, start)) {
      return endOfFactors(text, start);
    }
    return first == '[' ? endOfBrackets(text, start) : endOfTable(text, start);
  }

  /** Returns the end of two or more lines of bare numbers, as a spreadsheet's cells are pasted. */
  private static int endOfTable(String text, int start) {
    int end = start;
    int lines = 0;
    for (int line = start; isRowOfNumbers(text, line); line = skipBlanks(text, end)) {
      end = endOfLine(text, line);
      lines++;
    }
    return lines > 1 ? end : start;
  }

  private static boolean isRowOfNumbers(String text, int start) {
    boolean digits = false;
    for (int i = start; i < text.length() && text.charAt(i) != '\n'; i++) {
      char c = Numbers.plain(text.charAt(i));
      if ((c == '#' || c == '%') && digits && text.charAt(i - 1) == ' ') {
        break;
      }
      if ("0123456789+-.,;eE ".indexOf(c) < 0) {
        return false;
      }
      digits |= Character.isDigit(c);
    }
    return digits && !text.startsWith("- ", start);
  }

  private static int endOfBlock(String text, int start) {
    int line = text.lastIndexOf('\n', start) + 1;
    int key = line;
    while (text.charAt(key) == ' ' || text.charAt(key) == '-') {
      key++;
    }
    int end = endOfLine(text, start);
    while (end < text.length()) {
      int content = end + 1;
      while (text.startsWith(" ", content)) {
        content++;
      }
      if (content - end - 1 <= key - line && !text.startsWith("\n", content)) {
        break;
      }
      end = endOfLine(text, content);
    }
    return end;
  }

  private static int endOfBrackets(String text, int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '%' || (c == '#' && (text.charAt(i - 1) <= ' ' || text.charAt(i - 1) == ';'))) {
        i = endOfLine(text, i);
      } else if ("{}:\"&".indexOf(c) >= 0) {
        return start; // YAML's own syntax, or a bracket that is never closed.
      } else if (c == '[') {
        depth++;
      } else if (c == ']' && --depth == 0) {
        // What MATLAB lets follow: a transpose, a factor, a semicolon.
        int end = endOfFactors(text, i + 1);
        end = text.startsWith("%", end) ? endOfComment(text, start, end) : end;
        while (text.charAt(end - 1) == ' ') {
          end--;
        }
        return end;
      }
    }
    return start;
  }

  /** A comma or a bracket ends the value, unless it belongs to a further factor. */
  private static int endOfFactors(String text, int start) {
    int end = start;
    for (int open = 0; end < text.length(); end++) {
      char c = text.charAt(end);
      if ((open > 0 ? "}#%\n" : ",}]#%\n").indexOf(c) >= 0) {
        break;
      }
      open += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
    }
    return end;
  }

  /** A comment runs to the end of its line, unless the matrix stands within YAML's braces. */
  private static int endOfComment(String text, int matrix, int comment) {
    return isInBraces(text, matrix) ? comment : endOfLine(text, comment);
  }

  private static boolean isInBraces(String text, int at) {
    return text.substring(text.lastIndexOf('\n', at) + 1, at).contains("{");
  }

  /** Returns the matrix in a value if YAML would not keep it as written, or else nothing. */
  private static String matrixText(String value) {
    boolean quoted = value.startsWith("\"") || value.startsWith("'");
    if (quoted && value.length() > 2 && value.endsWith(value.substring(0, 1))) {
      String inner = value.substring(1, value.length() - 1).replace("''", "'");
      boolean rows = inner.contains("\n") && inner.stripLeading().startsWith("[");
      String code = rows ? Comments.strip(inner) : "";
      return code.contains("\\") || code.contains("\"") ? "" : code;
    }
    if (quoted || value.isEmpty() || "|>".indexOf(value.charAt(0)) >= 0) {
      return "";
    }
    String code = Comments.strip(value);
    if (!value.startsWith("[")) {
      return code;
    }
    // YAML does not know MATLAB's comments.
    boolean commented = MATLAB_COMMENT.matcher(value).find();
    return !code.contains("\"") && (commented || isForeign(code)) ? code : "";
  }

  /** Returns whether brackets hold semicolons, or numbers or rows with no comma between them. */
  private static boolean isForeign(String value) {
    char last = '[';
    boolean gap = false;
    boolean number = false;
    int depth = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = Numbers.plain(value.charAt(i));
      if (c <= ' ') {
        gap = true;
        number |= c == '\n';
      } else {
        boolean opensItem = last == '[' || last == ',';
        if (c == '\'' && opensItem) {
          return false;
        }
        boolean continues = !opensItem && c != ',' && c != ']';
        if (c == ';' || (i > 0 && depth == 0) || (continues && (last == ']' || (gap && number)))) {
          return true;
        }
        // A list of names with spaces is YAML's; an item that starts as a number is not a name.
        number = opensItem ? "+-.0123456789".indexOf(c) >= 0 : number && !isWord(c, last);
        depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        last = c;
        gap = false;
      }
    }
    return false;
  }

  private static boolean isWord(char c, char last) {
    return Character.isLetter(c) && Character.isLetter(last);
  }

  /** Turns tabs and typographic spaces into spaces. */
  private static String plainSpaces(String text) {
    // Where some lines are indented by spaces, the width of a leading tab would be a guess.
    boolean tabsIndent = !text.contains("\n ");
    char[] plain = null;
    boolean leading = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean tab = c == '\t' && (tabsIndent || !leading || isBlankFrom(text, i));
      if (tab || (c > 127 && Character.isSpaceChar(c))) {
        plain = plain == null ? text.toCharArray() : plain;
        plain[i] = ' ';
      }
      leading = c == '\n' || (leading && c == ' ');
    }
    return plain == null ? text : new String(plain);
  }

  private static boolean isBlankFrom(String text, int start) {
    return text.substring(start, endOfLine(text, start)).isBlank();
  }

  static int skipBlanks(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) <= ' ') {
      end++;
    }
    return end;
  }

  private static int endOfLine(String text, int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? text.length() : end;
  }
}
