package org.polygain.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.polygain.engine.internal.UsageException;

/** A master named as spark://HOST:PORT, perhaps with its standbys. */
record StandaloneMaster(String url) {
  static final String SCHEME = "spark://";

  /** The time for all its addresses together. Spark itself would try for a minute. */
  private static final int CONNECT_MILLIS = 10_000;

  /**
   * Returns the address by which this machine reaches the master, and so most likely the one by
   * which executors reach this machine.
   */
  String reach() {
    List<URI> addresses = addresses();
    String why = "";
    for (URI address : addresses) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.getHost(), address.getPort()),
            CONNECT_MILLIS / addresses.size());
        return socket.getLocalAddress().getHostAddress();
      } catch (UnknownHostException unknown) {
        why = "the host is unknown";
      } catch (IOException closed) {
        why = Objects.requireNonNullElse(closed.getMessage(), "no connection");
      }
    }
    throw unreachable(why);
  }

  UsageException unreachable(String why) {
    return new UsageException(
        "--spark: cannot reach the Spark master %s (%s); check that it runs Spark %s, and give the address that it logs"
            .formatted(url, why, org.apache.spark.package$.MODULE$.SPARK_VERSION()));
  }

  private List<URI> addresses() {
    List<URI> addresses = new ArrayList<>();
    for (String one : url.substring(SCHEME.length()).split(",", -1)) {
      try {
        URI address = new URI(SCHEME + one);
        if (address.getHost() == null || address.getPort() < 0 || address.getPort() > 0xFFFF) {
          throw new URISyntaxException(one, "no host and port");
        }
        addresses.add(address);
      } catch (URISyntaxException malformed) {
        throw new UsageException(
            "--spark: '" + url + "' needs a host and a port, as in spark://HOST:7077", malformed);
      }
    }
    return addresses;
  }
}
