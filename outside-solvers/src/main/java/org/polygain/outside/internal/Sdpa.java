package org.polygain.outside.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polygain.api.Progress;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Status;

/** SDPA 7. Its primal is ours. */
final class Sdpa implements Dialect {
  private static final String PARAMETERS = "param.sdpa";
  private static final String EVERY_DIGIT = "%+.16e";

  /** At its own 1e5 it calls a program with a larger optimum unbounded. */
  private static final double OBJECTIVE_BOUND = 1e15;

  /** At its own 2 it gives up on any solution far from its start, and before a ray has formed. */
  private static final double REACH = 1e8;

  private static final Setting<Double> START =
      Setting.number(
          "lambdaStar",
          "the size of the starting point; raise it if the solution is larger",
          100,
          "a number above 0",
          value -> value > 0);

  @Override
  public Names names() {
    return new Names(
        "sdpa", "sdpa", "sdpa", "the program SDPA, a primal-dual interior-point method");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Setting.tolerance(1e-7), Setting.maxIterations(100), START);
  }

  @Override
  public List<String> prepare(Path folder, Settings settings, int threads) throws IOException {
    // It goes by their order, and needs them all. The plain numbers are its defaults.
    Files.write(
        folder.resolve(PARAMETERS),
        List.of(
            settings.maxIterations() + " maxIteration",
            settings.tolerance() + " epsilonStar",
            settings.get(START) + " lambdaStar",
            REACH + " omegaStar",
            -OBJECTIVE_BOUND + " lowerBound",
            OBJECTIVE_BOUND + " upperBound",
            "0.1 betaStar",
            "0.2 betaBar",
            "0.9 gammaStar",
            settings.tolerance() + " epsilonDash",
            EVERY_DIGIT + " xPrint",
            "NOPRINT XPrint",
            EVERY_DIGIT + " YPrint",
            EVERY_DIGIT + " infPrint"));
    return List.of(
        "-ds", PROGRAM, "-o", ANSWER, "-p", PARAMETERS, "-numThreads", Integer.toString(threads));
  }

  @Override
  public Log newLog(int order) {
    return new Output(order);
  }

  @Override
  public void read(BufferedReader file, Answer answer) throws IOException {
    AnswerFiles.readDense(file, answer);
  }

  /** Holds each row back until the next, so that the last can be given with all its digits. */
  private static final class Output extends Log {
    private static final Pattern ITERATION =
        Pattern.compile(" *(\\d{1,9}) +(\\S+) +(\\S+) +(\\S+) +([-+]\\S+) +([-+]\\S+) ");
    private static final Pattern PHASE = Pattern.compile("phase\\.value *= *(\\w+)");

    /** It prints three digits of each objective, which cannot show a smaller gap than this. */
    private static final double VISIBLE_GAP = 0.02;

    private final int order;
    private Optional<Progress> held = Optional.empty();
    private boolean atLimit;

    Output(int order) {
      this.order = order;
    }

    @Override
    Optional<Progress> read(String line) {
      Matcher row = ITERATION.matcher(line);
      if (row.lookingAt()) {
        Optional<Progress> before = held;
        held = Optional.of(figures(row));
        return before;
      }
      atLimit |= line.startsWith("maxIteration is reached");
      Matcher phase = PHASE.matcher(line);
      if (phase.lookingAt()) {
        conclude(status(phase.group(1)), "phase " + phase.group(1));
      }
      return Optional.empty();
    }

    private Progress figures(Matcher row) {
      double primal = number(row.group(5));
      double dual = number(row.group(6));
      if (Math.abs(primal - dual) <= VISIBLE_GAP * Math.abs(primal)) {
        // Between feasible points the gap is μ times the order.
        dual = primal - order * number(row.group(2));
      }
      return reach(row.group(1))
          .withObjectives(primal, dual)
          .withResiduals(number(row.group(3)), number(row.group(4)));
    }

    private Status status(String phase) {
      return switch (phase) {
        case "pdOPT" -> Status.OPTIMAL;
        case "pINF_dFEAS", "dUNBD", "pdINF" -> Status.INFEASIBLE;
        case "pFEAS_dINF", "pUNBD" -> Status.UNBOUNDED;
        default -> atLimit ? Status.ITERATION_LIMIT : Status.STALLED;
      };
    }
  }
}
