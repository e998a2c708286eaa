package org.polygain.formats.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;

/** Reads a system that is written as {num, den} or as {A, B, C, D}. */
final class SystemKeys {
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of("num", "den", "A", "B", "C", "D", "E", "sampleTime"),
              LabelKeys.KEYS.stream())
          .toList();
  private static final String DELAY =
      "a delay has no finite order; multiply the system by its Pade approximation, as pade does";
  private static final Map<String, String> ADVICE =
      Map.of(
          "numerator",
          "num",
          "denominator",
          "den",
          "Ts",
          "sampleTime",
          "dt",
          "sampleTime",
          "delay",
          DELAY,
          "InputDelay",
          DELAY,
          "OutputDelay",
          DELAY,
          "IODelay",
          DELAY);

  private final Fields fields;
  private final MatrixReader reader;

  SystemKeys(Node node, MatrixReader reader) {
    this.fields = fields(node);
    this.reader = reader;
  }

  static Fields fields(Node node) {
    return node.fields(KEYS, ADVICE);
  }

  LinearSystem system() {
    if (fields.get("num").isEmpty() && fields.get("den").isEmpty()) {
      Realization matrices = matrices();
      return LinearSystem.of(
          matrices,
          fields
              .get("E")
              .filter(node -> !isEmpty(node))
              .map(node -> matrix("E", Shape.square(matrices.states()), "like A")));
    }
    Stream.of("A", "B", "C", "D", "E").forEach(key -> fields.oneOf("num", key));
    return LinearSystem.of(ratios(fields.require("num"), fields.require("den")));
  }

  private Realization matrices() {
    Optional<Node> d = fields.get("D").filter(node -> !isEmpty(node));
    if (d.isPresent()
        && Stream.of("A", "B", "C")
            .allMatch(key -> fields.get(key).stream().allMatch(SystemKeys::isEmpty))) {
      return Realization.gain(reader.grid(d.get(), "D", Shape.ANY));
    }
    Grid a = matrix("A", Shape.square(Shape.UNKNOWN), "a row and a column for each state");
    if (a.rows() > Limits.STATES) {
      throw fields.require("A").error(Limits.tooManyStates(Integer.toString(a.rows())));
    }
    Grid b = matrix("B", Shape.of(a.rows(), Shape.UNKNOWN), "a row for each state");
    Grid c = matrix("C", Shape.of(Shape.UNKNOWN, a.rows()), "a column for each state");
    Node output = fields.require("C");
    if (d.isEmpty() && output.isScalar() && output.text().matches("(?is).*\\.mat\\b.*")) {
      throw fields.error("the file may hold a feedthrough; name it as D, or write D: 0");
    }
    Shape shape = Shape.of(c.rows(), b.columns());
    return new Realization(
        a,
        b,
        c,
        d.isEmpty()
            ? Grids.zero(c.rows(), b.columns())
            : matrix("D", shape, "as many rows as C and as many columns as B"));
  }

  /** A gain has matrices without entries, which NumPy lists as [] or [[], []]. */
  private static boolean isEmpty(Node node) {
    return node.isList() && node.items().stream().allMatch(SystemKeys::isEmpty);
  }

  private Grid matrix(String key, Shape shape, String why) {
    Node node = fields.require(key);
    return reader.fit(reader.grid(node, key, shape), node, shape, why);
  }

  private TransferMatrix ratios(Node num, Node den) {
    List<List<Node>> above = table(num, depth(den));
    List<List<Node>> below = table(den, depth(num));
    boolean common = below.size() == 1 && below.get(0).size() == 1;
    int columns = above.get(0).size();
    if (above.stream().anyMatch(row -> row.size() != columns)) {
      throw num.error("the rows differ in length; give every row one list for each input");
    }
    if (!common
        && (below.size() != above.size()
            || below.stream().anyMatch(row -> row.size() != columns))) {
      throw den.error(
          "num is %sx%s; give as many denominators, or one for all"
              .formatted(above.size(), columns));
    }
    return TransferMatrix.of(
        above.size(),
        columns,
        (i, j) -> ratio(above.get(i).get(j), common ? below.get(0).get(0) : below.get(i).get(j)));
  }

  private Transfer ratio(Node num, Node den) {
    SPolynomial denominator = polynomial(den, "den");
    if (denominator.degree() < 0) {
      throw den.error("the denominator is zero; give its coefficients, highest power first");
    }
    return Transfer.ratio(polynomial(num, "num"), denominator);
  }

  /** Returns the polynomials by output and input. A plain number may stand for a list of one. */
  private static List<List<Node>> table(Node node, int depthOfOther) {
    int depth = depth(node);
    if (depth < 2 || (depth == 2 && depthOfOther < 3 && node.items().size() == 1)) {
      return List.of(List.of(node));
    }
    if ((depth == 2 && depthOfOther < 3)
        || node.items().stream().anyMatch(row -> !row.isList() || row.items().isEmpty())) {
      throw misshapen(node);
    }
    return node.items().stream().map(Node::items).toList();
  }

  private static int depth(Node node) {
    return node.isList()
        ? 1 + node.items().stream().mapToInt(SystemKeys::depth).max().orElse(0)
        : 0;
  }

  private SPolynomial polynomial(Node node, String key) {
    Grid list = reader.grid(node, key, Shape.ANY);
    if (list.rows() > 1 && list.columns() > 1) {
      throw misshapen(node);
    }
    return SPolynomial.descending(
        IntStream.range(0, list.size())
            .mapToObj(k -> Exact.asTyped(list.get(k / list.columns(), k % list.columns())))
            .toList());
  }

  private static RuntimeException misshapen(Node node) {
    return node.error(
        "give one flat list of coefficients, or a row of such lists for each output, as in"
            + " [[[1, 2]], [[3]]] for two outputs of one input");
  }
}
