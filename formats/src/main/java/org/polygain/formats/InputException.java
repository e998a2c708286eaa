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

  /**
   * Returns one that reads "file, line 3: place: problem".
   *
   * @param line counted from 1, or 0 if no line applies
   * @param place a key such as {@code poles.decay}, or empty
   * @param problem what is wrong, and the cure
   */
  public static InputException at(String file, int line, String place, String problem) {
    StringBuilder message = new StringBuilder(file);
    if (line > 0) {
      message.append(", line ").append(line);
    }
    if (!place.isEmpty()) {
      message.append(": ").append(place);
    }
    message.append(": ").append(problem);
    // The message quotes the file, whose control characters must not reach a terminal.
    return new InputException(message.toString().replaceAll("\\p{Cc}", " "));
  }
}
