/** The directly extended multi-block ADMM. */
@NullMarked
package org.polygain.admm.classic;

import org.jspecify.annotations.NullMarked;
