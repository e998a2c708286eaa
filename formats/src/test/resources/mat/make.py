"""Writes the SciPy samples of this folder. Run it here; make.m writes the Octave ones."""
import numpy as np
from scipy.io import savemat
from scipy.sparse import csc_matrix

A = np.array([[0, 1], [-2, -0.1]])
B = np.array([[0.0], [3]])
C1 = np.array([[1.0, 0], [0, 0]])
D12 = np.array([[0.0], [1]])
C = np.array([[5.0, 6]])

savemat("compleib-names.mat", dict(A=csc_matrix(A), B=B.astype("uint8"), B1=np.array([[-7], [300]], "int16"),
                                   C=C, C1=C1.astype("single"), D12=D12 > 0, note="text", t=np.zeros(5000)),
        do_compression=True)
savemat("ss-names.mat", dict(A=A, B=B.ravel(), C=C, D=0))
savemat("descriptor.mat", dict(A=A, B1=B, B2=B, E=np.array([[1.0, 0], [1, 2]])))
savemat("doubtful-e.mat", dict(A=A, B=B, E=np.array([[1.0, 0], [1, 2]])))
savemat("pages.mat", dict(A=np.dstack([A, 2 * A, 3 * A]), Bu=B, Bw=B, Ts=0.5))
savemat("two-plants.mat", dict(slow=dict(A=A, B=B), fast=dict(A=10 * A, B=2 * B)))
savemat("complex.mat", dict(A=A * 1j, B=B))
savemat("many-states.mat", dict(A=csc_matrix((4000, 4000)), B=csc_matrix((4000, 1))), do_compression=True)
savemat("sparse.mat", dict(A=csc_matrix(A), B=csc_matrix(B > 0)))
