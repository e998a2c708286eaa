package org.polygain.formats.internal.algebra;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The elementary functions, on numbers and on ranges. */
public final class Functions {
  public static final List<String> NAMES =
      List.of("sqrt", "exp", "log", "sin", "cos", "tan", "abs");

  private Functions() {}

  /** Applies the function with one of the {@link #NAMES}. */
  public static Polynomial apply(String name, Polynomial argument) {
    DoubleUnaryOperator function = function(name);
    if (argument.isConstant()) {
      return Polynomial.constant(function.applyAsDouble(argument.constantTerm()));
    }
    Range domain = argument.range();
    boolean undefined =
        switch (name) {
          case "sqrt" -> domain.low() < 0;
          case "log" -> domain.low() <= 0;
          case "tan" -> domain.holdsPeriodic(Math.PI / 2, Math.PI);
          default -> false;
        };
    if (undefined) {
      throw new IllegalArgumentException(
          name
              + " has no finite value on part of "
              + domain
              + ", where "
              + argument
              + " may lie; narrow the ranges");
    }
    return argument.opaque(name, "", withTurningPoints(name, domain, domain.image(function)));
  }

  private static Range withTurningPoints(String name, Range domain, Range ends) {
    if (name.equals("sin") || name.equals("cos")) {
      double peak = name.equals("sin") ? Math.PI / 2 : 0;
      Range range = domain.holdsPeriodic(peak, 2 * Math.PI) ? ends.including(1) : ends;
      return domain.holdsPeriodic(peak + Math.PI, 2 * Math.PI) ? range.including(-1) : range;
    }
    return name.equals("abs") && domain.holdsZero() ? ends.including(0) : ends;
  }

  /** StrictMath gives the same plant on every machine. */
  private static DoubleUnaryOperator function(String name) {
    return switch (name) {
      case "sqrt" -> StrictMath::sqrt;
      case "exp" -> StrictMath::exp;
      case "log" -> StrictMath::log;
      case "sin" -> StrictMath::sin;
      case "cos" -> StrictMath::cos;
      case "tan" -> StrictMath::tan;
      case "abs" -> StrictMath::abs;
      default -> throw new IllegalArgumentException("there is no function " + name);
    };
  }
}
