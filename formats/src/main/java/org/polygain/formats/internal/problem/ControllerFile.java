package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.mat.MatFile;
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

  private static final Pattern VARIABLE = Pattern.compile("(.+)[:#]([\\w.]+)");

  /** Reads the law for a problem. A MAT-file's name may be followed by that of a variable. */
  public static ControllerFile read(Path file, Problem problem, Consumer<String> notices) {
    Matcher named = VARIABLE.matcher(String.valueOf(file.getFileName()));
    if (named.matches() && MatFile.isOne(file.resolveSibling(named.group(1)))) {
      Path whole = file.resolveSibling(named.group(1));
      return read(
          new ControllerSource(whole, Optional.of(named.group(2)), notices), problem, notices);
    }
    if (ControllerTable.isTable(file) && !MatFile.isOne(file)) {
      return new ControllerFile(ControllerTable.read(file, problem, notices), List.of(file), false);
    }
    return read(new ControllerSource(file, Optional.empty(), notices), problem, notices);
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
