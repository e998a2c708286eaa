package org.polygain.api.contract;

import static org.polygain.api.contract.Matrices.column;
import static org.polygain.api.contract.Matrices.filled;
import static org.polygain.api.contract.Matrices.identity;
import static org.polygain.api.contract.Matrices.matrix;
import static org.polygain.api.contract.Matrices.secondDifference;
import static org.polygain.api.contract.Matrices.times;

import java.util.List;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Variable;

/** Small programs whose optimum is known in closed form. */
final class SolvablePrograms {
  /** A program with its optimal value. */
  record Known(String name, ConeProgram program, double optimum) {}

  private static final Variable X = Variable.scalar("x");
  private static final Variable Y = Variable.scalar("y");
  private static final Variable T = Variable.scalar("t");

  private SolvablePrograms() {}

  static List<Known> all() {
    return List.of(
        linear(),
        equalities(),
        hyperbola(),
        cappedHyperbola(),
        distantHyperbola(),
        largestEigenvalue(),
        leastEigenvalue(),
        lyapunov(),
        diagonalPattern(),
        normCompletion(),
        pentagon(),
        unusedVariables(),
        noObjective());
  }

  /** Two rows meet at the optimum (3, 1), with multipliers 3/2 and 1/2. */
  static Known linear() {
    Variable v = Variable.matrix("v", 2, 1);
    Constraint rows =
        Constraint.nonnegative("rows", 4)
            .plus(column(4, 6, 0, 0))
            .plus(matrix(4, -1, -1, -1, -3, 1, 0, 0, 1), v, identity(1))
            .build();
    ConeProgram.Builder program = ConeProgram.builder().variables(v).minimize(v, column(-2, -3));
    return new Known("linear program", program.subjectTo(rows).build(), -9);
  }

  /** The third equality is the sum of the first two. The optimum is at (0.6, 0.4, 0). */
  private static Known equalities() {
    Variable v = Variable.matrix("v", 3, 1);
    ConeProgram program =
        ConeProgram.builder()
            .variables(v)
            .minimize(v, column(1, 2, 3))
            .subjectTo(
                Constraint.zero("equalities", 3)
                    .plus(column(-1, -0.2, -1.2))
                    .plus(matrix(3, 1, 1, 1, 1, -1, 0, 2, 0, 1), v, identity(1))
                    .build())
            .subjectTo(Constraint.nonnegative("signs", 3).plus(identity(3), v, identity(1)).build())
            .build();
    return new Known("dependent equalities", program, 1.4);
  }

  /** Minimizes x + 4y over (x − shift)·y ≥ 1, which gives x = shift + 2 and y = 1/2. */
  private static ConeProgram.Builder overHyperbola(double shift) {
    return ConeProgram.builder()
        .variables(X, Y)
        .minimize(X, 1)
        .minimize(Y, 4)
        .subjectTo(
            Constraint.psd("hyperbola", 2)
                .plus(matrix(2, -shift, 1, 1, 0))
                .plus(X, 0, 0, 0, 1)
                .plus(Y, 0, 1, 1, 1)
                .build());
  }

  static Known hyperbola() {
    return new Known("entry terms", overHyperbola(0).build(), 4);
  }

  /** The hyperbola with x ≤ 1, which moves the optimum to (1, 1). */
  static Known cappedHyperbola() {
    Constraint cap = Constraint.nonnegative("cap", 1).plus(column(1)).plus(X, column(-1)).build();
    return new Known("two cones", overHyperbola(0).subjectTo(cap).build(), 5);
  }

  private static Known distantHyperbola() {
    return new Known("optimum far from zero", overHyperbola(300).build(), 304);
  }

  private static Known largestEigenvalue() {
    Constraint above =
        Constraint.psd("above", 5)
            .plus(T, identity(5))
            .plus(times(-1, secondDifference(5)))
            .build();
    return new Known(
        "largest eigenvalue",
        ConeProgram.builder().variables(T).minimize(T, 1).subjectTo(above).build(),
        2 + Math.sqrt(3));
  }

  /** Minimizes tr(M·P) over tr(P) = 1 and P ⪰ 0, beside a bound on P₁₁ that is slack. */
  static Known leastEigenvalue() {
    Variable p = Variable.symmetric("P", 3);
    Constraint.Builder trace = Constraint.zero("trace", 1).plus(column(-1));
    for (int entry = 0; entry < p.size(); entry++) {
      trace.plus(p, entry, 0, 0, p.rowOf(entry) == p.columnOf(entry) ? 1 : 0);
    }
    ConeProgram program =
        ConeProgram.builder()
            .variables(p)
            .minimize(p, secondDifference(3))
            .subjectTo(trace.build())
            .subjectTo(
                Constraint.nonnegative("cap", 1).plus(column(1)).plus(p, 0, 0, 0, -1).build())
            .subjectTo(Constraint.psd("P", 3).plus(times(0.5, identity(3)), p, identity(3)).build())
            .build();
    return new Known("all three cones", program, 2 - Math.sqrt(2));
  }

  /** For A = [0 1; −2 −3] the least P with A·P + P·A' + I ⪯ 0 is [1 −1/2; −1/2 1/2]. */
  static Known lyapunov() {
    Variable p = Variable.symmetric("P", 2);
    Constraint inequality =
        Constraint.psd("lyapunov", 2)
            .plus(matrix(2, 0, -1, 2, 3), p, identity(2))
            .plus(times(-1, identity(2)))
            .build();
    return new Known(
        "product term",
        ConeProgram.builder().variables(p).minimize(p, identity(2)).subjectTo(inequality).build(),
        1.5);
  }

  /** The diagonal matrix of least trace above the matrix of ones is 3·I. */
  private static Known diagonalPattern() {
    boolean[][] diagonal = {{true, false, false}, {false, true, false}, {false, false, true}};
    Variable d = Variable.symmetric("D", 3).withPattern(diagonal);
    Constraint above =
        Constraint.psd("above", 3)
            .plus(times(0.5, identity(3)), d, identity(3))
            .plus(filled(3, -1))
            .build();
    return new Known(
        "diagonal pattern",
        ConeProgram.builder().variables(d).minimize(d, identity(3)).subjectTo(above).build(),
        9);
  }

  /** By Parrott's theorem the least norm of [1 2 2; 2 ? ?] is that of its first row. */
  private static Known normCompletion() {
    boolean[][] unknown = {{false, false, false}, {false, true, true}};
    Variable m = Variable.matrix("M", 2, 3).withPattern(unknown);
    Constraint norm =
        Constraint.psd("norm", 5)
            .plus(T, identity(5))
            .plus(
                matrix(
                    5, 0, 0, 1, 2, 2, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0))
            .plus(
                matrix(5, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0),
                m,
                matrix(3, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1))
            .build();
    return new Known(
        "rectangular pattern",
        ConeProgram.builder().variables(m, T).minimize(T, 1).subjectTo(norm).build(),
        3);
  }

  /** The Lovász number of the 5-cycle is √5. */
  static Known pentagon() {
    boolean[][] edges = new boolean[5][5];
    for (int i = 0; i < 5; i++) {
      edges[i][(i + 1) % 5] = true;
      edges[(i + 1) % 5][i] = true;
    }
    Variable e = Variable.symmetric("E", 5).withPattern(edges);
    Constraint theta =
        Constraint.psd("theta", 5)
            .plus(T, identity(5))
            .plus(times(0.5, identity(5)), e, identity(5))
            .plus(filled(5, -1))
            .build();
    return new Known(
        "Lovász number",
        ConeProgram.builder().variables(T, e).minimize(T, 1).subjectTo(theta).build(),
        Math.sqrt(5));
  }

  /** One variable is in no constraint, one has no free entry, and one constraint is constant. */
  private static Known unusedVariables() {
    Variable empty = Variable.scalar("empty").withPattern(new boolean[][] {{false}});
    ConeProgram program =
        overHyperbola(0)
            .variables(Variable.symmetric("unused", 2), empty)
            .subjectTo(Constraint.psd("constant", 2).plus(identity(2)).build())
            .build();
    return new Known("unused variables", program, 4);
  }

  private static Known noObjective() {
    ConeProgram source = lyapunov().program();
    ConeProgram program =
        ConeProgram.builder()
            .variables(source.variables().get(0))
            .subjectTo(source.constraints().get(0))
            .build();
    return new Known("no objective", program, 0);
  }
}
