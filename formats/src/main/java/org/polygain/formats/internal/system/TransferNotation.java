package org.polygain.formats.internal.system;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Comments;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.matrix.Cursor;

/**
 * Parses an expression in s or z, or a matrix of them in MATLAB's brackets. Unlike in a matrix of
 * numbers, a product needs no *, as in 2s(s + 1).
 */
final class TransferNotation {
  private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴-⁹]{1,3}");

  /** The left side of a pasted equation, as in G(s) = 1/s. */
  private static final Pattern NAMING = Pattern.compile("\\s*+\\w++(?:\\([sz]\\))? *+=");

  private final Cursor in;
  private final Vocabulary words;
  private final Consumer<String> notices;
  private int depth;

  /** Whether spaces part entries and line ends part rows. */
  private boolean inBrackets;

  private TransferNotation(String text, Vocabulary words, Consumer<String> notices) {
    this.in = new Cursor(text);
    this.words = words;
    this.notices = notices;
  }

  /**
   * Parses a scalar's text.
   *
   * @param listed whether it is an item of a list, whose brackets YAML has taken
   */
  static TransferMatrix parse(
      Node node, boolean listed, Vocabulary words, Consumer<String> notices) {
    String text = Comments.strip(Numbers.plain(node.text())).stripTrailing();
    TransferNotation parser =
        new TransferNotation(listed ? "[" + text + "]" : text, words, notices);
    try {
      return parser.whole();
    } catch (IllegalArgumentException e) {
      throw node.errorInText(parser.in.line(), String.valueOf(e.getMessage()));
    }
  }

  private TransferMatrix whole() {
    in.refuseTolerance();
    in.refusePowerOfTen();
    in.take(NAMING);
    TransferMatrix value = sum();
    in.skip(true);
    in.take(";");
    if (in.peek() != Cursor.END) {
      throw unexpected();
    }
    return value;
  }

  private TransferMatrix sum() {
    TransferMatrix sum = product();
    for (char op = operator("+-"); op != 0; op = operator("+-")) {
      sum = sum.plus(op == '+' ? product() : product().map(Transfer::negated));
    }
    return sum;
  }

  private TransferMatrix product() {
    TransferMatrix product = juxtaposed(signed());
    for (char op = operator("*/"); op != 0; op = operator("*/")) {
      product = op == '*' ? product.times(juxtaposed(signed())) : product.dividedBy(divisor());
    }
    return product;
  }

  /** People mean 1/s(s + 1) as one denominator, but 1/2s in either way. */
  private TransferMatrix divisor() {
    TransferMatrix first = signed();
    if (!isAtFactor()) {
      return first;
    }
    TransferMatrix all = juxtaposed(first);
    if (!all.isScalar() || first.get(0, 0).asConstant().isPresent() || operator("/") != 0) {
      throw new IllegalArgumentException(
          "it is not clear how far a / reaches; put the whole denominator in parentheses, as in"
              + " 1/(2s), or write a * after it");
    }
    notices.accept("factors that follow a / without a * are all taken as its denominator");
    return all;
  }

  private TransferMatrix juxtaposed(TransferMatrix first) {
    TransferMatrix product = first;
    while (isAtFactor()) {
      product = product.times(power());
    }
    return product;
  }

  private boolean isAtFactor() {
    int start = in.position();
    if (!inBrackets) {
      in.skip(false);
    }
    if (in.peek() == '(' || in.peek() == '_' || Character.isLetter(in.peek())) {
      return true;
    }
    in.moveTo(start);
    return false;
  }

  private TransferMatrix signed() {
    return takeSigns() ? power().map(Transfer::negated) : power();
  }

  private boolean takeSigns() {
    boolean negative = false;
    for (in.skip(true); in.peek() == '-' || in.peek() == '+'; in.skip(true)) {
      negative ^= in.next() == '-';
    }
    return negative;
  }

  private TransferMatrix power() {
    TransferMatrix base = primary();
    Optional<MatchResult> raised = in.take(SUPERSCRIPT);
    if (raised.isPresent()) {
      String digits = Normalizer.normalize(raised.get().group(), Normalizer.Form.NFKC);
      return words.power(base, number(Numbers.parse(digits)));
    }
    if (operator("^") == 0) {
      return base;
    }
    TransferMatrix exponent = takeSigns() ? primary().map(Transfer::negated) : primary();
    if (operator("^") != 0) {
      throw new IllegalArgumentException("MATLAB and Python read a^b^c differently; add ( )");
    }
    return words.power(base, exponent);
  }

  private char operator(String wanted) {
    return in.operator(wanted, !inBrackets, inBrackets);
  }

  private TransferMatrix primary() {
    double number = in.number();
    if (!Double.isNaN(number)) {
      return number(number);
    }
    if (++depth > Limits.NESTING) {
      throw new IllegalArgumentException(
          "brackets are nested deeper than the limit of " + Limits.NESTING + "; simplify them");
    }
    boolean outer = inBrackets;
    inBrackets = in.take("[");
    TransferMatrix value = inBrackets ? rows() : in.take("(") ? closed(sum()) : named();
    inBrackets = outer;
    depth--;
    return value;
  }

  private static TransferMatrix number(double value) {
    return TransferMatrix.of(Transfer.constant(Exact.asTyped(Polynomial.constant(value))));
  }

  private <T> T closed(T value) {
    in.skip(true);
    if (!in.take(")")) {
      throw unexpected();
    }
    return value;
  }

  private TransferMatrix named() {
    String name = in.name();
    if (name.isEmpty()) {
      throw unexpected();
    }
    if (Vocabulary.isFunction(name) && in.take("(")) {
      List<TransferMatrix> arguments = new ArrayList<>();
      do {
        arguments.add(sum());
        in.skip(true);
      } while (in.take(","));
      return words.call(name, closed(arguments));
    }
    if (words.endsInVariable(name)) {
      in.moveTo(in.position() - 1);
      return words.value(name.substring(0, name.length() - 1), in.peek());
    }
    return words.value(name, in.peek());
  }

  private TransferMatrix rows() {
    List<TransferMatrix> rows = new ArrayList<>();
    in.skip(true);
    boolean nested = in.peek() == '[';
    for (; !in.take("]"); in.skip(true)) {
      if (!in.take(";")) {
        List<TransferMatrix> entries = entries();
        // Python's rows stand side by side, where MATLAB would join them into one.
        boolean python = nested && rows.isEmpty() && in.peek() == ']';
        if (python && entries.stream().allMatch(TransferMatrix::flat)) {
          in.next();
          return TransferMatrix.stacked(entries);
        }
        rows.add(TransferMatrix.beside(entries));
      }
    }
    return rows.isEmpty()
        ? TransferMatrix.diagonal(List.of())
        : TransferMatrix.stacked(rows).asFlat();
  }

  private List<TransferMatrix> entries() {
    List<TransferMatrix> entries = new ArrayList<>();
    boolean commas = false;
    boolean spaces = false;
    while (true) {
      entries.add(sum());
      int end = in.position();
      in.skip(false);
      boolean comma = in.take(",");
      in.skip(comma && in.peek(-2) == ']');
      if (in.peek() == ']' || in.peek() == ';' || in.peek() == '\n') {
        return entries;
      }
      if (in.position() == end) {
        throw unexpected();
      }
      commas |= comma;
      spaces |= !comma;
      if (commas && spaces) {
        throw spaceInRow();
      }
    }
  }

  static IllegalArgumentException spaceInRow() {
    return new IllegalArgumentException(
        "a space may part two entries or two factors; write a comma between entries and a *"
            + " between factors");
  }

  private IllegalArgumentException unexpected() {
    return new IllegalArgumentException(
        in.peek() == Cursor.END
            ? "the text ends too early; complete it and close every bracket"
            : "cannot read " + in.rest() + "; check the operators and brackets here");
  }
}
