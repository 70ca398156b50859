"""The sea of heat.yaml in DOLFINx 0.5: quadratic elements, explicit convection and an artificial viscosity.

    sea.py CELLS DIFFUSIVITY ARTIFICIAL_VISCOSITY CURRENT
"""

import sys

import numpy as np
import scipy.sparse as sparse
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI
from scipy.sparse.linalg import splu

from halocline import Field, Port, serve


def matrix(form):
    assembled = fem.petsc.assemble_matrix(fem.form(form))
    assembled.assemble()
    return sparse.csr_matrix(assembled.getValuesCSR()[::-1], shape=assembled.size)


def evaluation(space, points, candidates):
    """The matrix that takes a state to its values at points which only the `candidates` among the unknowns reach."""
    grid = space.mesh
    points = np.column_stack([points, np.zeros(len(points))])
    near = geometry.compute_collisions(geometry.BoundingBoxTree(grid, 2, padding=1e-10), points)
    holding = geometry.compute_colliding_cells(grid, near, points)
    cells = [holding.links(q)[0] for q in range(len(points))]
    basis = fem.Function(space)
    values = sparse.lil_matrix((len(points), len(basis.x.array)))
    for unknown in candidates:
        basis.x.array[:] = 0
        basis.x.array[unknown] = 1
        values[:, unknown] = basis.eval(points, cells)
    return values.tocsr()


class Sea:
    measure = 1
    explicit = True

    def __init__(self, cells, diffusivity, artificial_viscosity, current):
        grid = mesh.create_rectangle(MPI.COMM_SELF, [np.array([0.0, -1.0]), np.array([1.0, 0.0])], [cells, cells])
        space = fem.FunctionSpace(grid, ("Lagrange", 2))
        u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
        self.mass = matrix(u * v * ufl.dx)
        stiffness = matrix(ufl.inner(ufl.grad(u), ufl.grad(v)) * ufl.dx)
        self.diffusion = diffusivity * stiffness
        self.damping = artificial_viscosity * stiffness
        self.convection = current * matrix(u.dx(0) * v * ufl.dx)
        self.stabilised = artificial_viscosity > 0

        x, y, _ = space.tabulate_dof_coordinates().T
        self.free = np.flatnonzero(~(np.isclose(x, 0) | np.isclose(x, 1) | np.isclose(y, -1)))
        self.fields = [Field("u", len(x))]

        # Three Gauss points on each edge of the surface integrate a product of two quadratics exactly.
        nodes, weights = np.polynomial.legendre.leggauss(3)
        edges = np.linspace(0, 1, cells + 1)
        along = (edges[:-1, None] + (nodes + 1) / (2 * cells)).ravel()
        points = np.column_stack([along, np.zeros_like(along)])
        self.weights = np.tile(weights / (2 * cells), cells)
        self.surface = evaluation(space, points, np.flatnonzero(np.isclose(y, 0)))
        segments = [(left, 0, right, 0) for left, right in zip(edges, edges[1:])]
        self.ports = {"top": Port(self.weights, points, segments)}
        self.factored = None, None

    def factors(self, step, alpha):
        """A cache: it saves work, and changes no answer."""
        key = step, alpha.tobytes()
        if self.factored[0] != key:
            robin = self.surface.T @ sparse.diags(self.weights * alpha) @ self.surface
            system = self.mass / step + self.diffusion + self.damping + robin
            self.factored = key, splu(system[self.free][:, self.free].tocsc())
        return self.factored[1]

    def initial(self, time):
        return np.zeros(self.fields[0].size)

    def solve(self, request):
        alpha, beta = request.ports["top"]
        known = self.mass @ request.old / request.step - self.convection @ request.about
        known += self.surface.T @ (self.weights * beta)
        if request.load is not None:
            known += request.load
        u = np.zeros_like(known)
        u[self.free] = self.factors(request.step, alpha).solve(known[self.free])
        return u

    def residual(self, state, time):
        return -self.diffusion @ state - self.convection @ state

    def trace(self, state, port):
        return self.surface @ state

    def inner(self, a, b):
        return a @ (self.mass @ b)

    def integral(self, state):
        return [(self.mass @ state).sum()]


serve(Sea(int(sys.argv[1]), *map(float, sys.argv[2:])))
