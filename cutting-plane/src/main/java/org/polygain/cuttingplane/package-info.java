/** Outer linearization: a cone program solved as a sequence of linear programs. */
@NullMarked
package org.polygain.cuttingplane;

import org.jspecify.annotations.NullMarked;
