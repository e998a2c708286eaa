/** One matrix, from a list, from MATLAB or NumPy notation, or from a table. */
@NullMarked
package org.polygain.formats.internal.matrix;

import org.jspecify.annotations.NullMarked;
