import java.nio.file.Path;
import org.polygain.experiments.Polygain;
import org.polygain.synthesis.Result;

/** Solves the problem in a file through the library. */
public final class Consumer {
  public static void main(String[] arguments) {
    Result result = Polygain.solve(Path.of(arguments[0]));
    System.out.println(result.outcome() + " " + result.gamma().orElseThrow());
  }
}
