/** The SDPA sparse format. */
@NullMarked
package org.polygain.formats.internal.sdpa;

import org.jspecify.annotations.NullMarked;
