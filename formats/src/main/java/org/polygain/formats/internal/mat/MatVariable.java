package org.polygain.formats.internal.mat;

/**
 * What a MAT-file says of an array before its numbers.
 *
 * @param name with the structs around it, as in {@code sys.A}
 * @param pages the matrices in it: the third dimension, or the items of a cell or struct array
 * @param objectClass the class of an object, or empty for an array of numbers
 */
public record MatVariable(String name, int rows, int columns, long pages, String objectClass) {
  public boolean isObject() {
    return !objectClass.isEmpty();
  }

  /** Returns whether this is an uncertain model or parameter of the Robust Control Toolbox. */
  public boolean isUncertainObject() {
    return objectClass.matches(Cures.UNCERTAIN);
  }

  public boolean isEmpty() {
    return rows == 0 || columns == 0 || pages == 0;
  }

  public boolean isScalar() {
    return rows == 1 && columns == 1 && pages == 1;
  }

  /** Returns the structs around it with the last dot, or nothing. */
  public String scope() {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  /** Returns the name without the structs around it. */
  public String field() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  @Override
  public String toString() {
    if (isObject()) {
      return name + " (" + (pages == 1 ? "" : pages + " of ") + objectClass + ")";
    }
    return name + " (" + rows + "x" + columns + (pages == 1 ? "" : "x" + pages) + ")";
  }
}
