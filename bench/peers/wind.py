"""Wind-driven sea (examples/cases/wind.yaml): two Navier-Stokes fluids, quadratic drag, two-step DDC, Taylor-Hood.

DOLFINx 0.5 twin of wind.edp. Tuned: constant matrices are built once, a factorisation is kept
while the iteration converges fast. PETSC_OPTIONS overrides the choice of solver.
    python3 wind.py --N 64 --steps 32        (--refactor 1: plain Newton, as papers usually do)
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
from ufl import div, dot, dx, grad, inner

cli = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
for name, default in dict(N=16, steps=32, refactor=0, nuA=.02, nuB=.01, kappa=1., T=2.,
                          wind=4., width=1., depth=1., tol=1e-8).items():
    cli.add_argument("--" + name, type=type(default), default=default)
cli.add_argument("--H", type=float, help="artificial viscosity (default 1/N)")
arg = cli.parse_args()
N, dt, H = arg.N, arg.T / arg.steps, 1 / arg.N if arg.H is None else arg.H
nx = round(arg.width * N)

# Interface integrals by 5-point Gauss: `gauss` takes the 2 nx + 1 nodal values to the points.
s, weight = np.polynomial.legendre.leggauss(5)
shape = np.column_stack([s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2])
gauss = sp.vstack([sp.csr_matrix(shape) @ sp.eye(3, 2 * nx + 1, 2 * e) for e in range(nx)], "csr")
weight = np.tile(weight, nx) * arg.kappa * arg.width / (2 * nx)


def compiled(*forms):
    for form in forms:  # fix the cache keys first: compiling one form alters those of the next
        form.signature()
    return fem.form(forms, jit_params={"cffi_extra_compile_args": ["-O3", "-march=native", "-ffast-math", "-g0"]})


def matrix(form):
    A = fem.petsc.assemble_matrix(form)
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


class Direct:
    """LU, without reordering or pivoting, of matrices within one pattern; the symbolic phase is done once."""

    def __init__(self, pattern):
        csr = pattern.indptr, pattern.indices, pattern.data
        self.A = PETSc.Mat().createAIJ(pattern.shape, csr=csr, comm=MPI.COMM_SELF)
        self.b, self.x = self.A.createVecs()
        self.pc = PETSc.PC().create(MPI.COMM_SELF)
        self.pc.setOperators(self.A)
        self.pc.setType("lu")
        self.pc.setFactorSolverType("petsc")
        self.pc.setFactorOrdering("natural")
        self.pc.setFactorPivot(1e-30)
        self.pc.setFromOptions()

    def factorise(self, A):
        self.A.zeroEntries()
        self.A.setValuesCSR(A.indptr, A.indices, A.data)
        self.A.assemble()
        self.pc.setUp()

    def solve(self, b):
        self.b.array[:] = b
        self.pc.apply(self.b, self.x)
        return self.x.array_r.copy()


class Fluid:
    """One fluid. A state holds the free velocities and the pressures; lists run over the times n+1, n, n-1."""

    def __init__(self, nu, bottom, top, wind):
        ny = round((top - bottom) * N)
        box = mesh.create_rectangle(MPI.COMM_SELF, [np.array([0, bottom]), np.array([arg.width, top])], [nx, ny],
                                    ghost_mode=mesh.GhostMode.none, diagonal=mesh.DiagonalType.right)
        V, Q = fem.VectorFunctionSpace(box, ("Lagrange", 2)), fem.FunctionSpace(box, ("Lagrange", 1))
        u, v, w = ufl.TrialFunction(V), ufl.TestFunction(V), fem.Function(V)
        p, q = ufl.TrialFunction(Q), ufl.TestFunction(Q)
        skew = (dot(grad(w) * w, v) - dot(grad(v) * w, w)) / 2 * dx
        self.skew, self.jacobian, *constant = compiled(
            skew, ufl.derivative(skew, w, u), dot(u, v) * dx, inner(grad(u), grad(v)) * dx, -q * div(u) * dx, p * q * dx)
        self.w, (M, K, B, P) = w.x.array, map(matrix, constant)

        # Unknowns in the order (u1, u2 node by node, p); `free` drops the prescribed ones and sorts
        # the rest for elimination, each pressure after the velocities beside it so that no pivot vanishes.
        xy = np.vstack([V.tabulate_dof_coordinates().repeat(2, 0), Q.tabulate_dof_coordinates()])[:, :2]
        i, j = np.rint((xy - [0, bottom]) / [arg.width, top - bottom] * [2 * nx, 2 * ny]).astype(int).T
        nv = len(self.w)
        field = np.r_[np.arange(nv) % 2, np.full(P.shape[0], 2)]
        slides = (field == 0) & (abs(xy[:, 1]) < 1e-12)
        free = np.flatnonzero((field == 2) | (i % (2 * nx) > 0) & ((j % (2 * ny) > 0) | slides))
        free = free[np.lexsort((field[free] == 2, dissection(i, j)[free]))]
        pick = sp.eye(len(xy), format="csr")[free]
        self.pick, self.spread, self.velocity = pick[:, :nv], pick[:, :nv].T.tocsr(), field[free] < 2
        edge = np.flatnonzero(slides)
        self.trace = gauss @ pick.T.tocsr()[edge[np.argsort(i[edge])]]
        self.L = pick @ sp.bmat([[M / dt + (nu + H) * K, B.T], [B, -1e-10 * P]], "csr") @ pick.T
        self.M, self.K = (self.pick @ A @ self.spread for A in (M, K))
        self.force = self.pick @ (M @ (wind * (1 - 2 * xy[:nv, 1]) * (field[:nv] == 0)))
        pattern = sp.bmat([[M, B.T], [B, P]], "csr")
        pattern.data[:] = 1
        self.lu = Direct(pattern[free][:, free].sorted_indices())
        zero = np.zeros(len(free))
        self.nu, self.predictor, self.corrected, self.convected = nu, [zero] * 3, [zero] * 3, zero
        self.stale, self.solves, self.factors = True, 0, 0

    def convection(self, state):
        self.w[:] = self.spread @ state
        r = np.zeros_like(self.w)
        fem.assemble_vector(r, self.skew)
        return self.pick @ r

    def solve(self, own, load, other):
        """One implicit step into own[0]; `other` holds the other fluid's interface values."""
        E = self.trace
        jump, before = abs(E @ own[1] - other[1]), abs(E @ own[2] - other[2])
        drag = weight * jump
        rhs = load + self.M @ own[1] / dt + E.T @ (weight * np.sqrt(jump * before) * other[1])
        w = 2 * own[1] - own[2]
        for k in range(60):
            r = self.convection(w) + self.L @ w + E.T @ (drag * (E @ w)) - rhs
            if self.stale or arg.refactor:
                J = self.L + self.pick @ matrix(self.jacobian) @ self.spread + E.T @ sp.diags(drag) @ E
                self.lu.factorise(J.sorted_indices())
                self.stale, self.factors = False, self.factors + 1
            d = self.lu.solve(r)
            w -= d
            self.solves += 1
            if abs(d * self.velocity).max() <= arg.tol:
                own[0] = w
                return
            self.stale = k % 6 == 5
        raise SystemExit("the nonlinear iteration did not converge")

    def defect(self, other):
        """Correction load: trapezoid rule of the true operator minus what the defect step applied."""
        new, old, _ = self.predictor
        (n, o, q), (m, mo, mq) = self.interface(self.predictor), other
        drag = (abs(o - mo) * n - np.sqrt(abs((o - mo) * (q - mq))) * mo
                - abs(n - m) * (n - m) / 2 - abs(o - mo) * (o - mo) / 2)
        before, self.convected = self.convected, self.convection(new)
        return (self.K @ ((self.nu / 2 + H) * new - self.nu / 2 * old)
                + self.trace.T @ (weight * drag) + (self.convected - before) / 2)

    def interface(self, states):
        return [self.trace @ z for z in states]

    def energy(self, z):
        return z @ (self.M @ z) / 2


air, sea = Fluid(arg.nuA, 0., 1., arg.wind), Fluid(arg.nuB, -arg.depth, 0., 0.)
pairs = (air, sea), (sea, air)
for _ in range(arg.steps):
    for states in air.predictor, sea.predictor, air.corrected, sea.corrected:
        states[1:] = states[:2]
    for f, g in pairs:
        f.solve(f.predictor, f.force, g.interface(g.predictor))
    for f, g in pairs:
        f.solve(f.corrected, f.force + f.defect(g.interface(g.predictor)), g.interface(g.corrected))
print(f"predictor energy air {air.energy(air.predictor[0]):.6e} sea {sea.energy(sea.predictor[0]):.6e}")
print(f"corrected energy air {air.energy(air.corrected[0]):.6e} sea {sea.energy(sea.corrected[0]):.6e}")
print(f"solves {air.solves + sea.solves} factorisations {air.factors + sea.factors}")
