package org.polygain.outside.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.StringTokenizer;
import org.ejml.data.DMatrixRMaj;

/** Reads the two layouts of an answer. A malformed file is an {@link IllegalArgumentException}. */
final class AnswerFiles {
  private AnswerFiles() {}

  /**
   * Reads the layout of CSDP and DSDP. A line of x is followed by lines of matrix, block, row,
   * column and value, in which matrix 1 is the slack and matrix 2 the multiplier.
   */
  static void readSparse(BufferedReader file, Answer answer) throws IOException {
    new Words(file).fill(answer.x);
    for (String line = file.readLine(); line != null; line = file.readLine()) {
      if (line.startsWith("2 ")) {
        readEntry(line, answer);
      }
    }
  }

  private static void readEntry(String line, Answer answer) {
    StringTokenizer fields = new StringTokenizer(line.substring(2));
    if (fields.countTokens() != 4) {
      throw new IllegalArgumentException("'" + line + "' is no entry");
    }
    int block = Integer.parseInt(fields.nextToken()) - 1;
    int row = Integer.parseInt(fields.nextToken()) - 1;
    int column = Integer.parseInt(fields.nextToken()) - 1;
    double value = Log.number(fields.nextToken());
    if (block < 0 || block >= answer.multipliers.size()) {
      throw new IllegalArgumentException("'" + line + "' is in no block");
    }
    DMatrixRMaj multiplier = answer.multipliers.get(block);
    if (multiplier.numCols == 1) {
      multiplier.set(row, 0, value);
    } else {
      multiplier.set(row, column, value);
      multiplier.set(column, row, value);
    }
  }

  /** Reads SDPA's report, which has x and each multiplier in full, between braces. */
  static void readDense(BufferedReader file, Answer answer) throws IOException {
    after("xVec", file).fill(answer.x);
    Words words = after("yMat", file);
    for (DMatrixRMaj multiplier : answer.multipliers) {
      words.fill(multiplier.data);
    }
  }

  private static Words after(String heading, BufferedReader file) throws IOException {
    for (String line = file.readLine(); line != null; line = file.readLine()) {
      if (line.startsWith(heading + " =")) {
        return new Words(file);
      }
    }
    throw new IllegalArgumentException("it has no " + heading);
  }

  /** Numbers that may run over several lines. */
  private static final class Words {
    private final BufferedReader file;
    private StringTokenizer words = new StringTokenizer("");

    Words(BufferedReader file) {
      this.file = file;
    }

    void fill(double[] values) throws IOException {
      for (int i = 0; i < values.length; i++) {
        while (!words.hasMoreTokens()) {
          String line = file.readLine();
          if (line == null) {
            throw new IllegalArgumentException("it is cut off");
          }
          words = new StringTokenizer(line, " \t{},");
        }
        values[i] = Log.number(words.nextToken());
      }
    }
  }
}
