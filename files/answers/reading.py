"""Files of edges and of walks, in every format. The content says which format a file has."""

import re

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..disk import PathLike, decode, display_name, read_bytes
from ..npy_arrays import load_array
from .answer import Answer, Hints, whole_numbers
from .graphml import read_graphml
from .json_answers import (
    is_json_lines,
    json_fault,
    read_json_edges,
    read_json_lines,
    read_json_walk,
)
from .library_formats import library_format_of
from .rows import edges_of_columns, edges_of_table, edges_of_unlabelled_lists, walk_of_table
from .text import read_text_edges, read_text_walk


def read_edges(path: PathLike, hints: Hints) -> Answer:
    """The edges in a file, or on standard input for `-`. Raises InputError, naming the place."""
    name = display_name(path)
    content = _read_content(path)
    if not isinstance(content, str):
        return _edges_of_array(content, name, hints)
    if re.match(r"\s*<", content):
        return read_graphml(content, name, hints)
    if library_format := library_format_of(content):
        return library_format.read(content, name).answer(hints)
    if is_json_lines(content):
        return read_json_lines(content, name, hints)
    if _is_json(content, name):
        return read_json_edges(content, name, hints)
    return read_text_edges(content, name, hints)


def read_walk(path: PathLike, hints: Hints) -> Answer:
    """The vertices of a walk, of which there is at least one. Otherwise as `read_edges`."""
    name = display_name(path)
    content = _read_content(path)
    if not isinstance(content, str):
        answer = walk_of_table(np.atleast_1d(content), name, hints)
    elif re.match(r"\s*<", content) or library_format_of(content):
        raise InputError(f"{name}: a graph format holds no walk. If these are edges, pass --edges.")
    elif _is_json(content, name):
        answer = read_json_walk(content, name, hints)
    else:
        answer = read_text_walk(content, name, hints)
    if len(answer.numbers) == 0:
        raise InputError(f"{name}: it holds no vertex, and a walk has at least its source")
    return answer


def _read_content(path: PathLike) -> Array | str:
    name = display_name(path)
    data = read_bytes(path)
    if data.startswith(b"%PDF"):
        raise InputError(f"{name}: a PDF is not read, even one from Ipe. Write one `u v` a line.")
    if not data.startswith(b"\x93NUMPY") and not name.lower().endswith(".npy"):
        return decode(data, name)
    array = load_array(data, name)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name}: expected an array of numbers, not of {array.dtype}")
    return array


def _is_json(text: str, name: str) -> bool:
    """Brackets that are not JSON may be a list as Python prints it, or JSON with a row a line."""
    if not re.match(r"\s*[\[{]", text):
        return False
    fault = json_fault(text)
    is_cut_short = text.count("[") > text.count("]") or text.count("{") > text.count("}")
    if fault is not None and (is_cut_short or re.match(r'\s*\{\s*"[A-Za-z]', text)):
        raise InputError(f"{name}: not readable JSON: {fault}")
    return fault is None


def _edges_of_array(array: Array, name: str, hints: Hints) -> Answer:
    if array.size == 0:
        return Answer(np.empty((0, 2), np.int64))
    if array.ndim != 2:
        raise InputError(f"{name}: expected an m × 2 array of edges, not shape {array.shape}")
    if hints.adjacency:
        return edges_of_unlabelled_lists(whole_numbers(array, name).tolist(), name, hints)
    if len(array) == 2 and array.shape[1] > 2 and hints.columns is None:
        return edges_of_columns(array, name)
    return edges_of_table(array, name, hints)
