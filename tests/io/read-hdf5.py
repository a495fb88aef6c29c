"""Reads HDF5 files with h5py, following their links, and prints each as JSON."""
import json
import sys

import h5py
import numpy as np


def attribute(value):
    if isinstance(value, bytes):
        return {"bytes": value.decode()}
    return value if isinstance(value, str) else {str(value.dtype): value.tolist()}


def describe(item):
    if isinstance(item, h5py.Dataset):
        return {"type": str(item.dtype), "shape": item.shape, "values": np.ravel(item).tolist()}
    return {
        "attrs": {name: attribute(value) for name, value in item.attrs.items()},
        "links": [name for name in item if isinstance(item.get(name, getlink=True), h5py.ExternalLink)],
        **{name: describe(item[name]) for name in item},
    }


json.dump([describe(h5py.File(path, "r")) for path in sys.argv[1:]], sys.stdout)
