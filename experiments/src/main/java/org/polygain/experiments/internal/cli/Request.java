package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.document.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a binding asks for, as a command line. Its keys are:
 *
 * <ul>
 *   <li>{@code command}, such as solve;
 *   <li>{@code folder}, the caller's own, where every path starts;
 *   <li>{@code input}: a file's name, a document, or a list of vertices;
 *   <li>{@code keywords}: the command's flags by name, and any further keys of the document. A list
 *       repeats its flag, a map gives KEY=VALUE pairs, and the gain may be a document.
 * </ul>
 */
final class Request {
  /** A binding gets the result in every form, and has help of its own. */
  private static final List<String> NO_OPTIONS = List.of("json", "help");

  private final Path folder;
  private final CommandLine model;
  private final List<String> arguments = new ArrayList<>();

  /** Every real file has an absolute path, so these relative names can stand for no other. */
  private final Map<Path, Given> documents = new HashMap<>();

  Request(Node root) {
    Fields fields = root.fields("command", "folder", "input", "keywords");
    String command = fields.require("command").text();
    folder = Path.of(fields.require("folder").text()).toAbsolutePath();
    model = Commands.model(command);
    CommandLine subcommand = model.getSubcommands().get(command);
    if (subcommand == null) {
      throw fields.require("command").error("there is no such command; update Polygain");
    }
    arguments.add(command);
    Map<String, Node> keys =
        fields.get("keywords").map(all -> addOptions(all, subcommand)).orElse(Map.of());
    String name = command.equals("norm") ? "system" : "problem";
    Optional<Node> input = fields.get("input");
    if (input.isPresent() && input.get().isScalar()) {
      keys.values().forEach(key -> refuseBesideFile(key, subcommand));
      arguments.add(file(input.get(), name));
    } else {
      arguments.add(file(Documents.of(name, document(input, keys)), name));
    }
  }

  CommandLine model() {
    return model;
  }

  String[] arguments() {
    return arguments.toArray(String[]::new);
  }

  Optional<Given> given(Path name) {
    return Optional.ofNullable(documents.get(name));
  }

  private static Map<String, OptionSpec> flags(CommandLine command) {
    Map<String, OptionSpec> flags = new LinkedHashMap<>();
    for (OptionSpec flag : command.getCommandSpec().options()) {
      flags.put(flag.longestName().substring("--".length()), flag);
    }
    flags.keySet().removeAll(NO_OPTIONS);
    return flags;
  }

  /** Adds the keywords that name flags, and returns the others. */
  private Map<String, Node> addOptions(Node keywords, CommandLine command) {
    Map<String, OptionSpec> flags = flags(command);
    Map<String, Node> others = new LinkedHashMap<>();
    for (Map.Entry<String, Node> keyword : keywords.asDocument("options").entries().entrySet()) {
      String name = keyword.getKey().equalsIgnoreCase("settings") ? "set" : keyword.getKey();
      Optional<OptionSpec> flag = Suggestions.match(name, flags.keySet()).map(flags::get);
      if (flag.isEmpty()) {
        others.put(keyword.getKey(), keyword.getValue());
      } else if (!keyword.getValue().isNull()) {
        add(flag.get(), keyword.getValue());
      }
    }
    return others;
  }

  private static void refuseBesideFile(Node key, CommandLine command) {
    throw key.error(
        "this is no option; "
            + Suggestions.nearest(key.place(), flags(command).keySet())
                .map(near -> "did you mean " + near.replace('-', '_') + "?")
                .orElse("a file takes no further keys, so put it in the file"));
  }

  /** Returns the input's keys, where a keyword takes the place of one of the same name. */
  private static Map<String, Object> document(Optional<Node> input, Map<String, Node> keywords) {
    Map<String, Object> document = new LinkedHashMap<>();
    if (input.isPresent() && input.get().isList()) {
      Optional<Node> other = Suggestions.match("uncertainty", keywords.keySet()).map(keywords::get);
      if (other.isPresent()) {
        throw other.get().error("the problem is a list of vertices; keep one kind of uncertainty");
      }
      document.put("uncertainty", Map.of("vertices", input.get()));
    } else {
      input.ifPresent(keys -> document.putAll(keys.entries()));
      document.keySet().removeIf(key -> Suggestions.match(key, keywords.keySet()).isPresent());
    }
    document.putAll(keywords);
    return document;
  }

  private void add(OptionSpec flag, Node value) {
    String start = flag.longestName() + "=";
    if (flag.longestName().equals("--gain")) {
      arguments.add(start + file(value, "gain"));
    } else if (flag.typeInfo().isBoolean()) {
      // MATLAB's true arrives as 1.
      arguments.add(start + (value.text().matches("[01]") ? value.integer() == 1 : value.bool()));
    } else if (value.isMap() && flag.typeInfo().isMap()) {
      value.entries().forEach((key, item) -> arguments.add(start + key + "=" + item.text()));
    } else {
      boolean path = Arrays.asList(flag.auxiliaryTypes()).contains(Path.class);
      for (Node item : value.isList() && flag.isMultiValue() ? value.items() : List.of(value)) {
        arguments.add(start + (path ? folder.resolve(item.text()) : item.text()));
      }
    }
  }

  private String file(Node value, String documentName) {
    if (value.isScalar()) {
      return folder.resolve(value.text()).toString();
    }
    documents.put(Path.of(documentName), new Given(value.asDocument(documentName), folder));
    return documentName;
  }
}
