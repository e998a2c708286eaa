package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;

/**
 * A gain or a controller, from a result or from anyone's file, with what only that file can tell.
 *
 * @param sources the file, and each file that it names
 * @param isForConstantParameters whether it is a result that was designed for those
 */
public record ControllerFile(ControlLaw law, List<Path> sources, boolean isForConstantParameters) {
  static final String NO_GAIN = "there is no gain here; give the result of a design that found one";

  /** Reads the law for a problem. */
  public static ControllerFile read(Path file, Problem problem, Consumer<String> notices) {
    if (ControllerTable.isTable(file)) {
      return new ControllerFile(ControllerTable.read(file, problem, notices), List.of(file), false);
    }
    return read(new ControllerSource(file, notices), problem, notices);
  }

  /** Reads the law from a document that is in no file. A path in it starts at a folder. */
  public static ControllerFile read(
      Node document, Path folder, Problem problem, Consumer<String> notices) {
    return read(new ControllerSource(document, folder, notices), problem, notices);
  }

  private static ControllerFile read(
      ControllerSource source, Problem problem, Consumer<String> notices) {
    ControlLaw law = new ControllerReader(source, problem, notices).read();
    return new ControllerFile(law, source.sources(), source.isForConstantParameters());
  }

  /** Reads the K of u = −K·x. */
  public static DMatrixRMaj gain(Path file, Plant plant) {
    ControlLaw law = read(file, Problem.of("", UncertainPlant.nominal(plant)), notice -> {}).law();
    if (law.controller().order() > 0) {
      throw Refusal.of(file, "this controller has states, so it is no K; use readController");
    }
    return law.controller().d();
  }
}
