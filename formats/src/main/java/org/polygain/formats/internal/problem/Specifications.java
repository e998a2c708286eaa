package org.polygain.formats.internal.problem;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.GainConstraints;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.Problem;

/** Reads what is asked of the gain: the objective, the structure, the poles and the bound. */
final class Specifications {
  private final MatrixReader reader;
  private final Plant plant;
  private Problem problem;

  private Specifications(Problem problem, MatrixReader reader) {
    this.problem = problem;
    this.plant = problem.plant().centre();
    this.reader = reader;
  }

  static Problem add(Problem problem, Fields top, MatrixReader reader) {
    Specifications read = new Specifications(problem, reader);
    top.get("objective").ifPresent(node -> read.problem = Objectives.add(problem, node, reader));
    Structure.fields(top).ifPresent(read::pattern);
    top.get("poles").ifPresent(read::poles);
    top.get("gainBound").ifPresent(read::gainBound);
    return read.problem;
  }

  private void poles(Node node) {
    Fields fields = node.fields("decay", "radius", "damping", "disc", "region");
    fields.get("decay").ifPresent(value -> constrain(value, PoleRegion::decay));
    fields.get("radius").ifPresent(value -> constrain(value, PoleRegion::radius));
    fields.get("damping").ifPresent(value -> constrain(value, PoleRegion::damping));
    fields
        .get("disc")
        .ifPresent(value -> problem = problem.with(Regions.disc(value, plant, reader)));
    fields
        .get("region")
        .ifPresent(value -> problem = problem.with(Regions.region(value, plant, reader)));
  }

  private void gainBound(Node node) {
    constrain(node, bound -> GainConstraints.normAtMost(Magnitudes.checked(bound, node)));
  }

  private void constrain(Node node, DoubleFunction<DesignConstraint> constraint) {
    problem = problem.with(checked(node, () -> constraint.apply(reader.number(node))));
  }

  private void pattern(Fields structure) {
    structure.get("mask").ifPresent(node -> problem = problem.with(mask(node)));
    structure.get("decentralized").ifPresent(node -> problem = problem.with(decentralized(node)));
  }

  private DesignConstraint mask(Node node) {
    Shape shape = Shape.of(plant.inputs(), plant.states());
    DMatrixRMaj mask = reader.matrix(node, "mask", shape, StaticGain.ON_STATES);
    boolean[][] free = new boolean[mask.numRows][mask.numCols];
    for (int i = 0; i < mask.numRows; i++) {
      for (int j = 0; j < mask.numCols; j++) {
        free[i][j] = mask.get(i, j) != 0;
      }
    }
    return GainConstraints.mask(free);
  }

  private DesignConstraint decentralized(Node node) {
    Fields fields = node.fields("states", "inputs");
    int[] states = counts(fields.require("states"), plant.states(), "states");
    int[] inputs = counts(fields.require("inputs"), plant.inputs(), "control inputs");
    if (states.length != inputs.length) {
      throw node.error(
          "states lists %s stations but inputs lists %s; give both a count for every station"
              .formatted(states.length, inputs.length));
    }
    return GainConstraints.decentralized(states, inputs);
  }

  private int[] counts(Node node, int total, String what) {
    double[] counts = MatrixReader.fixed(reader.grid(node, what, Shape.ANY), node).data;
    if (Arrays.stream(counts).anyMatch(count -> count < 0 || count != Math.rint(count))
        || Arrays.stream(counts).sum() != total) {
      throw node.error(
          "give each station's number of " + what + ": whole numbers that add up to " + total);
    }
    return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
  }

  /** Puts the place in the file before a complaint of synthesis. */
  static <T> T checked(Node node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()).replaceFirst("^poles\\.\\w+ ", ""));
    }
  }
}
