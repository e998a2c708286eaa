/** Bytes and text in, whole files out, and the limits on both. */
@NullMarked
package org.polygain.formats.internal.io;

import org.jspecify.annotations.NullMarked;
