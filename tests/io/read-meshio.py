"""Reads VTU or XDMF files with meshio, and prints what it makes of each as JSON."""
import json
import sys

import meshio


def describe(path):
    mesh = meshio.read(path)
    [cells] = mesh.cells
    return {
        "points": mesh.points.tolist(),
        "type": cells.type,
        "cells": cells.data.tolist(),
        "pointData": {name: values.ravel().tolist() for name, values in mesh.point_data.items()},
        "cellData": {name: values.ravel().tolist() for name, [values] in mesh.cell_data.items()},
    }


json.dump([describe(path) for path in sys.argv[1:]], sys.stdout)
