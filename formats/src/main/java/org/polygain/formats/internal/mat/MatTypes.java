package org.polygain.formats.internal.mat;

/** The codes of MathWorks' "MAT-File Format", level 5. */
final class MatTypes {
  static final int HEADER_BYTES = 128;

  // Types of data elements.
  static final int INT8 = 1;
  static final int UINT8 = 2;
  static final int INT16 = 3;
  static final int UINT16 = 4;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int SINGLE = 7;
  static final int DOUBLE = 9;
  static final int INT64 = 12;
  static final int UINT64 = 13;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int UTF8 = 16;
  static final int UTF16 = 17;
  static final int UTF32 = 18;

  // Classes of arrays.
  static final int CELL_CLASS = 1;
  static final int STRUCT_CLASS = 2;
  static final int OBJECT_CLASS = 3;
  static final int CHAR_CLASS = 4;
  static final int SPARSE_CLASS = 5;
  static final int DOUBLE_CLASS = 6;
  static final int UINT8_CLASS = 9;
  static final int LAST_NUMERIC_CLASS = 15;
  static final int OPAQUE_CLASS = 17;

  // Flags of arrays.
  static final int COMPLEX = 0x800;
  static final int LOGICAL = 0x200;

  private MatTypes() {}
}
