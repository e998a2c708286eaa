package org.polygain.experiments.internal.cli;

import java.lang.reflect.Proxy;

/**
 * Catches Ctrl-C and {@code kill}. A shutdown hook could not: it hears no second Ctrl-C, and parts
 * of the JDK refuse to work once it runs.
 */
final class Signals {
  private Signals() {}

  /** Runs an action at each signal, in place of ending the process. */
  static void onInterrupt(Runnable action) {
    // Making the handler takes as long as a small design, which need not wait for it.
    Thread installer = new Thread(() -> install(action), "polygain-signals");
    installer.setDaemon(true);
    installer.start();
  }

  /** By reflection, since javac's warning about sun.misc.Signal cannot be turned off. */
  private static void install(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(action, arguments);
                }
                action.run();
                return null;
              });
      for (String name : new String[] {"INT", "TERM"}) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException unavailable) {
      // Under -Xrs, or on a runtime without jdk.unsupported, a signal simply ends the process.
    }
  }
}
