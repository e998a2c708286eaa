package org.polygain.outside.internal;

class DsdpContractTest extends OutsideContract {
  DsdpContractTest() {
    super(new Dsdp());
  }
}
