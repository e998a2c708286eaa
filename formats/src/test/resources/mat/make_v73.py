"""Writes the samples of version 7.3 in MATLAB's layout, with h5py. Run it here."""
import itertools
from pathlib import Path

import h5py
import numpy as np
from scipy.sparse import csc_matrix, issparse

REFERENCE_MARK = 0xDD000000
counter = itertools.count()


class Items(list):
    """A struct array, as a list of dicts."""


def mark(node, matlab_class, **attributes):
    node.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    for name, value in attributes.items():
        node.attrs["MATLAB_" + name] = value
    return node


def references(group, name, values):
    items = [put(group.file.require_group("#refs#"), f"r{next(counter)}", value).ref for value in values]
    return group.create_dataset(name, data=np.array([items], h5py.ref_dtype).T)


def put(group, name, value):
    if isinstance(value, Items):
        struct = mark(group.create_group(name), "struct")
        for field in value[0]:
            references(struct, field, [item[field] for item in value])
        return struct
    if isinstance(value, list):
        return mark(references(group, name, value), "cell")
    if isinstance(value, dict) and value:
        struct = mark(group.create_group(name), "struct")
        for field, inner in value.items():
            put(struct, field, inner)
        return struct
    if isinstance(value, dict):
        return mark(group.create_dataset(name, data=np.uint64([1, 1])), "struct", empty=np.uint8(1))
    if isinstance(value, str):
        text = np.uint16([[ord(c)] for c in value])
        return mark(group.create_dataset(name, data=text), "char", int_decode=np.int32(2))
    if issparse(value):
        sparse = mark(group.create_group(name), "double", sparse=np.uint64(value.shape[0]))
        sparse["jc"], sparse["ir"], sparse["data"] = np.uint64(value.indptr), np.uint64(value.indices), value.data
        return sparse
    array = np.atleast_2d(value)
    matlab_class = "double" if array.dtype.kind in "fc" else array.dtype.name
    if array.size == 0:
        return mark(group.create_dataset(name, data=np.uint64(array.shape)), matlab_class, empty=np.uint8(1))
    if array.dtype.kind == "c":
        array = array.view([("real", "f8"), ("imag", "f8")])
    packing = dict(compression="gzip", chunks=tuple(min(2, n) for n in array.T.shape)) if array.ndim > 2 else {}
    return mark(group.create_dataset(name, data=array.T, **packing), matlab_class)


def put_objects(file, objects, variables):
    """Stores (class, properties) pairs, numbered from 1, and the variables that name some of them."""
    names, values, lists = [], [], [0, 0]

    def number(name):
        if name not in names:
            names.append(name)
        return names.index(name) + 1

    classes, rows = [0] * 4, [0] * 6
    for k, (matlab_class, properties) in enumerate(objects, 1):
        namespace, _, short = matlab_class.rpartition(".")
        classes += [number(namespace) if namespace else 0, number(short), 0, 0]
        rows += [k, 0, 0, 0, k, 0]
        lists.append(len(properties))
        for name, value in properties.items():
            lists += [number(name), 1, len(values)]
            values.append(value)
        lists += [0] * (len(lists) % 2)
    text = "".join(name + "\0" for name in names).encode()
    regions = [text + bytes(-len(text) % 8), *(np.uint32(r).tobytes() for r in (classes, [], rows, lists, [], [], []))]
    head = np.uint32([3, len(names), *(40 + np.cumsum([len(r) for r in regions]))])
    tables = np.frombuffer(head.tobytes() + b"".join(regions), "uint8")
    cells = [tables, EMPTY, *values, np.zeros(len(objects) + 1, "int32"), [{}] * (len(objects) + 1)]
    mark(references(file.create_group("#subsystem#"), "MCOS", cells), "FileWrapper__", object_decode=np.int32(3))
    for name, k in variables.items():
        mark(put(file, name, reference(k)), objects[k - 1][0], object_decode=np.int32(3))


def reference(k):
    return np.uint32([[REFERENCE_MARK, 2, 1, 1, k, k]]).T


def save(name, variables, *objects):
    with h5py.File(name, "w", userblock_size=512) as file:
        for key, value in variables.items():
            put(file, key, value)
        if objects:
            put_objects(file, *objects)
    with Path(name).open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


EMPTY = np.zeros((0, 0))
A = np.array([[0, 1], [-2, -0.1]])
B = np.array([[0.0], [3]])
DELAY = dict(Input=0.0, Output=0.0)

save("v73.mat", dict(
    plant=dict(A=np.dstack([A, 2 * A, 3 * A]), B2=csc_matrix(B), B1=np.int16([[-7], [300]]), D11=EMPTY, Ts=0.5),
    variation="constant"))
save("v73-vertices.mat", dict(plants=Items([dict(A=A, B2=B), dict(A=2 * A, B2=-B)]), B1=[B, 2 * B]))
save("v73-objects.mat", {}, [
    ("ss", dict(InputName_=["force"], Data_=reference(2))),
    ("ltipack.ssdata", dict(a=A, b=B, c=np.array([5.0, 6]), d=0.0, e=EMPTY, Delay=DELAY, Ts=0.25)),
    ("zpk", dict(Data_=reference(4))),
    ("ltipack.zpkdata", dict(z=[EMPTY], p=[np.array([[-1 + 2j], [-1 - 2j]])], k=5.0, Delay=DELAY, Ts=0.0)),
], dict(sys=1, G=3))
