package org.polygain.cuttingplane;

import org.polygain.api.Status;

/** Ends a run from any depth: a limit, a cancellation or a numerical failure. */
final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Status status;
  final String reason;

  Stop(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }
}
