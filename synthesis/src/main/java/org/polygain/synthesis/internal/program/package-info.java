/** From a specification and a working set to a well-scaled cone program, and back. */
@NullMarked
package org.polygain.synthesis.internal.program;

import org.jspecify.annotations.NullMarked;
