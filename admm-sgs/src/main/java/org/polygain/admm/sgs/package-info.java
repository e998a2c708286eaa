/** Symmetric Gauss-Seidel ADMM. */
@NullMarked
package org.polygain.admm.sgs;

import org.jspecify.annotations.NullMarked;
