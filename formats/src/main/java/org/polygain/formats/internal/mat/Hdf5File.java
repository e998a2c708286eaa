package org.polygain.formats.internal.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Limits;

/**
 * A MAT-file of version 7.3. It is an HDF5 file, whose attributes give each value's class. Only
 * this class and {@link Hdf5Data} name jHDF, so that no other file pays for loading it.
 */
final class Hdf5File {
  /** The group that holds the items of all cells and struct arrays. */
  private static final String REFERENCES = "#refs#";

  private static final String SUBSYSTEM = "#subsystem#";
  private static final String NUMERIC = "double|single|logical|u?int(?:8|16|32|64)|canonical empty";

  // The values of MATLAB_object_decode.
  private static final int OLD_OBJECT = 2;
  private static final int CLASSDEF_OBJECT = 3;

  private final Origin origin;
  private final Hdf5Data data;
  private final Map<Long, Node> byAddress = new HashMap<>();

  private Hdf5File(Origin origin) {
    this.origin = origin;
    this.data = new Hdf5Data(origin);
  }

  static Contents read(Origin origin, byte[] bytes) {
    // Else SLF4J prints three lines to say that nobody listens to jHDF's log.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    Hdf5File file = new Hdf5File(origin);
    // A file in memory holds nothing open, and cannot lead to other files.
    return file.guarded(() -> file.contents(HdfFile.fromBytes(bytes).getChildren()));
  }

  private Contents contents(Map<String, Node> root) {
    if (root.get(REFERENCES) instanceof Group items) {
      for (Node item : items) {
        if (!item.isLink()) {
          byAddress.put(item.getAddress(), item);
        }
      }
    }
    Map<String, MatValue> variables = new LinkedHashMap<>();
    root.forEach(
        (name, node) -> {
          if (!name.startsWith("#")) {
            variables.put(name, value(node, 0));
          }
        });
    return new Contents(variables, () -> guarded(() -> objectCells(root)));
  }

  private List<MatValue> objectCells(Map<String, Node> root) {
    return root.get(SUBSYSTEM) instanceof Group systems
            && systems.getChild("MCOS") instanceof Dataset cells
        ? items(cells, 0)
        : List.of();
  }

  /** jHDF trusts the sizes and addresses in a file, so damage may end in any of these. */
  private <T> T guarded(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw origin.saveAgain("this file of version 7.3 is cut off, damaged or of an unknown form");
    } catch (OutOfMemoryError e) {
      throw origin.tooLarge();
    }
  }

  private MatValue value(Node node, int depth) {
    origin.visit();
    if (node.isLink()) {
      throw origin.saveAgain("it holds an HDF5 link, which MATLAB does not write");
    }
    if (depth == Limits.NESTING) {
      return new MatValue.Other();
    }
    String type =
        attribute(node, "MATLAB_class")
            .map(String::valueOf)
            .orElseThrow(() -> origin.saveAgain("a value in it has no MATLAB class"));
    int decode = number(node, "MATLAB_object_decode").orElse(0.0).intValue();
    if (type.equals("function_handle")) {
      return new MatValue.Other();
    }
    if (node instanceof Dataset array) {
      return number(node, "MATLAB_empty").orElse(0.0) != 0
          ? empty(array, type)
          : decode == CLASSDEF_OBJECT
              ? new MatValue.Opaque(type, numeric(array))
              : array(array, type, depth);
    }
    Group group = (Group) node;
    Optional<Double> sparseRows = number(node, "MATLAB_sparse");
    if (sparseRows.isPresent()) {
      return sparse(group, sparseRows.get());
    }
    return type.equals("struct") || decode == OLD_OBJECT
        ? struct(group, type.equals("struct") ? "" : type, depth)
        : new MatValue.Opaque(type, MatValue.EMPTY);
  }

  private MatValue array(Dataset array, String type, int depth) {
    if (type.equals("cell")) {
      return new MatValue.Cells(size(array), items(array, depth));
    }
    if (type.equals("char")) {
      return new MatValue.Text(size(array), () -> guarded(() -> data.read(array).real().text()));
    }
    return type.matches(NUMERIC) ? numeric(array) : new MatValue.Opaque(type, MatValue.EMPTY);
  }

  private MatValue numeric(Dataset array) {
    return new MatValue.Numeric(size(array), () -> guarded(() -> data.read(array)));
  }

  /** An empty array holds its sides. So does a struct without fields. */
  private MatValue empty(Dataset array, String type) {
    if (array.getSize() > Limits.NESTING) {
      throw origin.damaged("an empty array has too many sides");
    }
    Size size = Size.of(origin, data.read(array).real().numbers());
    if (type.matches(NUMERIC)) {
      return new MatValue.Numeric(size, () -> Entries.of(Packed.NONE));
    }
    return switch (type) {
      case "char" -> new MatValue.Text(Size.EMPTY, () -> "");
      case "cell" -> new MatValue.Cells(Size.EMPTY, List.of());
      default -> new MatValue.Struct(size, "", Map.of());
    };
  }

  private MatValue sparse(Group group, double rows) {
    Dataset starts = (Dataset) group.getChild("jc");
    Size size = Size.of(origin, rows, (double) (starts.getSize() - 1));
    // A matrix of zeros has neither rows nor values.
    Supplier<Entries> entries =
        () ->
            Entries.ofSparse(
                origin,
                size,
                part(group, "ir").real(),
                part(group, "jc").real(),
                part(group, "data"));
    return new MatValue.Numeric(size, () -> guarded(entries));
  }

  private Entries part(Group group, String name) {
    return group.getChild(name) instanceof Dataset part ? data.read(part) : Entries.of(Packed.NONE);
  }

  /** In a struct array, each field is an array of references that has no class. */
  private MatValue struct(Group group, String objectClass, int depth) {
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    Size size = Size.ONE;
    for (Node field : group) {
      if (field instanceof Dataset array && attribute(field, "MATLAB_class").isEmpty()) {
        size = size(array);
        fields.put(field.getName(), items(array, depth));
      } else {
        fields.put(field.getName(), List.of(value(field, depth + 1)));
      }
    }
    for (List<MatValue> values : fields.values()) {
      if (values.size() != size.count()) {
        throw origin.damaged("the fields of a struct array differ in length");
      }
    }
    return new MatValue.Struct(size, objectClass, fields);
  }

  private List<MatValue> items(Dataset references, int depth) {
    Packed addresses = data.addresses(references);
    List<MatValue> items = new ArrayList<>();
    for (int i = 0; i < addresses.length(); i++) {
      Node item = byAddress.get(addresses.integer(i));
      if (item == null) {
        throw origin.damaged("an item of a cell or struct is missing");
      }
      items.add(value(item, depth + 1));
    }
    return items;
  }

  /** HDF5 lists the sides in reverse, so that the entries stand column by column. */
  private Size size(Dataset array) {
    long[] reversed = array.getDimensionsAsLong();
    double[] sides = new double[Math.max(reversed.length, 2)];
    Arrays.setAll(sides, i -> i < reversed.length ? (double) reversed[reversed.length - 1 - i] : 1);
    return Size.of(origin, sides);
  }

  private static Optional<Double> number(Node node, String name) {
    return attribute(node, name).map(value -> ((Number) value).doubleValue());
  }

  private static Optional<Object> attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    if (attribute == null || attribute.getSize() != 1) {
      return Optional.empty();
    }
    Object value = attribute.getData();
    // Some writers store one value as an array of one.
    while (value.getClass().isArray()) {
      value = Array.get(value, 0);
    }
    return Optional.of(value);
  }
}
