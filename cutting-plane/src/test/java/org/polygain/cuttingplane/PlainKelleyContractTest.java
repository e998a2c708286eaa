package org.polygain.cuttingplane;

import org.polygain.api.Settings;

/** The contract holds with every acceleration switched off, too. */
class PlainKelleyContractTest extends CuttingPlaneContractTest {
  @Override
  protected Settings settings() {
    return super.settings().with("smoothing", 0).with("pruneAfter", 0).with("reuseBasis", false);
  }
}
