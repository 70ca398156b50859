"""Couples a Python solver to Halocline: describe it in a class, and call serve(solver).

This file needs only Python 3.8, and may be copied into any project (MIT licence). Arrays reach the solver as NumPy
arrays if NumPy has been imported, and else as array.array('d'). It may return any sequence of numbers.

A solver has:

    fields                    [Field(name, size)]: the parts of a state, in order
    ports                     {name: Port(weights)}
    initial(time)             the state at the start of a run
    trace(state, port)        the values at the port's points

and one or both of:

    solve(request)            one backward-Euler step: see Request
    advance(window)           moves its own state on: see Window

It may also have residual(state, time), inner(a, b), integral(state), errors(state, time) -> (l2, h1),
save() -> bytes, restore(saved), a number `measure`, and the flags `unforced`, `explicit` and `stabilised`.
A relaxation stage needs filter(state, radius), a linear smoothing; and beside `advance`, assign(state), which
replaces the solver's own state.
"""

import os
import struct
import sys
import traceback
from array import array
from collections import namedtuple

VERSION = 1

Field = namedtuple("Field", "name size multiplier", defaults=[False])
Field.__doc__ = "A part of the state. A pressure is a multiplier."

Port = namedtuple("Port", "weights points segments components quantities", defaults=[None, None, 1, ()])
Port.__doc__ = """A weight for each point; x, y of each; x0, y0, x1, y1 of each segment.

`components` counts the values at each point, and `quantities` may name each, such as "temperature"."""

Condition = namedtuple("Condition", "alpha beta")
Condition.__doc__ = "The flux into the solver is beta - alpha * trace."

Request = namedtuple("Request", "old time step about guess load ports")
Request.__doc__ = """Asks for the u with (u - old) / step = operator(u, time) + load + the ports' fluxes.

Lagged terms are taken at `about`, and an iteration starts from `guess`. `load` is None unless the solver has
`residual`. `ports` holds a Condition for each name."""

Window = namedtuple("Window", "start end ports")
Window.__doc__ = """Asks to advance from `start` to `end`; ports[name](time) is the Condition at any time between.

Return (the time reached, the state, {name: the time integral of the flux applied at each point})."""


class ConvergenceError(Exception):
    """Raise it if a shorter step might succeed: an adaptive run tries again."""


_CALLS = ("solve", "advance", "residual", "inner", "integral", "errors", "save", "restore", "filter", "assign")
_FLAGS = ("unforced", "explicit", "stabilised")
_MESSAGE = struct.Struct("<4sIQ")
_ITEM = struct.Struct("<IQ")


def _vector(values):
    numpy = sys.modules.get("numpy")
    doubles = array("d", values)
    return numpy.array(doubles) if numpy else doubles


def _pack(values):
    if isinstance(values, str):
        return values.encode(errors="replace")
    if isinstance(values, bytes):
        return values
    numpy = sys.modules.get("numpy")
    if numpy:
        return numpy.asarray(values, dtype="<f8").tobytes()
    return array("d", values if hasattr(values, "__iter__") else [values]).tobytes()


def _encode(items):
    parts = []
    for name, values in items:
        if values is not None:
            data = _pack(values)
            parts += [_ITEM.pack(len(name), len(data)), name.encode(), data]
    return b"".join([_MESSAGE.pack(b"HALO", VERSION, sum(map(len, parts))), *parts])


def _read(stream):
    """The next request's items by name, or None at the end of the input."""
    head = stream.read(_MESSAGE.size)
    if len(head) < _MESSAGE.size:
        return None
    _, version, length = _MESSAGE.unpack(head)
    if version != VERSION:
        sys.exit(f"halocline.py speaks version {VERSION} of the protocol, and Halocline {version}. Copy its adapter.")
    body = stream.read(length)
    if len(body) < length:
        return None
    items, at = {}, 0
    while at < length:
        name_size, data_size = _ITEM.unpack_from(body, at)
        data = at + _ITEM.size + name_size
        items[body[data - name_size : data].decode()] = body[data : data + data_size]
        at = data + data_size
    return items


class _Calls:
    """Each public method answers the call of its name with a list of items."""

    def __init__(self, solver):
        self._solver = solver
        self._sizes = {name: len(_pack(port.weights)) // 8 * port.components for name, port in solver.ports.items()}

    def _has(self, name):
        return bool(getattr(self._solver, name, None))

    def _join(self, what, values_of):
        parts = [_pack(values_of(port)) for port in self._sizes]
        for part, (port, size) in zip(parts, self._sizes.items()):
            if len(part) != 8 * size:
                raise ValueError(f'{what} has {len(part) // 8} values for port "{port}", in place of {size}')
        return b"".join(parts)

    def _conditions(self, alpha, beta):
        found, start = {}, 0
        for port, size in self._sizes.items():
            part = slice(8 * start, 8 * (start + size))
            found[port] = Condition(_vector(alpha[part]), _vector(beta[part]))
            start += size
        return found

    def _measures(self, state):
        solver = self._solver
        return [
            ("trace", self._join("trace", lambda port: solver.trace(state, port))),
            ("square", solver.inner(state, state) if self._has("inner") else None),
            ("integral", solver.integral(state) if self._has("integral") else None),
        ]

    def _state(self, state):
        if state is None:
            raise TypeError("the solver returned None in place of a state")
        packed, size = _pack(state), sum(field.size for field in self._solver.fields)
        if len(packed) != 8 * size:
            raise ValueError(f"the state has {len(packed) // 8} values, but the fields have {size}")
        return [("state", packed), *self._measures(_vector(packed))]

    def describe(self, _):
        items = [("offers", name) for name in _CALLS + _FLAGS if self._has(name)]
        items.append(("measure", getattr(self._solver, "measure", None)))
        for name, size, multiplier in self._solver.fields:
            items += [("field", name), ("size", size), ("multiplier", "" if multiplier else None)]
        for name, port in self._solver.ports.items():
            items += [("port", name), *zip(("weights", "points", "segments", "components"), port)]
            items += [("quantity", quantity) for quantity in port.quantities]
        return items

    def initial(self, given):
        return self._state(self._solver.initial(_number(given["time"])))

    def measure(self, given):
        return self._measures(_vector(given["state"]))

    def solve(self, given):
        about = given.get("about", given["from"])
        request = Request(
            old=_vector(given["from"]),
            time=_number(given["time"]),
            step=_number(given["step"]),
            about=_vector(about),
            guess=_vector(given.get("guess", about)),
            load=_vector(given["load"]) if "load" in given else None,
            ports=self._conditions(given["alpha"], given["beta"]),
        )
        return self._state(self._solver.solve(request))

    def advance(self, given):
        start, end = _number(given["start"]), _number(given["end"])
        first, last = (self._conditions(given["alpha" + k], given["beta" + k]) for k in "01")

        def in_time(port):
            def at(time):
                s = (time - start) / (end - start)
                ends = zip(first[port], last[port])
                return Condition(*(_vector((1 - s) * x + s * y for x, y in zip(a, b)) for a, b in ends))

            return at

        time, state, received = self._solver.advance(Window(start, end, {port: in_time(port) for port in first}))
        return [("time", time), ("received", self._join("received", lambda port: received[port])), *self._state(state)]

    def residual(self, given):
        return [("load", self._solver.residual(_vector(given["state"]), _number(given["time"])))]

    def inner(self, given):
        return [("product", self._solver.inner(_vector(given["a"]), _vector(given["b"])))]

    def errors(self, given):
        return [("norms", self._solver.errors(_vector(given["state"]), _number(given["time"])))]

    def save(self, _):
        return [("saved", memoryview(self._solver.save()).tobytes())]

    def restore(self, given):
        self._solver.restore(given["saved"])
        return []

    def filter(self, given):
        return [("state", self._solver.filter(_vector(given["state"]), _number(given["radius"])))]

    def assign(self, given):
        self._solver.assign(_vector(given["state"]))
        return []


def _number(data):
    return struct.unpack("<d", data)[0]


def _answer(calls, request):
    try:
        return _encode([("ok", ""), *getattr(calls, next(iter(request)))(request)])
    except ConvergenceError as error:
        return _encode([("retry", str(error) or "the solver did not converge")])
    except Exception as error:
        traceback.print_exc()
        return _encode([("error", f"{type(error).__name__}: {error}")])


def serve(solver):
    """Answers Halocline's calls, and returns when the run is over."""
    if "HALOCLINE_PROTOCOL" not in os.environ:
        sys.exit("This program is a solver for Halocline, which starts it: name it in a case, under `model: external`.")
    calls = _Calls(solver)
    for descriptor in (3, 4):
        os.set_inheritable(descriptor, False)
    # What it printed just before a crash is what the user needs to see.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(line_buffering=True)
    with open(3, "rb", closefd=False) as requests:
        while (request := _read(requests)) is not None:
            reply = memoryview(_answer(calls, request))
            try:
                while reply:
                    reply = reply[os.write(4, reply) :]
            except ConnectionError:
                return
