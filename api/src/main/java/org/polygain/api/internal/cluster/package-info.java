/** How the modules of Polygain send work to other machines. No part of the public API. */
@NullMarked
package org.polygain.api.internal.cluster;

import org.jspecify.annotations.NullMarked;
