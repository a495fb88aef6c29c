"""Reads a VTU file with VTK itself, and prints what VTK makes of it as JSON."""
import json
import sys

from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()


def arrays(data):
    found = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    return {array.GetName(): [array.GetTuple(i) for i in range(array.GetNumberOfTuples())] for array in found}


def cell(index):
    found = grid.GetCell(index)
    return {
        "nodes": [found.GetPointId(i) for i in range(found.GetNumberOfPoints())],
        "parametric": list(found.GetParametricCoords()),
    }


json.dump(
    {
        "points": [grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())],
        "cells": [cell(i) for i in range(grid.GetNumberOfCells())],
        "pointData": arrays(grid.GetPointData()),
        "cellData": arrays(grid.GetCellData()),
    },
    sys.stdout,
)
