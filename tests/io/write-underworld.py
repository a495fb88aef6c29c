"""Fills a folder with files in Underworld 2's layout, as h5py writes them. Their links to the mesh dangle."""
import os
import sys

import h5py
import numpy as np

os.chdir(sys.argv[1])


def lattice(lines):
    return np.stack([axis.ravel(order="F") for axis in np.meshgrid(*lines, indexing="ij")], axis=1)


def mesh(name, order, res, low, high, move=None):
    vertices = lattice([np.linspace(a, b, order * n + 1) for a, b, n in zip(low, high, res)])
    vertices = move(vertices) if move else vertices
    with h5py.File(name, "w") as file:
        file.attrs.update({"dimensions": len(res), "elementType": f"Q{order}", "mesh resolution": res})
        file.attrs.update({"min": low, "max": high, "regular": int(move is None)})
        file["vertices"] = vertices
    return vertices.T


def field(name, element, home, columns, units="None", **storage):
    with h5py.File(name, "w") as file:
        file.attrs.update({"elementType": np.bytes_(element), "units": units})
        file.create_dataset("data", data=np.stack(columns, axis=1), **storage)
        file["mesh"] = h5py.ExternalLink(f"/scratch/model/{home}", ".")


def particles(name, data):
    with h5py.File(name, "w") as file:
        file.attrs.update({"proc_offset": [len(data) - 1, 1], "units": "None"})
        file["data"] = data


x, y = mesh("mesh.h5", 1, [6, 4], [-1.0, 0.0], [2.0, 1.0])
field("temperature.h5", "Q1", "mesh.h5", [x + 10 * y])
field("velocity.h5", "Q1", "mesh.h5", [y, -x])
field("single.h5", "Q1", "mesh.h5", [x + 10 * y], dtype="f4", compression="gzip", shuffle=True)
field("big-endian.h5", "Q1", "mesh.h5", [x + 10 * y], dtype=">f8")
field("lzf.h5", "Q1", "mesh.h5", [0 * x], compression="lzf")
field("kelvin.h5", "Q1", "mesh.h5", [x + 10 * y], units="kelvin")
field("orphan.h5", "Q1", "gone.h5", [x + 10 * y])
x, y = lattice([np.linspace(-0.75, 1.75, 6), np.linspace(0.125, 0.875, 4)]).T
field("pressure.h5", "DQ0", "mesh.h5", [x * y])
particles("swarm.h5", np.stack([x, y], axis=1))
particles("material.h5", (y > 0.5).astype("i4")[:, None])
particles("long.h5", np.arange(24, dtype="i8")[:, None])
particles("strain.h5", (x * y)[:, None])

x, y, z = mesh("mesh-q2-3d.h5", 2, [2, 3, 1], [0.0] * 3, [1.0] * 3)
field("field-q2-3d.h5", "Q2", "mesh-q2-3d.h5", [x**2 + y * z])

# Where Underworld 2.16 reports the nodes of subMesh, in an element from -1 to 1.
square = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
for element, nodes in [
    ("dPc1", [[-0.5, -0.5], [0.5, -0.5], [0, 0.5]]),
    ("dPc1", [[-0.5, -0.5, -0.5], [0.25, 0.25, 0.25], [0.5, -0.25, -0.5], [-0.25, 0.5, 0.5]]),
    ("dQ1", square),
    ("dQ1", [node + [z] for z in (-0.5, 0.5) for node in square]),
]:
    dim = len(nodes[0])
    mesh(f"box-{dim}.h5", 2, [2] * dim, [0.0] * dim, [1.0] * dim)
    at = (lattice([[0.25, 0.75]] * dim)[:, None] + np.array(nodes) / 4).reshape(-1, dim)
    x, y, last = at[:, 0], at[:, 1], at[:, -1]
    second = x * y * (last if dim == 3 else 1) if element == "dQ1" else y
    field(f"{element}-{dim}.h5", element.upper(), f"box-{dim}.h5", [x - 2 * y + 4 * last, second])

x, y = mesh("hill.h5", 1, [4, 4], [0.0, 0.0], [1.0, 1.0], lambda at: at * (1 + np.outer(at[:, 0], [0, 1])))
field("on-hill.h5", "Q1", "hill.h5", [x + 10 * y])
print("null")
