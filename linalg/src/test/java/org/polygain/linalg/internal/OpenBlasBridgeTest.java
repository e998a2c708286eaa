package org.polygain.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBlasBridgeTest {
  @ParameterizedTest
  @CsvSource({
    "/usr/lib/x86_64-linux-gnu/openblas-pthread/libopenblasp-r0.3.21.so, true",
    "/opt/conda/lib/libopenblasp-r0.3.34.so, true",
    "/opt/blas/libopenblas_haswellp-r0.3.7.dev.so, true",
    "/usr/lib64/libopenblas.so.0, true",
    "/home/a/.javacpp/cache/polygain.jar/org/bytedeco/openblas/linux-x86_64/libopenblas.so.0, false",
    "/venv/numpy.libs/libopenblas64_p-r0-15028c96.3.21.so, false",
    "/venv/numpy.libs/libscipy_openblas64_-56d6093b.so, false"
  })
  void onlyAnotherLibraryOfTheSameNameShadowsTheBundledOne(String file, boolean shadows) {
    String maps = "7f00-7f10 r--p 00000000 fe:00 12 /usr/lib/libc.so.6\n7f10-7f20 r-xp 0 fe:00 34 ";
    assertThat(OpenBlasBridge.isShadowedIn(maps + file + "\n")).isEqualTo(shadows);
  }
}
