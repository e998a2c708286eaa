package org.polygain.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Vertex;

/** A folder to write files in and read them from, with the notices that reading gave. */
abstract class Sandbox {
  /** The least that a problem needs. */
  static final String PLANT = "A: [[0, 1], [-2, -1]]\nB2: [0, 1]\n";

  @TempDir Path folder;
  final List<String> notices = new ArrayList<>();

  Path write(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path write(String name, String content) {
    return write(name, content.getBytes(UTF_8));
  }

  Problem read(Path file) {
    return ProblemFiles.read(file, Map.of(), notices::add);
  }

  Problem read(String yaml) {
    return read(write("p.yaml", yaml));
  }

  /** Returns the message that refuses a file, without the folder. */
  String refusal(Path file) {
    InputException refusal = catchThrowableOfType(InputException.class, () -> read(file));
    assertThat(refusal).as("a refusal").isNotNull();
    return refusal.getMessage().replace(folder + folder.getFileSystem().getSeparator(), "");
  }

  String refusal(String yaml) {
    return refusal(write("p.yaml", yaml));
  }

  static Vertex vertex(Problem problem, int index) {
    return problem.plant().vertex(BigInteger.valueOf(index));
  }

  /** Returns a matrix of the first vertex. */
  static double[][] rows(Problem problem, Plant.Part part) {
    return rows(vertex(problem, 0).plant().matrix(part));
  }

  static double[][] rows(DMatrixRMaj matrix) {
    double[][] rows = new double[matrix.numRows][matrix.numCols];
    for (int k = 0; k < matrix.getNumElements(); k++) {
      rows[k / matrix.numCols][k % matrix.numCols] = matrix.get(k) + 0.0;
    }
    return rows;
  }
}
