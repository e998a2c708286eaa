package org.polygain.formats.internal.io;

import java.nio.file.Path;

/**
 * Another machine's files, copied under one folder by their whole paths. Every name in a mirrored
 * document, even an absolute one, leads to a copy and never to this machine's own disk.
 */
public final class Mirror {
  private static final String ROOT = ".polygain-mirror";

  private Mirror() {}

  /** Returns the relative name under which to copy a file. */
  public static String nameOf(Path file) {
    return ROOT + rooted(file.toAbsolutePath().normalize().toString());
  }

  /** Returns the file that a document names, whether the document is mirrored or not. */
  public static Path sibling(Path document, String name) {
    for (Path root = document.getParent(); root != null; root = root.getParent()) {
      if (root.endsWith(ROOT)) {
        boolean absolute = name.matches("([A-Za-z]:)?[/\\\\].*");
        String whole = absolute ? name : root.relativize(document) + "/../" + name;
        return Path.of(root.toString(), Path.of(rooted(whole)).normalize().toString());
      }
    }
    return document.resolveSibling(name);
  }

  /** A drive becomes a folder, so that Windows and other systems can share a mirror. */
  private static String rooted(String path) {
    return ("/" + path.replaceFirst("^([A-Za-z]):", "$1").replace('\\', '/')).replaceAll("/+", "/");
  }
}
