/** MAT-files of level 5, which MATLAB calls v6 and v7. */
@NullMarked
package org.polygain.formats.internal.mat;

import org.jspecify.annotations.NullMarked;
