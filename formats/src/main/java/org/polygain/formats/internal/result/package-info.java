/** Results as named values, and the formats that they are written in. */
@NullMarked
package org.polygain.formats.internal.result;

import org.jspecify.annotations.NullMarked;
