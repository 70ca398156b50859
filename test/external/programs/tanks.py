"""The tanks of adapters.test.ts."""

import math
import struct

from halocline import ConvergenceError, Field, Port, serve


def joined(ports, part):
    return [value for name in ("inlet", "wall") for value in getattr(ports[name], part)]


class Tanks:
    fields = [Field("level", 3), Field("pressure", 1, multiplier=True)]
    ports = {
        "inlet": Port([1]),
        "wall": Port([2], points=[1, 0], segments=[0, 0, 2, 0], components=2, quantities=["velocity", "velocity"]),
    }
    measure = 3
    explicit = True

    def initial(self, time):
        print("tanks filled")
        self.y = [1 + time, 2, 3, 0]
        return self.y

    def trace(self, state, port):
        return state[:1] if port == "inlet" else state[1:3]

    def solve(self, request):
        if request.step > 100:
            raise ConvergenceError("too long")
        if request.time < 0:
            raise ValueError("too early")
        h, alpha, beta = request.step, joined(request.ports, "alpha"), joined(request.ports, "beta")
        load = request.load or [0] * 4
        known = [math.cos(request.time) - request.about[i] / 2 + load[i] + beta[i] for i in range(3)]
        return [(request.old[i] + h * known[i]) / (1 + h * (i + alpha[i])) for i in range(3)] + [request.guess[3]]

    def advance(self, window):
        h = window.end - window.start
        first, last = ({name: at(time) for name, at in window.ports.items()} for time in (window.start, window.end))
        a0, b0, a1, b1 = (joined(ports, part) for ports in (first, last) for part in ("alpha", "beta"))
        y = self.y
        new = [(y[i] + h / 2 * (b0[i] - a0[i] * y[i] + b1[i])) / (1 + h / 2 * a1[i]) for i in range(3)]
        self.y = new + [0]
        received = [new[i] - y[i] for i in range(3)]
        return window.end, self.y, {"inlet": received[:1], "wall": received[1:]}

    def residual(self, state, time):
        return [math.cos(time) - (i + 0.5) * state[i] for i in range(3)] + [0]

    def inner(self, a, b):
        return sum(a[i] * b[i] for i in range(3))

    def integral(self, state):
        return [state[0], state[1] + state[2]]

    def errors(self, state, time):
        return state[0], time

    def save(self):
        return struct.pack("<4d", *self.y)

    def restore(self, saved):
        self.y = list(struct.unpack("<4d", saved))

    def filter(self, state, radius):
        return [state[i] / (1 + i * radius**2) for i in range(3)] + [state[3]]

    def assign(self, state):
        self.y = list(state)


serve(Tanks())
