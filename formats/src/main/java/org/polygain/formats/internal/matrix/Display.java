package org.polygain.formats.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.polygain.formats.internal.io.Numbers;

/** What MATLAB and Octave display around a matrix's rows: a name, a factor, and column headings. */
final class Display {
  private static final Pattern HEAD =
      Pattern.compile(
          "\\s*+(?:\\w++ *+=\\s*+)?(?:Diagonal Matrix\\s*+)?(?:(1\\.0++e[-+]\\d++) *+\\* *+\\n)?");

  private static final Pattern COLUMNS =
      Pattern.compile("Columns? (\\d{1,6})(?: (?:through|and|to) \\d++)?:?");

  private Display() {}

  /** Parses a whole text, with a parser for the rows up to its end or the next heading. */
  static Grid parse(Cursor in, GridAlgebra algebra, Supplier<Grid> rows) {
    String factor = in.take(HEAD).map(head -> head.group(1)).orElse("");
    List<Grid> parts = new ArrayList<>();
    int columns = 0;
    do {
      in.skip(true);
      int first = in.take(COLUMNS).map(heading -> Integer.parseInt(heading.group(1))).orElse(1);
      if (first != columns + 1) {
        throw new IllegalArgumentException(
            "column " + (columns + 1) + " should come here; paste the whole display, in its order");
      }
      parts.add(rows.get());
      columns += parts.get(parts.size() - 1).columns();
    } while (in.peek() != Cursor.END);
    Grid grid = parts.size() == 1 ? parts.get(0) : algebra.join(parts, true);
    return factor.isEmpty()
        ? grid
        : algebra.apply('*', Notation.finite(Numbers.parse(factor)), grid);
  }

  static boolean isAtHeading(Cursor in) {
    int here = in.position();
    boolean found = in.peek() == 'C' && in.take(COLUMNS).isPresent();
    in.moveTo(here);
    return found;
  }
}
