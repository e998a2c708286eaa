package org.polygain.formats.internal.mat;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a file of any format holds.
 *
 * @param objectCells the cells of the {@link ObjectStore}; none if the file has no such objects
 */
record Contents(Map<String, MatValue> variables, Supplier<List<MatValue>> objectCells) {}
