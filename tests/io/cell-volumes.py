"""Prints the volume of each cell of a VTU file, by VTK's own geometry, as JSON."""
import itertools
import json
import sys

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_TRIQUADRATIC_HEXAHEDRON
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def integrated(cell):
    """VTK 9.1's size filter cannot measure a 27-node cell, so this integrates the Jacobian of VTK's shape functions."""
    nodes = np.array([cell.GetPoints().GetPoint(i) for i in range(27)])
    volume = 0
    for point in itertools.product(0.5 + np.array([-0.5, 0.5]) / 3**0.5, repeat=3):
        slopes = [0.0] * 81
        cell.InterpolateDerivs(point, slopes)
        volume += np.linalg.det(np.reshape(slopes, (3, 27)) @ nodes) / 8
    return volume


reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
cells = range(grid.GetNumberOfCells())
if grid.GetCellType(0) == VTK_TRIQUADRATIC_HEXAHEDRON:
    volumes = [integrated(grid.GetCell(i)) for i in cells]
else:
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    measure = "Volume" if grid.GetCell(0).GetCellDimension() == 3 else "Area"
    volumes = [sizes.GetOutput().GetCellData().GetArray(measure).GetValue(i) for i in cells]
json.dump(volumes, sys.stdout)
