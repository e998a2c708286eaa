/** Entries that depend on physical parameters. */
@NullMarked
package org.polygain.formats.internal.algebra;

import org.jspecify.annotations.NullMarked;
