package org.polygain.formats.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.algebra.Functions;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Comments;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.TextFiles;

/** Parses an expression, a matrix as MATLAB writes or displays it, or one as NumPy prints it. */
final class Notation {
  /** What spaces and line ends mean. */
  private enum Context {
    /** Nothing, as in parentheses. */
    FREE,
    /** Spaces part entries, and line ends part rows. */
    MATLAB,
    /** Spaces and line ends part entries, as NumPy wraps long rows. */
    NUMPY
  }

  private static final Pattern NUMPY_CUT = Pattern.compile("\\]\\s*+\\.\\.\\.\\s*+\\[");

  private static final List<String> NUMPY_WRAPPERS =
      List.of("array", "asarray", "matrix", "float64", "float32", "int64");

  private final Cursor in;
  private final Shape shape;
  private final Map<String, Polynomial> symbols;
  private final GridAlgebra algebra;
  private int depth;
  private boolean inNumpy;

  private Notation(String text, Shape shape, Map<String, Polynomial> symbols, GridAlgebra algebra) {
    this.in = new Cursor(text);
    this.shape = shape;
    this.symbols = symbols;
    this.algebra = algebra;
  }

  /** Parses text. A fault is reported with the number of line ends before it. */
  static Grid parse(
      String written,
      Shape shape,
      Map<String, Polynomial> symbols,
      GridAlgebra algebra,
      BiFunction<Integer, String, InputException> error) {
    String text = Comments.strip(Numbers.plain(written));
    Notation parser = new Notation(text, shape, symbols, algebra);
    try {
      if (NUMPY_CUT.matcher(text).find() && !text.contains(";")) {
        throw abridged();
      }
      parser.in.refuseTolerance();
      parser.in.refusePowerOfTen();
      return Display.parse(parser.in, algebra, () -> parser.rows(Cursor.END));
    } catch (IllegalArgumentException e) {
      throw error.apply(parser.in.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Parses MATLAB's rows. The whole text is such a matrix, with the brackets left out. */
  private Grid rows(char closing) {
    List<Grid> rows = new ArrayList<>();
    for (in.skip(true); !endsRows(closing); in.skip(true)) {
      if (!in.take(";")) {
        int start = in.position();
        List<Grid> entries = entries(Context.MATLAB, closing);
        addRow(rows, entries.size() == 1 ? entries.get(0) : beside(entries), start);
      }
    }
    if (rows.size() == 1 && closing == Cursor.END) {
      return rows.get(0);
    }
    return rows.size() == 1 ? asList(rows.get(0)) : below(rows);
  }

  private boolean endsRows(char closing) {
    return in.peek() == closing || (closing == Cursor.END && Display.isAtHeading(in));
  }

  private Grid bracket() {
    in.skip(true);
    int start = in.position();
    boolean nested = in.peek() == '[' || in.name().equals("array");
    in.moveTo(start);
    if (!(nested || inNumpy) || in.bracketHolds(';')) {
      return rows(']');
    }
    boolean outer = inNumpy;
    inNumpy = true;
    List<Grid> entries = entries(Context.NUMPY, ']');
    inNumpy = outer;
    if (!nested || entries.stream().anyMatch(entry -> entry.form() != Grid.Form.VECTOR)) {
      return asList(beside(entries));
    }
    List<Grid> rows = new ArrayList<>();
    entries.forEach(row -> addRow(rows, row, start));
    return below(rows);
  }

  /** Parses the entries of one row. */
  private List<Grid> entries(Context context, char closing) {
    List<Grid> entries = new ArrayList<>();
    boolean commaInDigits = false;
    boolean spaceAlone = false;
    while (true) {
      entries.add(sum(context));
      if (entries.size() > Limits.SIDE) {
        throw new IllegalArgumentException(Limits.tooLarge());
      }
      int end = in.position();
      commaInDigits |= isDigit(in.peek(-1)) && in.peek() == ',' && isDigit(in.peek(1));
      in.skip(context == Context.NUMPY);
      boolean comma = in.take(",");
      in.skip(context == Context.NUMPY);
      if (in.peek() == closing || in.peek() == ';' || in.peek() == '\n') {
        break;
      }
      if (in.position() == end && !(in.peek(-1) == ']' && in.peek() == '[')) {
        throw unexpected();
      }
      spaceAlone |= !comma;
    }
    if (commaInDigits && spaceAlone) {
      throw new IllegalArgumentException(
          "a comma between digits may be a decimal comma or may part two entries; "
              + "write decimal points, or save the table as a CSV file");
    }
    return entries;
  }

  private Grid sum(Context context) {
    int start = in.position();
    Grid sum = product(context);
    int end = in.position();
    for (char op = operator("+-", context); op != 0; op = operator("+-", context)) {
      // Text from a PDF sets signs apart, and "1 - 2" would lose an entry without a word.
      if (context != Context.FREE && in.isSpacedSignBetweenNumbers(start, end)) {
        throw new IllegalArgumentException(
            "a sign stands apart between two numbers; join it to the second for two entries, "
                + "or put both in parentheses for one");
      }
      sum = algebra.apply(op, sum, product(context));
    }
    return sum;
  }

  private Grid product(Context context) {
    Grid product = signed(context, true);
    for (char op = operator("*/", context); op != 0; op = operator("*/", context)) {
      product = algebra.apply(op, product, signed(context, true));
    }
    return product;
  }

  private Grid signed(Context context, boolean withPower) {
    boolean negative = false;
    for (in.skip(true); in.peek() == '-' || in.peek() == '+'; in.skip(true)) {
      negative ^= in.next() == '-';
    }
    Grid value = primary();
    while (in.take("'") || in.take(".'") || in.take(".T")) {
      value = algebra.transpose(value);
    }
    if (withPower && operator("^", context) != 0) {
      value = algebra.apply('^', value, signed(context, false));
      if (operator("^", context) != 0) {
        throw new IllegalArgumentException("MATLAB and Python read a^b^c differently; add ( )");
      }
    } else if (in.take("²")) {
      value = algebra.apply('^', value, Grid.scalar(2));
    }
    return negative ? algebra.negate(value) : value;
  }

  private char operator(String wanted, Context context) {
    return in.operator(wanted, context != Context.MATLAB, context != Context.FREE);
  }

  private Grid primary() {
    double number = in.number();
    if (!Double.isNaN(number)) {
      return finite(number);
    }
    if (++depth > Limits.NESTING) {
      throw new IllegalArgumentException(
          "brackets are nested deeper than the limit of " + Limits.NESTING + "; simplify them");
    }
    Grid value;
    if (in.take("[")) {
      value = bracket();
      expect("]");
    } else if (in.take("(")) {
      List<Grid> tuple = arguments();
      value = tuple.size() == 1 ? tuple.get(0) : beside(tuple);
    } else {
      value = named();
    }
    depth--;
    return value;
  }

  private Grid named() {
    String name = in.name();
    Polynomial symbol = symbols.get(name);
    boolean function = Functions.NAMES.contains(name) || GridAlgebra.BUILDERS.contains(name);
    if (function && in.take("(")) {
      return algebra.call(name, arguments());
    }
    if (symbol != null || name.equals("pi") || name.equals("π")) {
      return symbol != null ? Grid.scalar(symbol) : Grid.scalar(Math.PI);
    }
    if (NUMPY_WRAPPERS.contains(name) && in.take("(")) {
      boolean outer = inNumpy;
      inNumpy = true;
      Grid value = sum(Context.FREE);
      inNumpy = outer;
      in.skip(true);
      if (in.take(",")) {
        in.skipTo(')'); // dtype=float32
      }
      expect(")");
      return value;
    }
    throw name.isEmpty() ? unexpected() : unknown(name);
  }

  private List<Grid> arguments() {
    List<Grid> arguments = new ArrayList<>();
    do {
      arguments.add(sum(Context.FREE));
      in.skip(true);
    } while (arguments.size() <= Limits.SIDE && in.take(","));
    expect(")");
    return arguments;
  }

  private void addRow(List<Grid> rows, Grid row, int start) {
    if (!rows.isEmpty() && row.columns() != rows.get(0).columns()) {
      in.moveTo(start);
      throw new IllegalArgumentException(
          Grid.ragged(rows.size() + 1, row.columns(), rows.get(0).columns()));
    }
    if (shape.hasTooManyStates(row.columns())) {
      throw new IllegalArgumentException(Limits.tooManyStates(Integer.toString(row.columns())));
    }
    if (rows.size() == Limits.SIDE) {
      throw new IllegalArgumentException(Limits.tooLarge());
    }
    rows.add(row);
  }

  private Grid beside(List<Grid> entries) {
    return asList(algebra.join(entries, true));
  }

  private Grid below(List<Grid> rows) {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(Grid.EMPTY);
    }
    return algebra.join(rows, false);
  }

  private static Grid asList(Grid row) {
    return row.as(row.rows() == 1 ? Grid.Form.VECTOR : Grid.Form.MATRIX);
  }

  private void expect(String closing) {
    if (!in.take(closing)) {
      throw unexpected();
    }
  }

  private IllegalArgumentException unexpected() {
    if (in.peek() == Cursor.END) {
      return new IllegalArgumentException("the text ends too early; close every bracket");
    }
    String rest = in.rest();
    if (in.take("...") || in.take("…")) {
      return abridged();
    }
    String cure =
        Character.isLetter(in.peek()) || in.peek() == '('
            ? "entries are real numbers, and a product needs its *"
            : "check the entries and brackets here";
    return new IllegalArgumentException("cannot read " + rest + "; " + cure);
  }

  private IllegalArgumentException unknown(String name) {
    String quoted = TextFiles.quote(name);
    if (Numbers.isNonFinite(name)) {
      return new IllegalArgumentException(quoted + " is not a finite number; give its value");
    }
    if (name.equals("I")) {
      return new IllegalArgumentException("'I' has no size; write eye(n) for the n-by-n identity");
    }
    if (in.peek() == '(') {
      String known =
          String.join(", ", Functions.NAMES) + ", " + String.join(", ", GridAlgebra.BUILDERS);
      return new IllegalArgumentException(quoted + " is no function; there are " + known);
    }
    return new IllegalArgumentException(
        quoted
            + " is not a number or a known name; "
            + Suggestions.nearest(name, symbols.keySet())
                .map(near -> "did you mean " + near + "?")
                .orElse("declare it under constants or uncertainty.parameters"));
  }

  private static IllegalArgumentException abridged() {
    return new IllegalArgumentException(
        "NumPy left entries out at '...'; print the matrix with tolist(), or use numpy.savetxt");
  }

  static Grid finite(double number) {
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException("a number is too large to be finite; rescale the plant");
    }
    return Grid.scalar(number);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
