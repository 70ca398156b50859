"""Warm air over a cold sea (examples/cases/heat.yaml): convection-diffusion, linear exchange, two-step DDC, P2.

DOLFINx 0.5 twin of heat.edp. Tuned: every matrix is built and factorised (Cholesky) once;
a step is products and back-substitutions. PETSC_OPTIONS overrides the choice of solver.
    python3 heat.py --N 128 --steps 256
"""
import argparse
import os

os.environ.update(OMPI_MCA_ess_singleton_isolated="1", OMPI_MCA_pml="ob1", OMPI_MCA_btl="self")  # quick MPI start
import numpy as np
import scipy.sparse as sp
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

cli = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
for name, default in dict(N=16, steps=32, nuA=.02, nuB=.01, kappa=1., T=1., windA=.5, windB=-.1).items():
    cli.add_argument("--" + name, type=type(default), default=default)
cli.add_argument("--H", type=float, help="artificial viscosity (default 1/N)")
arg = cli.parse_args()
N, dt, H = arg.N, arg.T / arg.steps, 1 / arg.N if arg.H is None else arg.H


def matrix(form):
    A = fem.petsc.assemble_matrix(fem.form(form))
    A.assemble()
    return sp.csr_matrix(A.getValuesCSR()[::-1], shape=A.size)


def dissection(i, j):
    """Nested-dissection key of the half-step lattice nodes (i, j): two halves, then the mesh line between."""
    z, lo, hi = [i, j], [0 * i, 0 * j], [0 * i + i.max(), 0 * j + j.max()]
    key, live, size = 0 * i, np.ones(len(i), bool), [i.max(), j.max()]
    while max(size) > 2:
        k = np.argmax(size)
        mid, cut = (lo[k] + hi[k]) // 4 * 2, live & (hi[k] - lo[k] > 2)
        above, on = cut & (z[k] > mid), cut & (z[k] == mid)
        lo[k], hi[k] = np.where(above, mid, lo[k]), np.where(cut & ~above, mid, hi[k])
        key, live, size[k] = 3 * key + above + 2 * on, live & ~on, size[k] / 2
    return key


def factorise(A):
    """Return the function b -> A^-1 b."""
    A = PETSc.Mat().createAIJ(A.shape, csr=(A.indptr, A.indices, A.data), comm=MPI.COMM_SELF)
    A.setOption(PETSc.Mat.Option.SPD, True)
    pc = PETSc.PC().create(MPI.COMM_SELF)
    pc.setOperators(A)
    pc.setType("cholesky")
    # CHOLMOD factorises faster, PETSc's own Cholesky back-substitutes faster.
    pc.setFactorSolverType("cholmod" if 2 * arg.steps < N else "petsc")
    pc.setFactorOrdering("natural")  # the unknowns are already in nested-dissection order
    for option, value in ("asis", 0), ("super", 0), ("resymbol", 1):  # keep CHOLMOD's factor column by column
        PETSc.Options()["mat_cholmod_final_" + option] = value
    pc.setFromOptions()
    pc.setUp()
    rhs, x = A.createVecs()

    def solve(b):
        rhs.array[:] = b
        pc.apply(rhs, x)
        return x.array_r.copy()
    return solve


# The sea's mesh is the air's moved down by one, so both share one set of matrices.
square = mesh.create_unit_square(MPI.COMM_SELF, N, N, ghost_mode=mesh.GhostMode.none, diagonal=mesh.DiagonalType.right)
V = fem.FunctionSpace(square, ("Lagrange", 2))
u, v = ufl.TrialFunction(V), ufl.TestFunction(V)
forms = u * v * ufl.dx, ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx, u.dx(0) * v * ufl.dx, u * v * ufl.ds
for form in forms:  # fix the cache keys first: compiling one form alters those of the next
    form.signature()
whole = [matrix(form) for form in forms]
xy = V.tabulate_dof_coordinates()[:, :2]
i, j = np.rint(2 * N * xy).astype(int).T
order = np.argsort(dissection(i, j), kind="stable")


class Layer:
    """One medium, on the nodes off its walls; a is the predictor, c the corrected field."""

    def __init__(self, nu, wind, interface, start):
        free = order[((i > 0) & (i < 2 * N) & (j != 2 * N - interface))[order]]
        M, K, C, X = (A[free][:, free] for A in whole)
        edge = np.flatnonzero(j[free] == interface)
        self.edge = edge[np.argsort(i[free][edge])]
        X = arg.kappa * X
        self.solve = factorise((M / dt + (nu + H) * K + X).sorted_indices())
        self.M, self.X, self.old = M, X[self.edge][:, self.edge], M / dt - wind * C
        self.new, self.back = (nu / 2 + H) * K - wind / 2 * C + X / 2, -nu / 2 * K + wind / 2 * C - X / 2
        self.a = self.c = start[free]

    def step(self, load, other):
        load[self.edge] += self.X @ other
        return self.solve(load)

    def predict(self, other):
        """Advance the predictor; return the interface values that the other medium's correction needs."""
        self.ao, self.a = self.a, self.step(self.old @ self.a, other)
        return self.c[self.edge] + (self.a[self.edge] - self.ao[self.edge]) / 2

    def correct(self, other):
        self.c = self.step(self.old @ self.c + self.new @ self.a + self.back @ self.ao, other)

    def energy(self, z):
        return z @ (self.M @ z) / 2


x, y = xy.T
air = Layer(arg.nuA, arg.windA, 0, 16 * x * (1 - x) * (1 - y) * np.exp(-4 * y))
sea = Layer(arg.nuB, arg.windB, 2 * N, 0 * x)
for _ in range(arg.steps):
    a, b = air.a[air.edge], sea.a[sea.edge]
    a, b = air.predict(b), sea.predict(a)
    air.correct(b)
    sea.correct(a)
print(f"predictor energy air {air.energy(air.a):.6e} sea {sea.energy(sea.a):.6e}")
print(f"corrected energy air {air.energy(air.c):.6e} sea {sea.energy(sea.c):.6e}")
