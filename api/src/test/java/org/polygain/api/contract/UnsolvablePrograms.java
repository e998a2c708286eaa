package org.polygain.api.contract;

import static org.polygain.api.contract.Matrices.column;
import static org.polygain.api.contract.Matrices.identity;
import static org.polygain.api.contract.Matrices.matrix;
import static org.polygain.api.contract.Matrices.times;

import java.util.List;
import org.junit.jupiter.api.Named;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Variable;

/** Small programs that are infeasible or unbounded, each with an exact ray to prove it. */
final class UnsolvablePrograms {
  private static final Variable X = Variable.scalar("x");
  private static final Variable Y = Variable.scalar("y");

  private UnsolvablePrograms() {}

  static List<Named<ConeProgram>> infeasible() {
    Constraint twoValues =
        Constraint.zero("both", 2).plus(column(-1, -2)).plus(X, column(1, 1)).build();
    Constraint emptyRange =
        Constraint.nonnegative("range", 2).plus(column(-2, 1)).plus(X, column(1, -1)).build();
    Constraint shortSum =
        Constraint.nonnegative("sum", 1)
            .plus(column(1))
            .plus(X, column(-1))
            .plus(Y, column(-1))
            .build();
    return List.of(
        Named.of("x = 1 and x = 2", minimizeX(1).subjectTo(twoValues).build()),
        Named.of("2 <= x <= 1", minimizeX(1).subjectTo(emptyRange).build()),
        Named.of("xy >= 1 and x + y <= 1", overHyperbola().subjectTo(shortSum).build()),
        Named.of("Lyapunov function of an unstable system", unstable()));
  }

  static List<Named<ConeProgram>> unbounded() {
    Constraint positive = Constraint.nonnegative("positive", 1).plus(X, column(1)).build();
    Constraint line =
        Constraint.zero("line", 1).plus(column(1)).plus(X, column(1)).plus(Y, column(-2)).build();
    Constraint cone =
        Constraint.psd("cone", 2)
            .plus(identity(2))
            .plus(X, matrix(2, 1, 0, 0, 4))
            .plus(Y, matrix(2, 0, 1, 1, 0))
            .build();
    return List.of(
        Named.of("half line", minimizeX(-1).subjectTo(positive).build()),
        Named.of("along an equality", minimizeX(1).variables(Y).subjectTo(line).build()),
        Named.of(
            "inside a semidefinite cone",
            minimizeX(1).variables(Y).minimize(Y, -1).subjectTo(cone).build()),
        Named.of(
            "cost on an unused variable",
            minimizeX(1).variables(Y).minimize(Y, 1).subjectTo(positive).build()));
  }

  private static ConeProgram.Builder minimizeX(double weight) {
    return ConeProgram.builder().variables(X).minimize(X, weight);
  }

  private static ConeProgram.Builder overHyperbola() {
    return minimizeX(1)
        .variables(Y)
        .subjectTo(
            Constraint.psd("hyperbola", 2)
                .plus(matrix(2, 0, 1, 1, 0))
                .plus(X, 0, 0, 0, 1)
                .plus(Y, 0, 1, 1, 1)
                .build());
  }

  /** A = [0 1; 2 −1] has the eigenvalue 1, so no P ⪰ I has A·P + P·A' ⪯ −I. */
  private static ConeProgram unstable() {
    Variable p = Variable.symmetric("P", 2);
    return ConeProgram.builder()
        .variables(p)
        .minimize(p, identity(2))
        .subjectTo(
            Constraint.psd("positive", 2)
                .plus(times(0.5, identity(2)), p, identity(2))
                .plus(times(-1, identity(2)))
                .build())
        .subjectTo(
            Constraint.psd("decreasing", 2)
                .plus(matrix(2, 0, -1, -2, 1), p, identity(2))
                .plus(times(-1, identity(2)))
                .build())
        .build();
  }
}
