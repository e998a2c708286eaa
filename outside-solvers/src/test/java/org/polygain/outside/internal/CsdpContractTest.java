package org.polygain.outside.internal;

class CsdpContractTest extends OutsideContract {
  CsdpContractTest() {
    super(new Csdp());
  }
}
