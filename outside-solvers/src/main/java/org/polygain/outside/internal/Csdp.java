package org.polygain.outside.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polygain.api.Progress;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Status;

/** CSDP 6.2. Its dual is our primal. */
final class Csdp implements Dialect {
  private static final Setting<Boolean> PERTURB =
      Setting.flag("perturbobj", "perturb the program, which helps if x is not unique", true);

  @Override
  public Names names() {
    return new Names(
        "csdp", "csdp", "coinor-csdp", "the program CSDP, a primal-dual interior-point method");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Setting.tolerance(1e-8), Setting.maxIterations(100), PERTURB);
  }

  @Override
  public List<String> prepare(Path folder, Settings settings, int threads) throws IOException {
    Files.write(
        folder.resolve("param.csdp"),
        List.of(
            "axtol=" + settings.tolerance(),
            "atytol=" + settings.tolerance(),
            "objtol=" + settings.tolerance(),
            "maxiter=" + settings.maxIterations(),
            "perturbobj=" + (settings.get(PERTURB) ? 1 : 0),
            // The least at which it prints each iteration's residuals.
            "printlevel=2"));
    return List.of(PROGRAM, ANSWER);
  }

  @Override
  public Log newLog(int order) {
    return new Output();
  }

  private static final class Output extends Log {
    private static final Pattern ITERATION =
        Pattern.compile("Iter: *(\\d{1,9}) .*Pobj: *(\\S+) .*Dobj: *(\\S+)");
    private static final String ITS_PRIMAL_RESIDUAL = "Relative primal infeasibility is ";
    private static final String ITS_DUAL_RESIDUAL = "Relative dual infeasibility: ";

    private @Nullable Progress begun;
    private double dualResidual = Double.NaN;
    private String reason = "";

    @Override
    Optional<Progress> read(String line) {
      Matcher row = ITERATION.matcher(line);
      if (row.lookingAt()) {
        begun = reach(row.group(1)).withObjectives(number(row.group(3)), number(row.group(2)));
        dualResidual = Double.NaN;
      } else if (line.startsWith(ITS_PRIMAL_RESIDUAL)) {
        dualResidual = number(line.substring(ITS_PRIMAL_RESIDUAL.length()));
      } else if (line.startsWith(ITS_DUAL_RESIDUAL) && begun != null && claim().isEmpty()) {
        double primalResidual = number(line.substring(ITS_DUAL_RESIDUAL.length()));
        return Optional.of(begun.withResiduals(primalResidual, dualResidual));
      } else {
        readEnding(line.strip());
      }
      return Optional.empty();
    }

    private void readEnding(String line) {
      if (line.startsWith("Maximum iterations") || line.contains("iving up")) {
        reason = line;
      } else if (line.equals("Success: SDP solved")) {
        conclude(Status.OPTIMAL, line);
      } else if (line.equals("Success: SDP is dual infeasible")) {
        conclude(Status.INFEASIBLE, line);
      } else if (line.equals("Success: SDP is primal infeasible")) {
        conclude(Status.UNBOUNDED, line);
      } else if (line.startsWith("Partial Success") || line.startsWith("Failure")) {
        conclude(
            reason.startsWith("Maximum") ? Status.ITERATION_LIMIT : Status.STALLED,
            reason + " " + line);
      }
    }
  }
}
