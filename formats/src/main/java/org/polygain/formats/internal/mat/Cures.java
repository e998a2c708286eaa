package org.polygain.formats.internal.mat;

/** Says why a model is not read, and what to save in its place. */
final class Cures {
  /**
   * The Robust Control Toolbox's uncertain models and parameters, and models that may hold them.
   */
  static final String UNCERTAIN =
      "uss|umat|ufrd|ureal|ucomplexm?|ultidyn|udyn|umargin|genss|genmat";

  /** Every other class of model. */
  static final String OTHER_MODELS =
      "(?:id|gen)?frd|id(?:ss|tf|poly|proc|grey)|pid(?:std)?2|sparss|mechss|l[pt]vss"
          + "|(?:tunable|ltiblock\\.)\\w+";

  private Cures() {}

  static String delay(String name, String kind, boolean discrete) {
    return "it has a delay (%s), which is not supported; model it by states: save %s"
        .formatted(kind, discrete ? "absorbDelay(" + name + ")" : "pade(" + name + ", 2)");
  }

  static String unknownLayout(String name, String objectClass, String detail, Origin origin) {
    // ssdata drops a delay without a word, so the delay is saved to be asked about.
    return "this %s object is stored in a way that is not known here (%s). In MATLAB, run: load(%s);"
            .formatted(objectClass, detail, origin.literal(""))
        + " [A, B, C, D] = ssdata(%s); Ts = %s.Ts; delay = double(hasdelay(%s));"
            .formatted(name, name, name)
        + " save(%s, 'A', 'B', 'C', 'D', 'Ts', 'delay', '-v7')".formatted(origin.literal("_plain"));
  }

  static String ofClass(String name, String objectClass) {
    String what = "this is a MATLAB " + objectClass + " object";
    if (objectClass.matches(UNCERTAIN)) {
      // ssdata would return the nominal plant, and the design would ignore the uncertainty.
      boolean general = objectClass.startsWith("gen");
      return what
          + ", whose uncertainty is not read. Write the entries in a YAML file, as in"
          + " 'A: [[0, 1], [-k/m, 0]]', with the ranges that "
          + name
          + (general ? ".Blocks" : ".Uncertainty")
          + " shows under uncertainty.parameters"
          + (general ? ". If its blocks are only tunable, save ss(" + name + ")" : "");
    }
    return what + ", which is not read; " + instead(objectClass).formatted(name);
  }

  private static String instead(String objectClass) {
    if (objectClass.endsWith("frd")) {
      return "it holds only samples of a response, so fit a model to them, as fitfrd(%s, ORDER) or"
          + " ssest does, and save that as an ss";
    }
    return switch (objectClass) {
      case "sparss", "mechss" -> "reduce it first, or save full(%s)";
      case "lpvss", "ltvss" -> "save its vertices as an array of ss, as psample(%s, ...) gives";
      default ->
          objectClass.matches(OTHER_MODELS)
              ? "save ss(%s)"
              : "if %s belongs to the plant, save it as numbers";
    };
  }
}
