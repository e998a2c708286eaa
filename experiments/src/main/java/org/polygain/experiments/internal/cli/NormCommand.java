package org.polygain.experiments.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.problem.SystemFile;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.simulation.Peak;
import org.polygain.simulation.StateSpace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "norm",
    description = {
      "Find the stability and the norms of a system alone.",
      "The system is a model in a MAT-file, or in YAML or JSON {A, B, C, D}, {num, den} or an"
          + " expression in s or z."
    },
    footer = {
      "",
      "Examples:",
      "  polygain norm models.mat:G",
      "  polygain norm loop.yaml:weights.S",
      "  polygain norm system.json --json"
    })
final class NormCommand implements Commands.Subcommand {
  @Parameters(
      paramLabel = "FILE[:VARIABLE]",
      description = "The file, and the variable or key if it holds several systems.")
  private String argument = "";

  @Option(names = "--json", description = "Print the result as JSON, in place of the summary.")
  private boolean json;

  @Option(
      names = "--map",
      paramLabel = "ROLE=VARIABLE",
      split = ",",
      hideParamSyntax = true,
      description = "For plain matrices in a MAT-file: sampleTime=dt, or ignore=X/Y.")
  private Map<String, String> names = new LinkedHashMap<>();

  @Override
  public int run(Terminal terminal) {
    SystemFile file =
        given(terminal)
            .map(
                given -> SystemFile.read(given.document(), given.folder(), names, terminal::notice))
            .orElseGet(() -> SystemFile.read(argument, names, terminal::notice));
    StateSpace system = file.system();
    Peak peak = system.hInfinityNorm();
    double h2 = system.h2Norm();
    terminal.show(
        StoredResult.of(file.name(), facts(file, peak, h2)), () -> summary(file, peak, h2), json);
    return ExitCode.OK;
  }

  private Optional<Given> given(Terminal terminal) {
    try {
      return terminal.given(Path.of(argument));
    } catch (InvalidPathException colonOnWindows) {
      return Optional.empty();
    }
  }

  private static Map<String, @Nullable Object> facts(SystemFile file, Peak peak, double h2) {
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    facts.put("stable", file.system().isStable());
    facts.put("hinf", finite(peak.value()));
    facts.put("peakFrequency", finite(peak.frequency()));
    facts.put("h2", finite(h2));
    facts.put("states", file.states());
    facts.put("inputs", file.inputs());
    facts.put("outputs", file.outputs());
    facts.put("sampleTime", finite(file.system().sampleTime().orElse(Double.NaN)));
    return facts;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String summary(SystemFile file, Peak peak, double h2) {
    StateSpace system = file.system();
    boolean stable = system.isStable();
    String where =
        Double.isInfinite(peak.frequency())
            ? ", at infinite frequency"
            : ", at " + Figures.nearest(peak.frequency(), 4) + " rad/s";
    boolean direct = stable && Double.isInfinite(h2) && system.sampleTime().isEmpty();
    Columns facts =
        new Columns()
            .add("H-infinity norm", Figures.nearest(peak.value(), 7) + (stable ? where : ""))
            .add("H2 norm", Figures.nearest(h2, 7) + (direct ? ", since D is not zero" : ""))
            .add("states", Integer.toString(file.states()))
            .add("inputs", Integer.toString(file.inputs()))
            .add("outputs", Integer.toString(file.outputs()))
            .add(
                "sample time",
                system.sampleTime().isEmpty()
                    ? "none: continuous time"
                    : Figures.nearest(system.sampleTime().getAsDouble(), 7) + " s");
    return file.name() + ": " + (stable ? "stable" : "not stable") + "\n\n" + facts;
  }
}
