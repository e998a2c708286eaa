package org.polygain.engine.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polygain.api.ConeSolver;
import org.polygain.api.Settings;
import org.polygain.outside.internal.OutsideSolver;
import org.polygain.synthesis.Synthesizer;

/** Holds every solver under its name, and builds what a configuration describes. */
public final class Wiring {
  private static @Nullable Wiring standard;

  private final List<Path> plugins;
  private final Map<String, ConeSolver> solvers = new LinkedHashMap<>();
  private @Nullable Bindings bindings;

  private Wiring(List<Path> plugins) {
    this.plugins = List.copyOf(plugins);
    Map<String, ConeSolver> found = Plugins.discover(plugins);
    solvers.put(AutoSolver.NAME, new AutoSolver(found));
    solvers.putAll(found);
  }

  /** Returns the wiring of the solvers on the class path. */
  public static synchronized Wiring standard() {
    if (standard == null) {
      standard = new Wiring(List.of());
    }
    return standard;
  }

  /** Returns the wiring of those solvers, and of the ones in some jars or folders of jars. */
  public static Wiring withPlugins(List<Path> places) {
    return places.isEmpty() ? standard() : new Wiring(places);
  }

  /** Returns what another process must load to have the same solvers. */
  public List<Path> plugins() {
    return plugins;
  }

  /** Returns every solver that needs no other program, the default first. */
  public List<ConeSolver> solvers() {
    return List.copyOf(solvers.values());
  }

  /** Returns the solvers that are other programs, installed or not. A plug-in may take a name. */
  public List<OutsideSolver> outsideSolvers() {
    return OutsideSolver.all().stream().filter(one -> !solvers.containsKey(one.name())).toList();
  }

  /** Returns every name that may be chosen. */
  public List<String> names() {
    return everySolver().stream().map(ConeSolver::name).toList();
  }

  private List<ConeSolver> everySolver() {
    return Stream.concat(solvers.values().stream(), outsideSolvers().stream()).toList();
  }

  /** Returns the solver of a name, in any letter case. */
  public ConeSolver solver(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    ConeSolver solver = solvers.get(key);
    if (solver != null) {
      return solver;
    }
    for (OutsideSolver outside : outsideSolvers()) {
      if (outside.name().equals(key)) {
        if (outside.location().isEmpty()) {
          throw new UsageException(key + " is not installed: " + outside.howToInstall());
        }
        return outside;
      }
    }
    throw new UsageException(
        "unknown solver '" + name + "'; use one of " + String.join(", ", names()));
  }

  /** Returns the synthesizer that a configuration describes. */
  public Synthesizer synthesizer(Configuration configuration) {
    return configured(Synthesizer.using(solver(configuration.solver())), configuration);
  }

  /** Returns the same with something around its solver, as a comparison needs it. */
  public Synthesizer synthesizer(Configuration configuration, UnaryOperator<ConeSolver> wrapper) {
    String name = solver(configuration.solver()).name();
    // Configured out here, since Guice would bury a refusal's message in its own.
    return configured(bindings().synthesizer(name, wrapper), configuration);
  }

  /** Starting Guice takes as long as a small design, so a single design does without. */
  private synchronized Bindings bindings() {
    if (bindings == null) {
      bindings = new Bindings(everySolver());
    }
    return bindings;
  }

  /** Returns the settings for running a configuration's solver on a bare cone program. */
  public Settings settings(Configuration configuration) {
    Settings settings = Settings.of(solver(configuration.solver()));
    return configured(
        settings, configuration, (target, one) -> target.with(one.getKey(), one.getValue()));
  }

  private static Synthesizer configured(Synthesizer defaults, Configuration configuration) {
    return configured(
        defaults, configuration, (target, one) -> target.with(one.getKey(), one.getValue()));
  }

  private static <T> T configured(
      T defaults, Configuration configuration, BiFunction<T, Map.Entry<String, String>, T> with) {
    T target = defaults;
    try {
      for (Map.Entry<String, String> setting : configuration.settings().entrySet()) {
        target = with.apply(target, setting);
      }
      return target;
    } catch (IllegalArgumentException refused) {
      throw new UsageException(String.valueOf(refused.getMessage()), refused);
    }
  }
}
