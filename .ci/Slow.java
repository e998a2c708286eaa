import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.interiorpoint.InteriorPoint;

/** A plug-in that pauses before it solves, so that .ci/spark can kill a study under way. */
public final class Slow implements ConeSolver {
  private final ConeSolver solver = new InteriorPoint();

  @Override
  public String name() {
    return "slow";
  }

  @Override
  public String description() {
    return "interior-point, after a pause";
  }

  @Override
  public List<Setting<?>> settings() {
    return solver.settings();
  }

  @Override
  public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
    LockSupport.parkNanos(1_000_000 * Long.getLong("slow.millis", 0));
    return solver.solve(program, settings, context);
  }
}
