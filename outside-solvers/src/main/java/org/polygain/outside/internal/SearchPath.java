package org.polygain.outside.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Folders in which to look for a program, written as in the variable PATH. */
record SearchPath(String folders) {
  static SearchPath system() {
    String path = System.getenv("PATH");
    return new SearchPath(path == null ? "" : path);
  }

  /** Returns an absolute path, since the program will start in another folder. */
  Optional<Path> find(String command) {
    for (String folder : folders.split(File.pathSeparator, -1)) {
      for (String name : List.of(command, command + ".exe")) {
        File file = new File(folder, name);
        if (!folder.isEmpty() && file.isFile() && file.canExecute()) {
          return Optional.of(file.toPath().toAbsolutePath());
        }
      }
    }
    return Optional.empty();
  }
}
