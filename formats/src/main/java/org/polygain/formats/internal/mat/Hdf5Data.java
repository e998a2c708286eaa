package org.polygain.formats.internal.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.polygain.formats.internal.io.Limits;

/** The numbers of HDF5 datasets, which jHDF is let unpack only when they are within the limits. */
final class Hdf5Data {
  /** The largest array that a problem may hold, in complex doubles. */
  private static final long MAX_BYTES = 16L * Limits.NUMBERS;

  // The filter that appends a checksum.
  private static final int FLETCHER_32 = 3;
  private static final int CHECKSUM_BYTES = 4;

  private final Origin origin;

  Hdf5Data(Origin origin) {
    this.origin = origin;
  }

  Entries read(Dataset array) {
    ByteBuffer bytes = bytes(array);
    int step = array.getDataType().getSize();
    if (array.getDataType() instanceof CompoundDataType complex) {
      return new Entries(member(complex, "real", bytes), member(complex, "imag", bytes));
    }
    return Entries.of(packed(array.getDataType(), bytes, 0, step));
  }

  /** Returns the addresses that an array of references holds. */
  Packed addresses(Dataset array) {
    if (!(array.getDataType() instanceof Reference) || array.getDataType().getSize() != 8) {
      throw origin.damaged("a cell or struct holds no references");
    }
    return new Packed(bytes(array).order(ByteOrder.LITTLE_ENDIAN), MatTypes.INT64);
  }

  private Packed member(CompoundDataType complex, String name, ByteBuffer bytes) {
    for (CompoundDataMember member : complex.getMembers()) {
      if (member.getName().equals(name)) {
        return packed(member.getDataType(), bytes, member.getOffset(), complex.getSize());
      }
    }
    throw origin.damaged("numbers have an unknown type");
  }

  private Packed packed(DataType type, ByteBuffer bytes, int first, int step) {
    int code = code(type);
    if (code == 0 || first < 0 || first > step - Packed.width(code)) {
      throw origin.damaged("numbers have an unknown type");
    }
    return new Packed(
        bytes.slice().order(((OrderedDataType) type).getByteOrder()), code, first, step);
  }

  /** Returns the type as a file of version 5 calls it, or 0. */
  private static int code(DataType type) {
    if (type instanceof FloatingPoint) {
      return type.getSize() == 8 ? MatTypes.DOUBLE : type.getSize() == 4 ? MatTypes.SINGLE : 0;
    }
    if (!(type instanceof FixedPoint whole)) {
      return 0;
    }
    return switch (type.getSize()) {
      case 1 -> whole.isSigned() ? MatTypes.INT8 : MatTypes.UINT8;
      case 2 -> whole.isSigned() ? MatTypes.INT16 : MatTypes.UINT16;
      case 4 -> whole.isSigned() ? MatTypes.INT32 : MatTypes.UINT32;
      case 8 -> whole.isSigned() ? MatTypes.INT64 : MatTypes.UINT64;
      default -> 0;
    };
  }

  private ByteBuffer bytes(Dataset array) {
    long length = array.getSizeInBytes();
    if (length < 0 || length > MAX_BYTES) {
      throw origin.tooLarge();
    }
    if (length == 0) {
      return ByteBuffer.allocate(0);
    }
    if (array instanceof ChunkedDataset chunked) {
      checkChunks(chunked);
    } else {
      origin.spend(length);
    }
    return ((DatasetBase) array).getDataBuffer().slice().limit((int) length);
  }

  /** jHDF inflates a chunk without a bound, so each is first inflated here into nothing. */
  private void checkChunks(ChunkedDataset array) {
    List<Integer> filters = array.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    List<Integer> known = List.of(ByteShuffleFilter.ID, DeflatePipelineFilter.ID, FLETCHER_32);
    if (!known.containsAll(filters) || filters.stream().distinct().count() < filters.size()) {
      throw origin.saveAgain("it is compressed in a way that MATLAB does not use");
    }
    int[] sides = array.getDimensions();
    int[] chunk = array.getChunkDimensions();
    double chunkBytes = array.getDataType().getSize();
    for (int side : chunk) {
      chunkBytes *= Math.max(side, 1);
    }
    int[] corner = new int[sides.length];
    do {
      origin.visit();
      origin.spend((long) chunkBytes);
      if (filters.contains(DeflatePipelineFilter.ID)) {
        checkInflated(array.getRawChunkBuffer(corner.clone()), (long) chunkBytes + CHECKSUM_BYTES);
      }
    } while (advance(corner, chunk, sides));
  }

  private static boolean advance(int[] corner, int[] chunk, int[] sides) {
    for (int i = 0; i < corner.length; i++) {
      corner[i] += chunk[i];
      if (corner[i] < sides[i]) {
        return true;
      }
      corner[i] = 0;
    }
    return false;
  }

  private void checkInflated(ByteBuffer deflated, long most) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(deflated.duplicate());
      byte[] scratch = new byte[(int) Math.min(most + 1, 1 << 16)];
      while (inflater.inflate(scratch) > 0) {
        if (inflater.getBytesWritten() > most) {
          throw origin.damaged("an array has more numbers than its size says");
        }
      }
    } catch (DataFormatException e) {
      throw origin.damaged(String.valueOf(e.getMessage()));
    } finally {
      inflater.end();
    }
  }
}
