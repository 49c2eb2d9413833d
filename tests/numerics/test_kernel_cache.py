"""A fault in the cache of compiled kernels costs time, and nothing else."""

import os
import subprocess
import sys
from pathlib import Path

import numba
import pytest

from fesolver.numerics._compilers import KernelCompiler

PROGRAM = """
from fesolver.numerics.compile import kernel
def double(x): return 2 * x
double.__module__ = "fesolver.heat.trial"
import fesolver.numerics as any_module, sys; sys.modules[double.__module__] = any_module
print(kernel(double)(21))
"""


@pytest.fixture
def compiles(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    own = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(Path(__file__).parents[2])}

    def errors(**options):
        command = [sys.executable, tmp_path / "program.py"]
        done = subprocess.run(command, env=os.environ | own, capture_output=True, text=True, **options)
        assert done.stdout == "42\n", done.stderr
        return done.stderr

    return errors


def test_a_damaged_file_is_compiled_again_and_mended(tmp_path, compiles):
    first = compiles()
    assert "Compiling" in first and "minute" not in first
    damages = [
        ("nbi", lambda data: data[: len(data) // 2]),
        ("nbc", lambda data: data[: len(data) // 2]),
        ("nbc", lambda data: data[:1000] + bytes(500) + data[1500:]),
    ]
    for suffix, damage in damages:
        (file,) = tmp_path.rglob(f"*.{suffix}")
        file.write_bytes(damage(file.read_bytes()))
        assert "Compiling" in compiles()
    assert compiles() == ""


@pytest.mark.skipif(os.name != "posix", reason="It needs a limit on file size")
def test_a_full_folder_is_done_without(compiles):
    import resource

    assert "cannot be saved" in compiles(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))


def test_a_kernel_is_not_for_compiled_callers():
    """Its cached form has nothing that could be linked."""

    def double(x):
        return 2 * x

    inner = numba.njit(pipeline_class=KernelCompiler)(double)
    with pytest.raises(TypeError, match="Make that function a routine"):
        numba.njit(lambda x: inner(x))(1)
