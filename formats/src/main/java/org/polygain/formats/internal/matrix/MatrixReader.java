package org.polygain.formats.internal.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Comments;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;

/** Reads the matrices and numbers of one document, in every way that they may be written. */
public final class MatrixReader {
  /** Finds matrices that are kept outside the document. */
  @FunctionalInterface
  public interface References {
    /**
     * Returns the matrix that a text refers to, or several for a 3-D array; nothing if the text is
     * no reference.
     *
     * @param role the key, which finds a MAT-file's variable where the text names none
     * @param shape settles what the writing leaves open; it is not checked
     */
    Optional<List<Grid>> resolve(Node text, String role, Shape shape);
  }

  private final References references;
  private final Map<String, Polynomial> symbols = new LinkedHashMap<>();
  private final GridAlgebra algebra = new GridAlgebra();
  private final IdentityHashMap<Node, List<Grid>> supplied = new IdentityHashMap<>();
  private long numbers;

  public MatrixReader(References references) {
    this.references = references;
  }

  /** Gives a name a meaning in all that is read from now on. */
  public void define(String name, Polynomial value, Node where) {
    if (symbols.put(name, value) != null) {
      throw where.error("the name " + name + " is given twice; rename one");
    }
  }

  /** Returns the constants and parameters so far. */
  public Map<String, Polynomial> symbols() {
    return Collections.unmodifiableMap(symbols);
  }

  /** Makes a node stand for matrices that were computed. */
  public void supply(Node node, List<Grid> pages) {
    supplied.put(node, pages);
  }

  /** Reads a matrix as it is written, or the pages of a 3-D array. */
  public List<Grid> pages(Node node, String role, Shape shape) {
    List<Grid> known = supplied.get(node);
    if (known != null) {
      return known;
    }
    if (node.isMap()) {
      throw node.error("expected a matrix, such as [[0, 1], [-2, -1]], or a file's name");
    }
    if (isListOfMatrices(node)) {
      return node.items().stream().map(this::list).toList();
    }
    return node.isList()
        ? List.of(list(node))
        : references.resolve(node, role, shape).orElseGet(() -> List.of(text(node, shape)));
  }

  /** Reads one matrix as it is written. */
  public Grid grid(Node node, String role, Shape shape) {
    List<Grid> pages = pages(node, role, shape);
    if (pages.size() > 1) {
      throw node.error("this is a list of " + pages.size() + " matrices; give one matrix here");
    }
    return pages.get(0);
  }

  /** Reads a matrix of numbers in a shape, which a few words explain. */
  public DMatrixRMaj matrix(Node node, String role, Shape shape, String why) {
    return fixed(fit(grid(node, role, shape), node, shape, why), node);
  }

  /** Reads a number, which may be written as an expression in constants. */
  public double number(Node node) {
    boolean literal = !node.isScalar() || Comments.strip(node.text()).matches("(?s)[^(]*,.*");
    Grid grid = literal ? Grid.scalar(node.number()) : grid(node, "", Shape.of(1, 1));
    if (grid.size() > 1) {
      throw node.error("expected one number but found " + grid.size() + "; keep one");
    }
    return fixed(grid, node).get(0);
  }

  /** Brings a grid into its shape, and counts it against the limit. */
  public Grid fit(Grid grid, Node node, Shape shape, String why) {
    try {
      Grid fitted = grid.fit(shape, why);
      count(fitted.size(), node);
      return fitted;
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  /** Counts numbers that are about to be stored, and refuses too many. */
  public void count(long more, Node node) {
    numbers += more;
    if (numbers > Limits.NUMBERS) {
      throw node.error(Limits.tooManyNumbers());
    }
  }

  /** Returns the numbers of a grid that must not depend on a parameter. */
  public static DMatrixRMaj fixed(Grid grid, Node node) {
    if (!grid.varying().isEmpty()) {
      throw node.error("an uncertain parameter cannot stand here; use numbers or constants");
    }
    return grid.numbers();
  }

  /** Returns whether lists are nested three deep, as a 3-D array is written. */
  public static boolean isListOfMatrices(Node node) {
    Node first = node;
    for (int depth = 0; depth < 2; depth++) {
      if (!first.isList() || first.items().isEmpty()) {
        return false;
      }
      first = first.items().get(0);
    }
    return first.isList();
  }

  private Grid list(Node node) {
    List<Node> items = items(node);
    List<Grid> rows = new ArrayList<>();
    boolean flat = true;
    for (Node item : items) {
      Grid row = item.isList() ? row(item) : text(item, Shape.ANY);
      flat &= row.form() == Grid.Form.SCALAR;
      if (!rows.isEmpty() && row.columns() != rows.get(0).columns()) {
        throw item.error(Grid.ragged(rows.size() + 1, row.columns(), rows.get(0).columns()));
      }
      rows.add(row);
    }
    try {
      return flat ? Grid.join(rows, true).as(Grid.Form.VECTOR) : Grid.join(rows, false);
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  private Grid row(Node node) {
    List<Grid> entries = new ArrayList<>();
    List<Node> items = items(node);
    for (Node item : items) {
      Grid entry = text(item, Shape.ANY);
      // To YAML, MATLAB's row [0 1] is a list of one text.
      if (entry.size() > 1 && (items.size() > 1 || entry.rows() > 1)) {
        throw item.error("expected one entry but found " + entry.size() + "; add commas");
      }
      entries.add(entry);
    }
    return Grid.join(entries, true);
  }

  private Grid text(Node node, Shape shape) {
    if (!node.isScalar() || node.isNull()) {
      throw node.error("expected a number here; a matrix is a list of rows of numbers");
    }
    double number = Numbers.parse(node.text());
    if (Double.isFinite(number)) {
      return Grid.scalar(number);
    }
    // A mask is often written so.
    if (node.text().equalsIgnoreCase("true") || node.text().equalsIgnoreCase("false")) {
      return Grid.scalar(node.bool() ? 1 : 0);
    }
    // n/a may be a quotient, so it is a missing value only once it fails as an expression.
    return Notation.parse(
        node.text(),
        shape,
        symbols,
        algebra,
        (line, problem) ->
            Numbers.isNonFinite(node.text())
                ? node.error("'" + node.text().strip() + "' is not a finite number; give its value")
                : node.errorInText(
                    line, Units.advice(node.text(), symbols.keySet()).orElse(problem)));
  }

  private static List<Node> items(Node list) {
    List<Node> items = list.items();
    if (items.isEmpty() || items.size() > Limits.SIDE) {
      throw list.error(items.isEmpty() ? Grid.EMPTY : Limits.tooLarge());
    }
    return items;
  }
}
