"""Prints the steps of a .pvd collection as JSON."""
import json
import sys
from xml.etree import ElementTree

root = ElementTree.parse(sys.argv[1]).getroot()
assert root.get("type") == "Collection"
steps = root.findall("Collection/DataSet")
json.dump([{"time": float(step.get("timestep")), "file": step.get("file")} for step in steps], sys.stdout)
