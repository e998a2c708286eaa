package org.polygain.outside.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Variable;

/** A shell script in CSDP's place, which notes its process and its folder before it acts. */
record StandIn(Path home) {
  static final String ITERATION =
      """
      echo 'Iter:  1 Ap: 1.00e+00 Pobj: -2.0000000e+00 Ad: 1.00e+00 Dobj:  9.0000000e+00'
      echo 'Relative primal infeasibility is 2.5000000e-01'
      echo 'Relative dual infeasibility: 5.0000000e-01'
      """;

  static final String HANG = ITERATION + "exec sleep 60";

  static StandIn in(Path home, String script) throws IOException {
    String notes = "#!/bin/sh\nhome=${0%/*}\npwd >\"$home/folder\"\necho $$ >\"$home/pid\"\n";
    Files.writeString(home.resolve("csdp"), notes + script + "\n").toFile().setExecutable(true);
    return new StandIn(home);
  }

  /** Runs the script of a folder, and prints a line at each iteration. */
  public static void main(String[] home) {
    new StandIn(Path.of(home[0]))
        .solve(SolveContext.defaults().withListener(progress -> System.out.println("running")));
  }

  /** Minimizes x over x ≥ 3, for which the multiplier is 1. */
  Solution solve(SolveContext context) {
    Variable x = Variable.scalar("x");
    Constraint floor =
        Constraint.nonnegative("floor", 1)
            .plus(new DMatrixRMaj(new double[] {-3}))
            .plus(x, 0, 0, 0, 1)
            .build();
    ConeProgram program =
        ConeProgram.builder().variables(x).minimize(x, 1).subjectTo(floor).build();
    OutsideSolver solver = new OutsideSolver(new Csdp(), new SearchPath(home.toString()));
    return solver.solve(program, Settings.of(solver), context);
  }

  String note(String name) throws IOException {
    return Files.readString(home.resolve(name)).strip();
  }

  Path folder() throws IOException {
    return Path.of(note("folder"));
  }

  /** A dead process that nobody has waited for counts as alive, but has no command. */
  boolean isRunning() throws IOException {
    return ProcessHandle.of(Long.parseLong(note("pid")))
        .flatMap(process -> process.info().command())
        .isPresent();
  }
}
