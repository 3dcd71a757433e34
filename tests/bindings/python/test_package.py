"""The package as a whole: its ABI, memory, interruption and imports."""

import ctypes
import doctest
import gc
import importlib.metadata
import re
import signal
import subprocess
import sys
import threading
import typing
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import fatpart
from fatpart import _abi, _calls, _treemap

ROOT = Path(__file__).parents[3]
HEADERS = "".join(path.read_text() for path in ROOT.glob("include/*.h"))


def letter(declaration):
    if "*" in declaration or "_fn " in declaration:
        return "s" if re.fullmatch(r"const char \*\w*", declaration.strip()) else "p"
    scalars = {"void": "", "size_t": "z", "double": "d", "uint64_t": "u", "int32_t": "i"}
    return (scalars | {"fatpart_status": "i"})[declaration.split()[0]]


def test_each_call_has_the_headers_prototype():
    declared = {
        name: "".join(map(letter, parameters.split(","))) + ">" + letter(result)
        for result, name, parameters in re.findall(
            r"\nFATPART_API ([^(]*)fatpart_(\w+)\((.*?)\)", HEADERS, re.S
        )
    }
    assert _abi.PROTOTYPES == {name: declared[name] for name in _abi.PROTOTYPES}
    source = "".join(path.read_text() for path in Path(fatpart.__file__).parent.glob("*.py"))
    assert set(re.findall(r"lib\.fatpart_(\w+)", source)) <= set(_abi.PROTOTYPES)


def test_the_constants_are_the_headers():
    declared = {name: int(value) for name, value in re.findall(r"FATPART_(\w+) = (-?\d+)", HEADERS)}
    ours = {name: value for name, value in vars(_abi).items() if isinstance(value, int)}
    assert ours == {name: declared[name] for name in ours}
    tables = {"FROM_": _abi.INPUT_FORMATS, "TO_": _abi.OUTPUT_FORMATS, "COLOR_": _abi.COLORS}
    for prefix, table in tables.items():
        names = [name for name in declared if name.startswith(prefix) and declared[name]]
        assert table == {name.removeprefix(prefix).lower(): declared[name] for name in names}
    assert set(typing.get_args(_treemap.Method)) == set(_calls.methods(_abi.lib.fatpart_cut_name))


def test_the_version_is_the_librarys(command):
    assert fatpart.__version__ == importlib.metadata.version("fatpart")
    assert fatpart.__version__ in command("--version")


@pytest.mark.parametrize("module", [fatpart, fatpart.treemap, fatpart.embed])
def test_the_docstrings_examples_are_right(module):
    example = doctest.DocTestParser().get_doctest(module.__doc__, dict(vars(fatpart)), "", None, 0)
    result = doctest.DocTestRunner().run(example)
    assert result.failed == 0 < result.attempted


def test_numpy_is_enough():
    lines = """
import sys
sys.modules.update(pandas=None, matplotlib=None, scipy=None)
import fatpart
print(fatpart.treemap({"a": ["x", "y"]}, path="a").labels, len(fatpart.embed([1.0])))"""
    assert subprocess.check_output([sys.executable, "-c", lines]) == b"['x', 'y', 'all'] 2\n"


def bytes_from_malloc():
    class Statistics(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_size_t * 10)]

    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = Statistics
    counts = mallinfo2().counts
    return counts[4] + counts[7]  # mapped, and in use on the heap


def test_a_thousand_layouts_leave_nothing_behind():
    def work(times):
        for _ in range(times):
            m = fatpart.treemap([3, 2, 1], color=list("aab"), top=1, container="circle", effort=0.1)
            m.update([3, 2, 2]).to_json()
            fatpart.steps(b"name,y1,y2\na,1,2\n", labels="name", values="y1..y2")
            fatpart.embed(b"(a:1,b:1);", method="fast")
            fatpart.boxes([1, 2])
            try:
                fatpart.treemap([1, -1])
            except fatpart.Error:
                pass
        return bytes_from_malloc()

    gc.disable()  # handles must not wait for the collector of cycles
    try:
        before = work(50)
        assert work(1000) - before < 32 * 1000  # malloc's smallest block, once a round
    finally:
        gc.enable()


def test_results_outlive_their_owners_and_cannot_be_changed():
    m = fatpart.steps(b"name,y1,y2\na,1,2\nb,1,1\n", labels="name", values="y1..y2")[1]
    gc.collect()
    assert m.labels[:2] == ["a", "b"]
    with pytest.raises(ValueError, match="read-only"):
        m.polygons[0][0, 0] = 7


def test_threads_may_lay_out_at_once(sample):
    with ThreadPoolExecutor(4) as pool:
        results = set(
            pool.map(lambda _: fatpart.treemap(sample, method="best").to_json(), range(8))
        )
    assert results == {fatpart.treemap(sample, method="best").to_json()}


def test_ctrl_c_cancels_the_library(monkeypatch):
    create, statuses, ended = _abi.lib.fatpart_partition_create, [], threading.Event()

    def interrupted(*arguments):
        threading.Timer(
            0.05, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)
        ).start()
        statuses.append(create(*arguments))
        ended.set()
        return statuses[0]

    monkeypatch.setattr(_abi.lib, "fatpart_partition_create", interrupted)
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    try:
        with pytest.raises(KeyboardInterrupt):
            fatpart.treemap(np.arange(300_000.0))
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert ended.wait(60)
    assert statuses == [6]  # FATPART_ERROR_CANCELLED
