/** YAML and JSON as a tree whose nodes know their line. */
@NullMarked
package org.polygain.formats.internal.document;

import org.jspecify.annotations.NullMarked;
