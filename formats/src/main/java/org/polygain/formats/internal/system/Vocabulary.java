package org.polygain.formats.internal.system;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Functions;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.TextFiles;

/** What the names in a transfer function mean: its variable, the user's own, and the functions. */
final class Vocabulary {
  private static final List<String> BUILDERS = List.of("tf", "zpk", "diag", "blkdiag", "eye");

  private final Map<String, Polynomial> symbols;
  private final boolean discrete;
  private final String variable;

  Vocabulary(Map<String, Polynomial> symbols, boolean discrete) {
    this.symbols = symbols;
    this.discrete = discrete;
    this.variable = discrete ? "z" : "s";
  }

  static boolean isFunction(String name) {
    return BUILDERS.contains(name) || Functions.NAMES.contains(name);
  }

  /** Returns whether an unknown name is a known one and the variable, as in Js + b. */
  boolean endsInVariable(String name) {
    return !symbols.containsKey(name)
        && name.endsWith(variable)
        && symbols.containsKey(name.substring(0, name.length() - 1));
  }

  /** Returns the value of a name, before a character that may explain an unknown one. */
  TransferMatrix value(String name, char next) {
    Polynomial symbol = symbols.get(name);
    if (name.equals(variable)) {
      if (symbol != null) {
        throw new IllegalArgumentException(
            variable + " is the variable of a transfer function; rename the constant or parameter");
      }
      return TransferMatrix.of(Transfer.VARIABLE);
    }
    if (symbol != null || name.equals("pi") || name.equals("π")) {
      return constant(symbol != null ? Exact.asTyped(symbol) : Polynomial.constant(Math.PI));
    }
    boolean delay = name.equals("pade") || (name.equals("e") && (next == '^' || next == '*'));
    throw delay ? delay() : unknown(name, next);
  }

  private IllegalArgumentException unknown(String name, char next) {
    String quoted = TextFiles.quote(name);
    String message;
    if (name.equals("z")) {
      message = "z is the variable of discrete time; add sampleTime, or write the system in s";
    } else if (name.equals("s")) {
      message =
          "with a sampleTime the variable is z; discretize the system first, as c2d does, or"
              + " remove sampleTime";
    } else if (name.equals("i") || name.equals("j")) {
      message = "coefficients are real; multiply a complex pair out, as in s^2 + 2s + 5";
    } else if (next == '(' && name.length() > 2) {
      message =
          "%s is no function; there are %s, %s"
              .formatted(quoted, String.join(", ", BUILDERS), String.join(", ", Functions.NAMES));
    } else {
      message =
          "%s is not %s or a known name; %s"
              .formatted(
                  quoted,
                  variable,
                  Suggestions.nearest(name, symbols.keySet())
                      .map(near -> "did you mean " + near + "?")
                      .orElse("declare it under constants or uncertainty.parameters"));
    }
    return new IllegalArgumentException(message);
  }

  private IllegalArgumentException delay() {
    return new IllegalArgumentException(
        discrete
            ? "a delay of k samples is z^-k; write it so"
            : "a delay has no finite order; replace exp(-s*T) by a Pade approximation, such as"
                + " (1 - s*T/2)/(1 + s*T/2)");
  }

  TransferMatrix power(TransferMatrix base, TransferMatrix exponent) {
    if (!base.isScalar() || !exponent.isScalar()) {
      throw new IllegalArgumentException("a matrix has no power here; write the product out");
    }
    Polynomial power = rounded(exponent.get(0, 0).asConstant().orElseThrow(this::delay));
    double p = power.constantTerm();
    boolean whole = power.isConstant() && p == Math.rint(p);
    Polynomial value = base.get(0, 0).asConstant().orElse(null);
    if (value != null
        && !(whole && Exact.isNumber(value) && Math.abs(p) <= SPolynomial.MAX_DEGREE)) {
      return constant(rounded(value).power(power));
    }
    if (!whole) {
      throw new IllegalArgumentException(
          "a power of " + variable + " must be a whole number; approximate it by poles and zeros");
    }
    SPolynomial.checkDegree(Math.abs(p));
    return TransferMatrix.of(base.get(0, 0).power((int) p));
  }

  TransferMatrix call(String name, List<TransferMatrix> arguments) {
    TransferMatrix first = arguments.get(0);
    return switch (name) {
      case "tf" -> tf(arguments);
      case "zpk" -> zpk(arguments);
      case "blkdiag" -> arguments.stream().reduce(TransferMatrix::withOnDiagonal).orElseThrow();
      case "diag" ->
          TransferMatrix.diagonal(arguments.stream().flatMap(each -> list(each).stream()).toList());
      case "eye" -> identity(only(name, arguments));
      default -> {
        if (name.equals("exp") && first.isScalar() && first.get(0, 0).asConstant().isEmpty()) {
          throw delay();
        }
        yield constant(Functions.apply(name, rounded(only(name, arguments))));
      }
    };
  }

  private TransferMatrix tf(List<TransferMatrix> arguments) {
    if (arguments.size() != 2) {
      throw new IllegalArgumentException(
          "tf takes two lists, as in tf([1], [1 2 1]); a sample time goes under sampleTime");
    }
    return TransferMatrix.of(
        Transfer.ratio(
            SPolynomial.descending(numbers(arguments.get(0))),
            SPolynomial.descending(numbers(arguments.get(1)))));
  }

  private TransferMatrix zpk(List<TransferMatrix> arguments) {
    if (arguments.size() != 3) {
      throw new IllegalArgumentException(
          "zpk takes real zeros, real poles and a gain, as in zpk([], [-1 -2], 5); a sample time"
              + " goes under sampleTime");
    }
    Polynomial gain = only("the gain of zpk", arguments.subList(2, 3));
    return TransferMatrix.of(
        Transfer.of(Fraction.of(gain, factors(arguments.get(0)), factors(arguments.get(1)))));
  }

  private List<SPolynomial> factors(TransferMatrix roots) {
    return numbers(roots).stream()
        .map(root -> SPolynomial.descending(List.of(Exact.ONE, root.negated())))
        .toList();
  }

  private static TransferMatrix identity(Polynomial side) {
    double count = side.constantTerm();
    if (count < 1 || count != Math.rint(count)) {
      throw new IllegalArgumentException("a size must be a whole number, 1 or more");
    }
    return TransferMatrix.diagonal(Collections.nCopies((int) count, Transfer.ONE));
  }

  private Polynomial only(String name, List<TransferMatrix> arguments) {
    if (arguments.size() > 1 || !arguments.get(0).isScalar()) {
      throw new IllegalArgumentException(name + " takes one number");
    }
    return numbers(arguments.get(0)).get(0);
  }

  private List<Polynomial> numbers(TransferMatrix matrix) {
    String fault = variable + " cannot stand in a function; write a ratio of polynomials";
    return list(matrix).stream()
        .map(entry -> entry.asConstant().orElseThrow(() -> new IllegalArgumentException(fault)))
        .toList();
  }

  private static List<Transfer> list(TransferMatrix matrix) {
    if (matrix.rows() > 1 && matrix.columns() > 1) {
      throw new IllegalArgumentException("expected a list, as in [1 2], but found a matrix");
    }
    return matrix.entries();
  }

  /** A function of a number is computed in doubles, as everywhere in a problem. */
  private static Polynomial rounded(Polynomial value) {
    return Exact.isNumber(value) ? Polynomial.constant(Exact.middle(value)) : value;
  }

  private static TransferMatrix constant(Polynomial value) {
    return TransferMatrix.of(Transfer.constant(value));
  }
}
