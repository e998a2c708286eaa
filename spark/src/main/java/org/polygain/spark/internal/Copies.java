package org.polygain.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisHelper;

/**
 * Copies plain values to the bit, between processes that run the same jar. This is Java's own
 * serialization, extended to optionals and to Polygain's classes, so that none of those has to
 * promise a serial form. The Kryo that Spark brings can copy no record.
 */
final class Copies {
  private Copies() {}

  /**
   * Returns the bytes of a value.
   *
   * @throws NotSerializableException if it holds anything, such as a lambda, that cannot be copied
   */
  static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Replacing(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (ClassNotFoundException missing) {
      throw new IOException(missing);
    }
  }

  private static final class Replacing extends ObjectOutputStream {
    Replacing(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      Class<?> type = value.getClass();
      if (value instanceof Serializable) {
        return value;
      } else if (value instanceof Optional<?> optional) {
        return new Maybe(type, optional.orElse(null));
      } else if (value instanceof OptionalDouble optional) {
        return new Maybe(type, optional.isPresent() ? optional.getAsDouble() : null);
      } else if (value instanceof OptionalInt optional) {
        return new Maybe(type, optional.isPresent() ? optional.getAsInt() : null);
      } else if (value instanceof List<?> view) {
        return new ArrayList<>(view);
      } else if (value instanceof Set<?> view) {
        return new LinkedHashSet<>(view);
      } else if (value instanceof Map<?, ?> view) {
        return new LinkedHashMap<>(view);
      } else if (type.getName().startsWith("org.polygain.") && !type.isHidden()) {
        return Fields.of(value);
      }
      throw new NotSerializableException(type.getName());
    }
  }

  private record Maybe(Class<?> type, @Nullable Object value) implements Serializable {
    Object readResolve() {
      if (type == OptionalDouble.class) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
      }
      if (type == OptionalInt.class) {
        return value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
      }
      return Optional.ofNullable(value);
    }
  }

  /** An object as the values of its fields, by their classes and names. */
  private record Fields(Class<?> type, Map<String, @Nullable Object> values)
      implements Serializable {
    static Fields of(Object value) throws IOException {
      Map<String, @Nullable Object> values = new HashMap<>();
      try {
        for (Field field : fieldsOf(value.getClass())) {
          values.put(name(field), field.get(value));
        }
      } catch (IllegalAccessException refused) {
        throw new IOException(refused);
      }
      return new Fields(value.getClass(), values);
    }

    Object readResolve() throws ObjectStreamException {
      try {
        return type.isRecord() ? asRecord() : asObject();
      } catch (ReflectiveOperationException refused) {
        InvalidObjectException invalid = new InvalidObjectException(type.getName());
        invalid.initCause(refused);
        throw invalid;
      }
    }

    private Object asRecord() throws ReflectiveOperationException {
      RecordComponent[] components = type.getRecordComponents();
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      List<@Nullable Object> arguments = new ArrayList<>();
      for (RecordComponent component : components) {
        arguments.add(values.get(name(type.getDeclaredField(component.getName()))));
      }
      return canonical.newInstance(arguments.toArray());
    }

    private Object asObject() throws IllegalAccessException {
      Object copy = ObjenesisHelper.newInstance(type);
      for (Field field : fieldsOf(type)) {
        field.set(copy, values.get(name(field)));
      }
      return copy;
    }

    private static String name(Field field) {
      return field.getDeclaringClass().getSimpleName() + "." + field.getName();
    }

    private static List<Field> fieldsOf(Class<?> type) {
      List<Field> fields = new ArrayList<>();
      for (Class<?> level = type; level != null; level = level.getSuperclass()) {
        for (Field field : level.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            field.setAccessible(true);
            fields.add(field);
          }
        }
      }
      return fields;
    }
  }
}
