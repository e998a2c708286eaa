package org.polygain.formats;

/** A file that cannot be used. The message is for the user: it names the place and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one with a complete message. */
  public InputException(String message) {
    super(message);
  }

  /** Creates one with a complete message and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
