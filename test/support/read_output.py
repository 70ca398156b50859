"""Prints, as JSON, what VTK and Python's own parsers find in an output folder.

    read_output.py FOLDER
"""
import csv
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkCommonCore import reference, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def arrays(data):
    found = (data.GetArray(k) for k in range(data.GetNumberOfArrays()))
    return {array.GetName(): [array.GetTuple(i) for i in range(array.GetNumberOfTuples())] for array in found}


def inside(grid, fields, local):
    """For each cell, VTK's own position and values at one point of its reference cell."""
    for k in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(k)
        position, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
        cell.EvaluateLocation(reference(0), local, position, weights)
        values = {
            name: [sum(w * tuples[cell.GetPointId(i)][c] for i, w in enumerate(weights)) for c in range(len(tuples[0]))]
            for name, tuples in fields.items()
        }
        yield {"position": position, "values": values}


def frame(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    fields = arrays(grid.GetPointData())
    return {
        "time": arrays(grid.GetFieldData())["TimeValue"][0][0],
        "types": sorted({grid.GetCellType(k) for k in range(grid.GetNumberOfCells())}),
        "bounds": grid.GetBounds(),
        "points": grid.GetNumberOfPoints(),
        "cellData": arrays(grid.GetCellData()),
        "inside": list(inside(grid, fields, [0.17, 0.46, 0.0])),
    }


def series(path):
    return [{**entry.attrib, **frame(path.parent / entry.get("file"))} for entry in ElementTree.parse(path).iter("DataSet")]


messages = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(messages)
folder = Path(sys.argv[1])
found = {
    "series": {path.name: series(path) for path in folder.rglob("*.pvd")},
    "tables": {path.name: list(csv.reader(path.open(encoding="utf8", newline=""), strict=True)) for path in folder.rglob("*.csv")},
    "figures": {path.name: list(ElementTree.parse(path).getroot().itertext()) for path in folder.rglob("*.svg")},
}
print(json.dumps({**found, "messages": messages.GetOutput()}))
