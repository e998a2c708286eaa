package org.polygain.outside.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.FileWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;
import org.polygain.formats.internal.sdpa.SdpaWriter;

/**
 * A program's constraints as the blocks of an SDPA file, and the way back. All linear rows share
 * one diagonal block at the end, since DSDP saves the multipliers of no other.
 */
final class Blocks {
  /** DSDP takes a diagonal block of this order for an equation, by a test that is too loose. */
  private static final int MISREAD_ROWS = 2;

  private final ConeProgram program;
  private final List<Constraint> blocks = new ArrayList<>();

  /**
   * Flattens the constraints of a program that has an unknown and no equations.
   *
   * @param checkpoint is run often, and may throw to end the work
   */
  Blocks(ConeProgram program, Runnable checkpoint) {
    this.program = program;
    List<Constraint> flat = new ArrayList<>();
    for (Constraint constraint : program.constraints()) {
      checkpoint.run();
      flat.add(constraint.productTerms().isEmpty() ? constraint : constraint.flattened());
    }
    List<Constraint> linear = new ArrayList<>();
    for (Constraint block : SdpaWriter.withUnusedBounded(program, flat)) {
      (block.cone() == Cone.PSD ? blocks : linear).add(block);
    }
    if (!linear.isEmpty()) {
      blocks.add(stacked(linear));
    }
  }

  private static Constraint stacked(List<Constraint> linear) {
    int rows = linear.stream().mapToInt(Constraint::dimension).sum();
    DMatrixRMaj constant = new DMatrixRMaj(rows == MISREAD_ROWS ? rows + 1 : rows, 1);
    // A row that is left over reads 1 ≥ 0.
    constant.fill(1);
    Constraint.Builder stack = Constraint.nonnegative("linear", constant.numRows);
    int first = 0;
    for (Constraint constraint : linear) {
      CommonOps_DDRM.insert(constraint.constant(), constant, first, 0);
      for (EntryTerm term : constraint.entryTerms()) {
        for (int k = 0; k < term.nonzeros(); k++) {
          stack.plus(term.variable(), term.entry(), first + term.row(k), 0, term.value(k));
        }
      }
      first += constraint.dimension();
    }
    return stack.plus(constant).build();
  }

  /** Returns the sum of the blocks' orders. */
  int order() {
    return blocks.stream().mapToInt(Constraint::dimension).sum();
  }

  void write(Path file, Runnable checkpoint) throws IOException {
    Writer checked =
        new FileWriter(file.toFile(), US_ASCII) {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            checkpoint.run();
            super.write(text, from, length);
          }
        };
    try (checked) {
      Writer text = new BufferedWriter(checked);
      new SdpaWriter(program, blocks).writeTo(text);
      text.flush();
    }
  }

  /** Returns an answer of zeros, in the shape of the file. */
  Answer blankAnswer() {
    return new Answer(
        new double[program.size()],
        blocks.stream().map(block -> block.constant().createLike()).toList());
  }

  /** Returns the multiplier of each of the program's own constraints. */
  Map<Constraint, DMatrixRMaj> multipliers(Answer answer) {
    Map<Constraint, DMatrixRMaj> multipliers = new LinkedHashMap<>();
    int block = 0;
    int first = 0;
    for (Constraint constraint : program.constraints()) {
      if (constraint.cone() == Cone.PSD) {
        multipliers.put(constraint, answer.multipliers.get(block++));
      } else {
        DMatrixRMaj stacked = answer.multipliers.get(blocks.size() - 1);
        int end = first + constraint.dimension();
        multipliers.put(constraint, CommonOps_DDRM.extract(stacked, first, end, 0, 1));
        first = end;
      }
    }
    return multipliers;
  }
}
