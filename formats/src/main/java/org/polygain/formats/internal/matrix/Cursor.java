package org.polygain.formats.internal.matrix;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.TextFiles;

/** A position in the text of a matrix. */
public final class Cursor {
  public static final char END = 0;

  private static final Pattern TOLERANCE = Pattern.compile("±|\\+/-|\\d *+\\+- *+[\\d.]");

  private final String text;
  private int position;

  public Cursor(String text) {
    this.text = text;
  }

  public int position() {
    return position;
  }

  public void moveTo(int earlier) {
    position = earlier;
  }

  public char peek() {
    return peek(0);
  }

  /** Returns the character so far ahead, or behind. */
  public char peek(int offset) {
    int at = position + offset;
    return at >= 0 && at < text.length() ? text.charAt(at) : END;
  }

  public char next() {
    return text.charAt(position++);
  }

  public boolean take(String expected) {
    boolean found = text.startsWith(expected, position);
    position += found ? expected.length() : 0;
    return found;
  }

  /** Takes what a pattern matches here. */
  public Optional<MatchResult> take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(matcher);
  }

  /** Skips spaces and MATLAB's continuation, and line ends if they mean nothing. */
  public void skip(boolean lineEnds) {
    while (true) {
      char c = peek();
      if (c == ' ' || c == '\t' || (c == '\n' && lineEnds)) {
        position++;
      } else if (c == '.' && isContinuation()) {
        position = Math.min(endOfLine() + 1, text.length());
      } else {
        return;
      }
    }
  }

  void skipTo(char wanted) {
    int at = text.indexOf(wanted, position);
    position = at < 0 ? text.length() : at;
  }

  /** Returns whether a number stood from start to end, then a space, a sign and now a number. */
  boolean isSpacedSignBetweenNumbers(int start, int end) {
    int here = position;
    boolean found =
        here > end + 1 && peek() == ' ' && !Double.isNaN(Numbers.parse(text.substring(start, end)));
    skip(false);
    found = found && !Double.isNaN(number());
    skip(false);
    found = found && "*/^".indexOf(peek()) < 0;
    position = here;
    return found;
  }

  /** Refuses 2 +- 0.1 anywhere in the text, which as arithmetic would be 1.9, or two entries. */
  public void refuseTolerance() {
    Matcher tolerance = TOLERANCE.matcher(text);
    if (tolerance.find()) {
      position = tolerance.start();
      throw new IllegalArgumentException(
          "a value with a tolerance cannot stand here; write a name such as k, and under"
              + " uncertainty.parameters 'k: 2 +- 0.1'");
    }
  }

  /** Refuses a power of ten whose exponent was lost in pasting, as in 2.5×103. */
  public void refusePowerOfTen() {
    if (text.contains("×")) {
      position = text.indexOf('×');
      throw new IllegalArgumentException(
          "this may be a power of ten or a product; write 2.5e3 for the one, or * for the other");
    }
  }

  /** Takes an unsigned number, or returns NaN. */
  public double number() {
    int start = position;
    position = Numbers.end(text, start);
    return Numbers.parse(text.substring(start, position));
  }

  /** Takes a name, which may have NumPy's prefix, or returns nothing. */
  public String name() {
    int start = position;
    while (Character.isLetter(peek())
        || peek() == '_'
        || (position > start && (Character.isDigit(peek()) || (peek() >= '₀' && peek() <= '₉')))) {
      position++;
    }
    String name = text.substring(start, position);
    boolean prefix = (name.equals("np") || name.equals("numpy")) && take(".");
    return prefix && !text.startsWith(name, position) ? name() : name;
  }

  /** Returns whether the text ahead holds a character before the bracket here closes. */
  boolean bracketHolds(char wanted) {
    int start = position;
    int depth = 0;
    boolean found = false;
    for (skip(true); peek() != END && depth >= 0 && !found; skip(true)) {
      char c = next();
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      found = c == wanted;
    }
    position = start;
    return found;
  }

  /** Returns the number of line ends before this position. */
  public int line() {
    return (int) text.chars().limit(position).filter(c -> c == '\n').count();
  }

  /** Returns the rest of the line, for a message. */
  public String rest() {
    return TextFiles.quote(text.substring(position, endOfLine()));
  }

  private boolean isContinuation() {
    if (!text.startsWith("...", position)) {
      return false;
    }
    // MATLAB takes the rest of the line as a comment, but NumPy's dots stand for entries.
    String rest = text.substring(position + 3, endOfLine()).strip();
    return rest.isEmpty() || rest.matches("\\p{L}{3}[^\\]]*");
  }

  private int endOfLine() {
    int end = text.indexOf('\n', position);
    return end < 0 ? text.length() : end;
  }

  /**
   * Takes one of some operators, or returns 0.
   *
   * @param acrossLines whether the operator may stand on a later line
   * @param inRow whether, as in MATLAB's brackets, [a -b] is two entries
   */
  public char operator(String wanted, boolean acrossLines, boolean inRow) {
    int start = position();
    skip(acrossLines);
    boolean startsEntry = inRow && position() > start && peek(1) > ' ';
    char op = take("**") ? '^' : peek() == END ? END : next();
    if (wanted.indexOf(op) >= 0 && !(startsEntry && (op == '+' || op == '-'))) {
      return op;
    }
    moveTo(start);
    return 0;
  }
}
