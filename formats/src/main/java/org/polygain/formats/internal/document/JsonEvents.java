package org.polygain.formats.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.polygain.formats.internal.io.Numbers;

/** Feeds JSON to a tree, with the slips of hand editing that leave no doubt about the meaning. */
final class JsonEvents {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .build();

  private JsonEvents() {}

  /** Reads a text, whose values keep their lines only if it is numbered. */
  static void read(String text, boolean numbered, TreeBuilder tree) {
    try (JsonParser parser = FACTORY.createParser(plainOutsideStrings(text))) {
      try {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          int line = numbered ? parser.currentTokenLocation().getLineNr() : 0;
          if (token.isStructStart()) {
            tree.start(line, token == JsonToken.START_OBJECT);
          } else if (token.isStructEnd()) {
            tree.add(tree.end());
          } else {
            boolean bare = token != JsonToken.VALUE_STRING && token != JsonToken.FIELD_NAME;
            tree.add(new Value.Scalar(line, parser.getText(), bare));
          }
        }
      } catch (JsonProcessingException e) {
        boolean ended = parser.currentLocation().getCharOffset() >= text.stripTrailing().length();
        boolean cut =
            e.getOriginalMessage().contains("end-of-input")
                || (ended && !text.stripTrailing().endsWith("}"));
        throw tree.error(parser.currentLocation().getLineNr(), explain(e, cut, tree.openLine()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("a string cannot fail to be read", e);
    }
  }

  private static String explain(JsonProcessingException e, boolean cut, int openLine) {
    if (cut && openLine > 0) {
      return "the file ends before the bracket of line "
          + openLine
          + " is closed; it may be cut off, so save or copy it again";
    }
    // Jackson goes on to advise programmers.
    String reason = e.getOriginalMessage().split(": enable| \\(for |, from `|\n", 2)[0];
    return "not valid JSON (" + reason + "); check the commas, quotes and brackets here";
  }

  /** Straightens the minus signs, spaces and quotes that word processors bring. */
  private static String plainOutsideStrings(String text) {
    char[] plain = null;
    char closing = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      char replacement = c;
      if (closing == 0 && (c == '#' || text.startsWith("//", i) || text.startsWith("/*", i))) {
        int end = text.startsWith("/*", i) ? text.indexOf("*/", i + 2) + 1 : text.indexOf('\n', i);
        i = end <= 0 ? text.length() : end;
      } else if (closing == 0) {
        replacement = c == '“' ? '"' : Numbers.plain(c);
        closing = c == '“' ? '”' : c == '"' || c == '\'' ? c : 0;
      } else if (c == closing) {
        closing = 0;
        replacement = c == '”' ? '"' : c;
      } else if (c == '\\') {
        i++;
      }
      if (replacement != c) {
        plain = plain == null ? text.toCharArray() : plain;
        plain[i] = replacement;
      }
    }
    return plain == null ? text : new String(plain);
  }
}
