/** Reads problems and gains from files, and writes results. */
@NullMarked
package org.polygain.formats;

import org.jspecify.annotations.NullMarked;
