/** The linear algebra that EJML lacks. Nothing here is public API. */
@NullMarked
package org.polygain.linalg.internal;

import org.jspecify.annotations.NullMarked;
