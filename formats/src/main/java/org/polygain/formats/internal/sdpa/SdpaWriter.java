package org.polygain.formats.internal.sdpa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;
import org.polygain.api.Variable;

/** Writes a cone program in the SDPA sparse format, with one block for each constraint. */
public final class SdpaWriter {
  // SDPA and DSDP read a comment into a buffer of fixed size.
  private static final int LONGEST_NAME = 40;

  private final ConeProgram program;
  private final List<Constraint> blocks;

  /** Flattens a program for writing. It must have an unknown. */
  public SdpaWriter(ConeProgram program) {
    this(
        program,
        withUnusedBounded(
            program, program.constraints().stream().map(Constraint::flattened).toList()));
  }

  /** Takes flat constraints that hold every unknown, to write in place of the program's own. */
  public SdpaWriter(ConeProgram program, List<Constraint> blocks) {
    if (program.size() == 0) {
      throw new IllegalArgumentException("an SDPA file needs at least one unknown");
    }
    this.program = program;
    this.blocks = List.copyOf(blocks);
  }

  /** Writes the file's text. */
  public void writeTo(Appendable out) throws IOException {
    out.append("* Minimize c'x subject to x1*F1 + ... + xm*Fm - F0 >= 0.\n");
    for (Variable variable : program.variables()) {
      if (variable.size() > 0) {
        out.append(legend(variable));
      }
    }
    out.append(program.size() + "\n" + blocks.size() + "\n");
    for (int b = 0; b < blocks.size(); b++) {
      out.append(size(blocks.get(b)) + (b + 1 < blocks.size() ? " " : "\n"));
    }
    double[] costs = program.objective();
    for (int i = 0; i < costs.length; i++) {
      out.append(costs[i] + (i + 1 < costs.length ? " " : "\n"));
    }
    writeConstants(out);
    writeCoefficients(out);
  }

  /**
   * CSDP refuses an unknown that no block holds. Such an unknown gets bounds that keep the optimum:
   * −1 ≤ x ≤ 1 if it has no cost, and else one bound that leaves it free to lower the objective.
   *
   * @return the flat constraints, and then those bounds
   */
  public static List<Constraint> withUnusedBounded(ConeProgram program, List<Constraint> flat) {
    List<Constraint> blocks = new ArrayList<>(flat);
    BitSet used = new BitSet();
    for (Constraint block : blocks) {
      block.entryTerms().stream()
          .filter(term -> IntStream.range(0, term.nonzeros()).anyMatch(k -> term.value(k) != 0))
          .forEach(term -> used.set(index(program, term)));
    }
    double[] costs = program.objective();
    for (Variable variable : program.variables()) {
      for (int entry = 0; entry < variable.size(); entry++) {
        int index = program.offset(variable) + entry;
        if (!used.get(index)) {
          blocks.add(
              Constraint.nonnegative("unused", 2)
                  .plus(new DMatrixRMaj(new double[] {1, 1}))
                  .plus(variable, entry, 0, 0, costs[index] > 0 ? 0 : 1)
                  .plus(variable, entry, 1, 0, costs[index] < 0 ? 0 : -1)
                  .build());
        }
      }
    }
    return blocks;
  }

  private void writeConstants(Appendable out) throws IOException {
    for (int b = 0; b < blocks.size(); b++) {
      DMatrixRMaj constant = blocks.get(b).constant();
      for (int i = 0; i < constant.numRows; i++) {
        for (int j = blocks.get(b).cone() == Cone.PSD ? i : 0; j < constant.numCols; j++) {
          writeEntry(out, 0, b, i, j, -constant.get(i, j));
        }
      }
    }
  }

  /** Lists the matrices one after another, which is the order that DSDP expects. */
  private void writeCoefficients(Appendable out) throws IOException {
    record Placed(int block, EntryTerm term) {}
    List<List<Placed>> byUnknown = new ArrayList<>();
    IntStream.range(0, program.size()).forEach(i -> byUnknown.add(new ArrayList<>()));
    for (int b = 0; b < blocks.size(); b++) {
      for (EntryTerm term : blocks.get(b).entryTerms()) {
        byUnknown.get(index(program, term)).add(new Placed(b, term));
      }
    }
    for (int i = 0; i < byUnknown.size(); i++) {
      for (Placed placed : byUnknown.get(i)) {
        EntryTerm term = placed.term();
        for (int k = 0; k < term.nonzeros(); k++) {
          writeEntry(out, i + 1, placed.block(), term.row(k), term.column(k), term.value(k));
        }
      }
    }
  }

  private void writeEntry(Appendable out, int matrix, int block, int row, int column, double value)
      throws IOException {
    if (value == 0) {
      return;
    }
    Constraint constraint = blocks.get(block);
    String start = matrix + " " + (block + 1) + " ";
    int second = constraint.cone() == Cone.PSD ? column : row;
    out.append(start + (row + 1) + " " + (second + 1) + " " + value + "\n");
    if (constraint.cone() == Cone.ZERO) {
      int opposite = constraint.dimension() + row + 1;
      out.append(start + opposite + " " + opposite + " " + -value + "\n");
    }
  }

  private static int index(ConeProgram program, EntryTerm term) {
    return program.offset(term.variable()) + term.entry();
  }

  private static int size(Constraint block) {
    return switch (block.cone()) {
      case PSD -> block.dimension();
      case NONNEGATIVE -> -block.dimension();
      case ZERO -> -2 * block.dimension();
    };
  }

  private String legend(Variable variable) {
    String name = variable.name().replaceAll("[^ -~]", "?");
    int first = program.offset(variable) + 1;
    return "* "
        + name.substring(0, Math.min(name.length(), LONGEST_NAME))
        + (variable.size() == 1
            ? ": x" + first
            : ": x" + first + " to x" + (first + variable.size() - 1) + ", free entries by rows")
        + (variable.isSymmetric() ? " (upper triangle)\n" : "\n");
  }
}
