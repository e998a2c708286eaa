package org.polygain.synthesis.internal.analysis;

import java.util.Optional;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.model.Channel;
import org.polygain.synthesis.internal.model.ClosedLoop;

/** The H2 norm of a channel of its own; infinite for a loop that is not stable. */
public record ChannelEnergy(Channel channel) implements Criterion {
  @Override
  public Reading read(ClosedLoop loop, double[] likely) {
    Plant plant = loop.parts().plant();
    Reading own = Criterion.h2().read(channel.of(plant), loop.parts().gain());
    return new Reading(
        own.value(), own.frequency(), own.loop(), () -> ofPlant(own.slope().get(), plant));
  }

  /** The norm does not depend on the plant's own z, but on the gain through the channel's D. */
  private Slope ofPlant(Slope own, Plant plant) {
    return new Slope(
        own.a(),
        channel.effort() ? plant.matrix(Plant.Part.B1).createLike() : own.b(),
        plant.matrix(Plant.Part.C).createLike(),
        plant.matrix(Plant.Part.D11).createLike(),
        Optional.of(
            Dense.scaled(-1, Dense.times(Dense.transpose(channel.on(plant).d()), own.c()))));
  }
}
