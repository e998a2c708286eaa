package org.polygain.formats.internal.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;

/** Reads YAML and JSON files. */
public final class Documents {
  /** Refuses a list of scalars while it is read, before the rest of a huge file is. */
  @FunctionalInterface
  public interface RowCheck {
    /** Returns why a list under this key may not reach this length, or null if it may. */
    @Nullable String refusal(String key, int length);
  }

  private Documents() {}

  public static Node read(Path file) {
    return parse(TextFiles.read(file), file, (key, length) -> null);
  }

  /** Parses text that was read from a file. */
  public static Node parse(String text, Path file, RowCheck check) {
    TreeBuilder tree = new TreeBuilder(file.toString(), check);
    if (text.length() > Limits.NUMBERS && numbers(text) > Limits.NUMBERS) {
      throw tree.error(0, Limits.tooManyNumbers());
    }
    int first = YamlRepairs.skipBlanks(text, 0);
    boolean braces = text.startsWith("{", first) || text.startsWith("/", first);
    String extension = TextFiles.extension(file);
    if (braces && !extension.equals("yaml") && !extension.equals("yml")) {
      JsonEvents.read(text, true, tree);
    } else {
      YamlVertices.check(text, file.toString());
      YamlEvents.read(text, tree);
    }
    return tree.finish();
  }

  /** Parses JSON that a program wrote. Its user never saw the text, so no message names a line. */
  public static Node parseUnseen(String json, String name) {
    TreeBuilder tree = new TreeBuilder(name, (key, length) -> null);
    JsonEvents.read(json, false, tree);
    return tree.finish();
  }

  /** Returns a document without lines, whose values are texts, nodes, lists, maps or null. */
  public static Node of(String file, Map<String, ?> values) {
    return new Node(file, value(values));
  }

  /** Counts the words that begin as numbers, in a fraction of the time that parsing takes. */
  private static int numbers(String text) {
    int count = 0;
    boolean inWord = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      count += !inWord && c >= '0' && c <= '9' ? 1 : 0;
      inWord = Character.isLetterOrDigit(c) || (inWord && (c == '.' || c == '-' || c == '+'));
    }
    return count;
  }

  private static Value value(@Nullable Object content) {
    if (content == null) {
      return new Value.Scalar(0, "null", true);
    }
    if (content instanceof Node node) {
      return node.value();
    }
    if (content instanceof List<?> list) {
      return new Value.Sequence(0, list.stream().map(Documents::value).toList());
    }
    if (!(content instanceof Map<?, ?> map)) {
      return new Value.Scalar(0, content.toString(), false);
    }
    List<Value> keysAndValues = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      keysAndValues.add(value(entry.getKey()));
      keysAndValues.add(value(entry.getValue()));
    }
    return new Value.Mapping(0, keysAndValues);
  }
}
