package org.polygain.formats.internal.document;

import java.util.Collection;
import java.util.Optional;
import org.polygain.formats.internal.io.Numbers;

/** Finds the word that a user meant. */
public final class Suggestions {
  private Suggestions() {}

  /** Returns the candidate that differs from a word only in letter case, spaces, - and _. */
  public static Optional<String> match(String word, Collection<String> candidates) {
    if (candidates.contains(word)) {
      return Optional.of(word);
    }
    String folded = fold(word);
    return candidates.stream().filter(candidate -> fold(candidate).equals(folded)).findFirst();
  }

  /** Returns the candidate that is fewest slips of the hand away, if it is near. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String folded = fold(word);
    String best = null;
    int least = Math.min(folded.length(), folded.length() / 3 + 2);
    for (String candidate : candidates) {
      String other = fold(candidate);
      int distance =
          Math.abs(other.length() - folded.length()) >= least ? least : distance(folded, other);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return Optional.ofNullable(best);
  }

  private static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    String plain = Numbers.plain(word);
    for (int i = 0; i < Math.min(plain.length(), 100); i++) {
      if (" -_".indexOf(plain.charAt(i)) < 0) {
        // Through upper case, so that the Turkish forms of i agree too.
        folded.append(Character.toLowerCase(Character.toUpperCase(plain.charAt(i))));
      }
    }
    return folded.toString();
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitution, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
