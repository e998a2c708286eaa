package org.polygain.admm.sgs;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Variable;

/**
 * The cone programs of the two examples of Ma, Cheng, Zhang, Tomizuka and Lee. In both, B1 and D'D
 * are identity matrices and C'C is a diagonal of ones and zeros, so R is its own square root.
 */
final class PaperPrograms {
  private PaperPrograms() {}

  static ConeProgram example1() {
    double[][] plant = {
      {-0.9896, 17.41, 96.15, -97.78}, {0.2648, -0.8512, -11.39, 0}, {0, 0, -30, 30}
    };
    return program(List.of(new DMatrixRMaj(plant)), 1, 1, 0, 1);
  }

  /** Every entry of A and B2 varies by 20%, which gives 256 vertices. */
  static ConeProgram example2() {
    double[][] nominal = {{0.2229, 0.5637, 0.5254, 0.6644}, {0.8708, 0.9984, 0.3872, 0.9145}};
    List<DMatrixRMaj> vertices = new ArrayList<>();
    for (int signs = 0; signs < 256; signs++) {
      DMatrixRMaj vertex = new DMatrixRMaj(nominal);
      for (int entry = 0; entry < 8; entry++) {
        vertex.data[entry] *= ((signs >> entry) & 1) == 0 ? 0.8 : 1.2;
      }
      vertices.add(vertex);
    }
    return program(vertices, 1, 1, 1, 1);
  }

  /** Takes each vertex as [A B2], and the diagonal of R. */
  private static ConeProgram program(List<DMatrixRMaj> vertices, double... weights) {
    int n = vertices.get(0).numRows;
    int p = weights.length;
    Variable w = Variable.symmetric("W", p);
    Variable mu = Variable.scalar("mu");
    DMatrixRMaj h0 = new DMatrixRMaj(n + p, n + p);
    DMatrixRMaj h2 = new DMatrixRMaj(p, n + p);
    DMatrixRMaj h3 = new DMatrixRMaj(n + p, n + p);
    DMatrixRMaj half = new DMatrixRMaj(p, p);
    for (int i = 0; i < p; i++) {
      h0.set(n + i, n + i, 1);
      h2.set(i, i, i < n ? 1 : 0);
      h3.set(i, i, i < n ? -1 : 0);
      half.set(i, i, 0.5);
    }
    ConeProgram.Builder program = ConeProgram.builder().variables(w, mu).minimize(mu, -1);
    program.subjectTo(Constraint.psd("W", p).plus(half, w, CommonOps_DDRM.identity(p)).build());
    for (int v = 0; v < vertices.size(); v++) {
      DMatrixRMaj h1 = new DMatrixRMaj(n + p, p);
      for (int j = 0; j < p; j++) {
        h1.set(n + j, j, weights[j]);
        for (int i = 0; i < n; i++) {
          h1.set(i, j, (j < n ? -1 : 1) * vertices.get(v).get(i, j));
        }
      }
      program.subjectTo(
          Constraint.psd("vertex " + v, n + p).plus(h1, w, h2).plus(mu, h3).plus(h0).build());
    }
    return program.subjectTo(Constraint.nonnegative("mu", 1).plus(mu, 0, 0, 0, 1).build()).build();
  }
}
