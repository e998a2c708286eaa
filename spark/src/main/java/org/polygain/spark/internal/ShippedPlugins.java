package org.polygain.spark.internal;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The plug-ins on their way to the executors.
 *
 * @param places each jar or folder, by its name in the parcel
 */
record ShippedPlugins(BroadcastParcel parcel, List<String> places) implements Serializable {
  static ShippedPlugins of(JavaSparkContext spark, List<Path> plugins) throws IOException {
    Map<String, Path> files = new HashMap<>();
    List<String> places = new ArrayList<>();
    for (Path plugin : plugins) {
      // Numbered, since two may have one name.
      String place = "plugin-" + places.size() + (Files.isDirectory(plugin) ? "" : ".jar");
      List<Path> own;
      try (Stream<Path> all = Files.walk(plugin, FileVisitOption.FOLLOW_LINKS)) {
        own = all.filter(Files::isRegularFile).toList();
      }
      for (Path file : own) {
        Path name = Path.of(place).resolve(plugin.relativize(file));
        files.put(name.toString().replace(File.separatorChar, '/'), file);
      }
      if (!own.isEmpty()) {
        places.add(place);
      }
    }
    return new ShippedPlugins(BroadcastParcel.of(spark, files), places);
  }

  List<Path> unpack() throws IOException {
    return places.isEmpty() ? List.of() : places.stream().map(parcel.unpack()::resolve).toList();
  }
}
