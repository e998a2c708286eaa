package org.polygain.synthesis;

/** A problem combines what cannot be combined. The message says what to do. */
public final class UnsupportedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes one with a message for the user. */
  public UnsupportedException(String message) {
    super(message);
  }
}
