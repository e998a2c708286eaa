package org.polygain.outside.internal;

class SdpaContractTest extends OutsideContract {
  SdpaContractTest() {
    super(new Sdpa());
  }
}
