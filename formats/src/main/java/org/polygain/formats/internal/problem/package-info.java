/** The meaning of a problem file. */
@NullMarked
package org.polygain.formats.internal.problem;

import org.jspecify.annotations.NullMarked;
