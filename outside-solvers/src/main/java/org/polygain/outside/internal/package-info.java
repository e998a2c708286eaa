/** CSDP, SDPA and DSDP as solvers: each is run as a process, on an SDPA file. */
@NullMarked
package org.polygain.outside.internal;

import org.jspecify.annotations.NullMarked;
