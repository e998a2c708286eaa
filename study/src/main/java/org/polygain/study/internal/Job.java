package org.polygain.study.internal;

/**
 * All that one run needs: a plain value, which any process that sees the file can carry out.
 *
 * @param repetition counted from 1
 * @param audited whether to keep a trace, to probe the heap, and to find the true norms of the
 *     gains
 */
public record Job(
    Subject subject, Candidate candidate, Conditions conditions, int repetition, boolean audited) {
  /** What tells a run from all others of its study. */
  public record Key(String problem, String configuration, int repetition) {
    /** Returns where its trace is, within the study's folder. */
    String traceFile() {
      return "traces/" + Digests.fileName(problem, configuration) + "-" + repetition + ".csv";
    }
  }

  Job on(Subject other) {
    return new Job(other, candidate, conditions, repetition, audited);
  }

  Key key() {
    return new Key(subject.name(), candidate.name(), repetition);
  }
}
