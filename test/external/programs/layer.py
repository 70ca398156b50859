"""A well-mixed layer that advances itself by Heun's method. With an argument, it can be saved and restored."""

import pickle
import sys

from halocline import Field, Port, serve


class Layer:
    fields = [Field("heat", 1)]
    ports = {"face": Port([1])}

    def initial(self, time):
        self.u = 0.0
        return [self.u]

    def trace(self, state, port):
        return state

    def advance(self, window):
        def flux(time, u):
            alpha, beta = window.ports["face"](time)
            return beta[0] - alpha[0] * u

        step = window.end - window.start
        first = flux(window.start, self.u)
        gain = step * (first + flux(window.end, self.u + step * first)) / 2
        self.u += gain
        return window.end, [self.u], {"face": [gain]}


class Restorable(Layer):
    def save(self):
        return pickle.dumps(self.u)

    def restore(self, saved):
        self.u = pickle.loads(saved)


serve(Restorable() if sys.argv[1:] else Layer())
