package org.polygain.formats.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Values under MATLAB's names, and as a script that sets them. */
public final class MatlabText {
  private static final int MAX_NAME = 60;
  private static final String KEYWORDS =
      "break|case|catch|classdef|continue|else|elseif|end|for|function|global|if|otherwise|parfor"
          + "|persistent|return|spmd|switch|try|while";

  private MatlabText() {}

  /** Returns the values with every key made a distinct MATLAB name. */
  public static Map<String, @Nullable Object> variables(Map<?, ?> values) {
    Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          String name = name(key.toString());
          String distinct = name;
          for (int count = 2; renamed.containsKey(distinct); count++) {
            distinct = name + count;
          }
          renamed.put(distinct, renamed(value));
        });
    return renamed;
  }

  /** Returns a script for MATLAB and Octave. No text of the user's becomes code. */
  public static String script(Map<?, ?> values) {
    StringBuilder script = new StringBuilder("% Written by Polygain.");
    if (values.get(ControllerValues.LAW) instanceof String law) {
      script.append(" The control is ").append(law).append('.');
    }
    script.append('\n');
    variables(values).forEach((name, value) -> assign(script, name, value));
    return script.toString();
  }

  private static String name(String key) {
    // A variable named format would hide MATLAB's command.
    String name = key.equals("format") ? "formatVersion" : key.replaceAll("[^A-Za-z0-9]", "_");
    boolean valid = name.matches("[A-Za-z].*") && !name.matches(KEYWORDS);
    name = valid ? name : "x" + name;
    return name.substring(0, Math.min(name.length(), MAX_NAME));
  }

  private static @Nullable Object renamed(@Nullable Object value) {
    if (value instanceof Coefficients polynomial) {
      return polynomial.row();
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>();
      list.forEach(item -> items.add(renamed(item)));
      return items;
    }
    return value instanceof Map<?, ?> map ? variables(map) : value;
  }

  private static void assign(StringBuilder script, String target, @Nullable Object value) {
    script.append(target).append(" = ").append(literal(value)).append(";\n");
    if (value instanceof Map<?, ?> struct) {
      struct.forEach((field, inner) -> assign(script, target + "." + field, inner));
    } else if (value instanceof List<?> cell) {
      for (int i = 0; i < cell.size(); i++) {
        assign(script, target + "{" + (i + 1) + "}", cell.get(i));
      }
    }
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof double[] column) {
      return literal(DMatrixRMaj.wrap(column.length, 1, column));
    }
    if (value instanceof DMatrixRMaj matrix) {
      StringJoiner rows = new StringJoiner("\n  ", "[\n  ", "\n]");
      CsvText.rows(matrix).forEach(row -> rows.add(row.replace(",", ", ")));
      return rows.toString().replace("Infinity", "Inf");
    }
    if (value instanceof String text) {
      return "'" + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").replace("'", "''") + "'";
    }
    if (value instanceof Map || value instanceof List) {
      return value instanceof Map ? "struct()" : "{}";
    }
    return value == null ? "[]" : value.toString().replace("Infinity", "Inf");
  }
}
