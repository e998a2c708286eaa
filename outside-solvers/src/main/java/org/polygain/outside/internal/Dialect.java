package org.polygain.outside.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.polygain.api.Setting;
import org.polygain.api.Settings;

/** All that differs between the programs: how one is called, what it prints and what it saves. */
interface Dialect {
  /** The files in the working folder. DSDP keeps names in short buffers, so it gets no path. */
  String PROGRAM = "program.dat-s";

  String ANSWER = "answer.txt";

  /**
   * What a program is known by.
   *
   * @param solver the name that users choose
   * @param command the executable
   */
  record Names(String solver, String command, String debianPackage, String description) {}

  Names names();

  /** Returns the settings, with the program's own defaults. */
  List<Setting<?>> settings();

  /** Writes any parameter file into the working folder, and returns the arguments. */
  List<String> prepare(Path folder, Settings settings, int threads) throws IOException;

  /** Returns a reader for the output of one run, on blocks of this order in all. */
  Log newLog(int order);

  /** Reads the file of the answer. A malformed one raises an {@link IllegalArgumentException}. */
  default void read(BufferedReader file, Answer answer) throws IOException {
    AnswerFiles.readSparse(file, answer);
  }
}
