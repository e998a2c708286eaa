package org.polygain.outside.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polygain.api.Progress;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Status;

/** DSDP 5.8. Its dual is our primal, and maximizes −c'x. */
final class Dsdp implements Dialect {
  private static final Setting<Double> BOUND =
      Setting.number(
          "boundy", "the bound on each unknown", 1e7, "a number above 0", value -> value > 0);
  private static final Setting<Double> PENALTY =
      Setting.number(
          "penalty",
          "the price of infeasibility, which bounds the multipliers",
          1e8,
          "a number above 0",
          value -> value > 0);

  @Override
  public Names names() {
    return new Names(
        "dsdp", "dsdp5", "dsdp", "the program DSDP, a dual-scaling interior-point method");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Setting.tolerance(1e-6), Setting.maxIterations(200), BOUND, PENALTY);
  }

  @Override
  public List<String> prepare(Path folder, Settings settings, int threads) {
    return List.of(
        PROGRAM,
        "-save",
        ANSWER,
        "-print",
        "1",
        "-gaptol",
        Double.toString(settings.tolerance()),
        "-maxit",
        Integer.toString(settings.maxIterations()),
        "-boundy",
        settings.get(BOUND).toString(),
        "-penalty",
        settings.get(PENALTY).toString());
  }

  @Override
  public Log newLog(int order) {
    return new Output();
  }

  private static final class Output extends Log {
    private static final Pattern ITERATION =
        Pattern.compile("(\\d{1,9}) +(\\S+) +(\\S+) +(\\S+) +(\\S+)( +\\S+){4}");

    @Override
    Optional<Progress> read(String line) {
      Matcher row = ITERATION.matcher(line);
      if (row.lookingAt()) {
        return Optional.of(
            reach(row.group(1))
                .withObjectives(-number(row.group(3)), -number(row.group(2)))
                .withResiduals(number(row.group(5)), number(row.group(4))));
      }
      // It says that it has converged before it says that there is no solution.
      if (line.startsWith("DSDP Converged")) {
        conclude(Status.OPTIMAL, line);
      } else if (line.startsWith("DSDP Primal Unbounded")) {
        conclude(Status.INFEASIBLE, line);
      } else if (line.startsWith("DSDP Dual Unbounded")) {
        conclude(Status.UNBOUNDED, line);
      } else if (line.startsWith("DSDP Terminated") || line.startsWith("DSDP Finished")) {
        conclude(Status.STALLED, line);
      }
      return Optional.empty();
    }
  }
}
