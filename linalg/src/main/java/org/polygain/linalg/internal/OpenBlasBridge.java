package org.polygain.linalg.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the classes through which JavaCPP calls OpenBLAS, on the class path or the module path. */
final class OpenBlasBridge {
  private static final String PACKAGE = "org.bytedeco.openblas.global.";
  private static final int FIRST_JAVA_TO_WARN_OF_NATIVE_CODE = 24;

  /** One for both bridges, since a native library cannot be loaded by two. */
  private static @Nullable ClassLoader loader;

  private OpenBlasBridge() {}

  /** Returns a class, which loads the library when it is first used. */
  static synchronized Class<?> find(String name)
      throws ReflectiveOperationException, MalformedURLException {
    if (loader == null) {
      loader = loader();
    }
    Class<?> bridge = Class.forName(PACKAGE + name, false, loader);
    if (Runtime.version().feature() >= FIRST_JAVA_TO_WARN_OF_NATIVE_CODE
        && !(boolean) Module.class.getMethod("isNativeAccessEnabled").invoke(bridge.getModule())) {
      throw new IllegalAccessException("native access is not enabled");
    }
    return bridge;
  }

  /**
   * Returns whether this process holds an OpenBLAS that is not the bundled one, as Python does with
   * the NumPy of Debian or conda. Linux would link the bridge to LAPACK against that one, by its
   * name, and end the process at the first routine that it lacks.
   */
  static boolean isShadowed() {
    try {
      return isShadowedIn(Files.readString(Path.of("/proc/self/maps"), ISO_8859_1));
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** Takes the list of a process's mapped files. The copies in pip's wheels have other names. */
  static boolean isShadowedIn(String maps) {
    Pattern name =
        Pattern.compile("/libopenblas(\\.so\\.0|\\w*-r\\d+\\.\\d+\\.\\d+(\\.dev)?\\.so)");
    return maps.lines()
        .anyMatch(line -> name.matcher(line).find() && !line.contains("/org/bytedeco/"));
  }

  /**
   * No module requires the one that holds a platform's library, so Java leaves it out even though
   * it is on the module path. JavaCPP's jars then get a loader of their own.
   */
  private static ClassLoader loader() throws MalformedURLException {
    String modulePath = System.getProperty("jdk.module.path");
    List<URL> jars = new ArrayList<>();
    boolean leftOut = false;
    if (modulePath != null) {
      Path[] entries =
          Stream.of(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new);
      for (ModuleReference module : ModuleFinder.of(entries).findAll()) {
        String name = module.descriptor().name();
        if (name.startsWith("org.bytedeco.openblas") || name.startsWith("org.bytedeco.javacpp")) {
          jars.add(module.location().orElseThrow().toURL());
          leftOut |= ModuleLayer.boot().findModule(name).isEmpty();
        }
      }
    }
    // With no parent, since the platform's loader would hand back the modules that Java did load.
    return leftOut
        ? new URLClassLoader(jars.toArray(new URL[0]), null)
        : OpenBlasBridge.class.getClassLoader();
  }
}
