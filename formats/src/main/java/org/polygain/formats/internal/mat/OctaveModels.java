package org.polygain.formats.internal.mat;

import java.util.List;
import java.util.OptionalDouble;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatSystem.Dynamics;
import org.polygain.formats.internal.mat.ObjectStore.UnknownLayout;

/** The ss and tf objects of Octave's control package. Its zpk and pid return a tf. */
final class OctaveModels {
  private static final String OF_SS = "[abcde]|stname|scaled|lti";

  /** The variable, and inv for z^-1, only set the display. */
  private static final String OF_TF = "num|den|tfvar|inv|lti";

  private static final String OF_BOTH = "tsam|(?:in|out)(?:name|group)|name|notes|userdata";

  /** The sample time of a gain, which suits any. */
  private static final double STATIC = -2;

  private OctaveModels() {}

  static MatSystem read(Decoding decoding, String objectClass, Properties object) {
    Properties common = object.struct("lti");
    if (!common.has("tsam")) {
      throw new UnknownLayout("it is from a release before R2010a");
    }
    double sampleTime = common.number("tsam");
    boolean matrices = objectClass.equals("ss");
    checkKnown(decoding, object, matrices ? OF_SS : OF_TF, sampleTime);
    checkKnown(decoding, common, OF_BOTH, sampleTime);
    Dynamics dynamics =
        matrices
            ? Equations.matrices(object, "a", "b", "c", "d", "e")
            : Equations.polynomials(object, "num", "den", false);
    boolean any = Equations.isStatic(dynamics) && (sampleTime == STATIC || sampleTime == 0);
    return new MatSystem(
        dynamics,
        any ? OptionalDouble.empty() : OptionalDouble.of(sampleTime),
        new Labels(
            common.signals("inname", "ingroup"),
            common.signals("outname", "outgroup"),
            object.signals("stname")),
        List.of());
  }

  private static void checkKnown(
      Decoding decoding, Properties fields, String known, double sampleTime) {
    for (String name : fields.names()) {
      if (!name.matches(known) && !fields.isZero(name)) {
        throw name.matches("(?i).*delay.*")
            ? decoding.error(Cures.delay(decoding.place(), name, sampleTime != 0))
            : new UnknownLayout("it has the unknown property " + TextFiles.quote(name));
      }
    }
  }
}
