"""One workload of workloads.ts on Underworld 2.16, for scripts/bench.mjs: peer.py NAME[@RESOLUTION].

Each uses the fastest solver setting that is known for it, and Diapir's quadrature.
"""
import json
import os
import sys
from math import pi
from time import perf_counter

# Otherwise importing it sends usage figures over the network.
os.environ["UW_NO_USAGE_METRICS"] = "1"

import underworld as uw
from underworld import function as fn

X = fn.coord()


class Box:
    """A mesh. It keeps its sets and conditions, which Underworld would free while they are still in use."""

    def __init__(self, cells, size, element="Q1/dQ0"):
        self.mesh = uw.mesh.FeMesh_Cartesian(element, [cells] * len(size), [0.0] * len(size), size)
        self.points = uw.swarm.GaussIntegrationSwarm(self.mesh, int(element[1]) + 1)
        self.kept = []

    def hold(self, variable, *components):
        """Each component is held on the walls that its string names."""
        sets = []
        for walls in components:
            sets.append(self.mesh.specialSets["Empty"])
            for wall in walls.split():
                sets[-1] += self.mesh.specialSets[wall + "_VertexSet"]
        condition = uw.conditions.DirichletCondition(variable, sets)
        self.kept += [sets, condition]
        return {"conditions": [condition], "gauss_swarm": self.points}

    def field(self, values):
        variable = self.mesh.add_variable(1)
        variable.data[:] = values.evaluate(self.mesh)
        return variable

    def flow(self, viscosity, lift, inner=None, penalty=0, sticky=""):
        dim = self.mesh.dim
        self.velocity = self.mesh.add_variable(dim)
        walls = self.hold(self.velocity, *["Left Right " + sticky, "Bottom Top", "Front Back"][:dim])
        pressure = self.mesh.subMesh.add_variable(1)
        self.stokes = uw.systems.Stokes(self.velocity, pressure, viscosity, (0.0, lift, 0.0)[:dim], **walls)
        self.solver = uw.systems.Solver(self.stokes)
        if inner:
            self.solver.set_inner_method(inner)
        if penalty:
            self.solver.set_penalty(penalty)
        return self

    def march(self, transport=None, steps=1, dt=0.0):
        for _ in range(steps):
            self.solver.solve()
            if transport:
                transport.integrate(dt)
        return self.stokes.velocity_rms()


def choose(condition, then, otherwise):
    return fn.branching.conditional([(condition, then), (True, otherwise)])


def heat(res=512):
    box = Box(res, (1.0, 1.0))
    temperature = box.mesh.add_variable(1)
    temperature.data[box.mesh.specialSets["Bottom_VertexSet"].data] = 1.0
    diffusivity = fn.math.exp(3.0 * fn.math.sin(6.0 * X[0]) * fn.math.cos(5.0 * X[1]))
    system = uw.systems.SteadyStateHeat(temperature, diffusivity, 1.0, **box.hold(temperature, "Bottom Top"))
    solver = uw.systems.Solver(system)
    for name, value in {"ksp_type": "cg", "pc_type": "hypre", "ksp_rtol": 1e-8}.items():
        setattr(solver.options.EnergySolver, name, value)
    solver.solve()
    return temperature.evaluate_global((0.5, 0.5))


def sol_cx(res, element, inner):
    lift = fn.math.cos(pi * X[0]) * fn.math.sin(pi * X[1])
    return Box(res, (1.0, 1.0), element).flow(choose(X[0] < 0.5, 1.0, 1e6), lift, inner).march()


def sinker(res=32):
    offset = X - (0.5, 0.6, 0.4)
    ball = fn.math.dot(offset, offset) < 0.03
    return Box(res, (1.0, 1.0, 1.0)).flow(choose(ball, 1e3, 1.0), choose(ball, -1.0, 0.0), "mumps", 1e6).march()


def convection(res=64):
    box = Box(res, (1.0, 1.0))
    phi = box.field(1.0 - X[1] + fn.math.cos(pi * X[0]) * fn.math.sin(pi * X[1]) / 10.0)
    box.flow(fn.math.exp(-1.0 * phi), 1e4 * phi, "lu")
    rate = box.mesh.add_variable(1)
    transport = uw.systems.AdvectionDiffusion(phi, box.velocity, 1.0, phiDotField=rate, **box.hold(phi, "Bottom Top"))
    return box.march(transport, 100, 5e-5)


def rayleigh_taylor(res=128):
    box = Box(res, (0.9142, 1.0))
    swarm = uw.swarm.Swarm(box.mesh)
    dense = swarm.add_variable("int", 1)
    swarm.populate_using_layout(uw.swarm.layouts.PerCellSpaceFillerLayout(swarm, 20))
    dense.data[:] = choose(X[1] < 0.2 + 0.02 * fn.math.cos(pi * X[0] / 0.9142), 0, 1).evaluate(swarm)
    viscosity, lift = (fn.branching.map(dense, dict(enumerate(values))) for values in [(0.1, 1.0), (0.0, -1.0)])
    box.flow(viscosity, lift, "mumps", sticky="Bottom Top")
    return box.march(uw.systems.SwarmAdvector(box.velocity, swarm, order=2), 20, 1.0)


WORKLOADS = {
    "heat": heat,
    "jump": lambda res=256: sol_cx(res, "Q1/dQ0", None),
    "jump-q2": lambda res=128: sol_cx(res, "Q2/dPc1", "mumps"),
    "sinker": sinker,
    "convection": convection,
    "rayleigh-taylor": rayleigh_taylor,
}

name, *res = sys.argv[1].split("@")
started = perf_counter()
answer = WORKLOADS[name](*map(int, res))
seconds = perf_counter() - started
if uw.mpi.rank == 0:
    print("\n" + json.dumps({"seconds": seconds, "answer": float(answer)}), flush=True)
