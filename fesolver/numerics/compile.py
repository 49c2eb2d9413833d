"""The one way that kernels are compiled.

This module, `_compilers` and `_kernel_cache` use options and classes that Numba does not promise to keep.
pyproject.toml therefore allows only the range of its versions whose two ends are tested.
"""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from ._compilers import KernelCompiler, RoutineCompiler
from ._kernel_cache import kernel_cache

_Function = TypeVar("_Function", bound=Callable[..., Any])
# Full fastmath assumes that there is no NaN, and the solvers must see one to reject a step.
_FASTMATH = {"reassoc", "contract"}


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It must not allocate: pass its work space in."""
    return _compile(function, is_kernel=True)


def routine(function: _Function) -> _Function:
    """Compile a function that only kernels call. It is cached as part of them."""
    return _compile(function, is_kernel=False)


def inlined(function: _Function) -> _Function:
    """Compile a small function into its callers, so that their loops vectorise."""
    return _compile(function, is_kernel=False, forceinline=True)


def folded(function: _Function) -> _Function:
    """Paste a function into its callers' source. Numba optimises all that a function calls once more with it,
    so each level of calls above the element costs seconds of compiling."""
    return _compile(function, is_kernel=False, inline="always")


def _compile(function: _Function, is_kernel: bool, **options: Any) -> _Function:
    # Without its run-time (_nrt), Numba counts no references: those cost more than a small element's arithmetic.
    compiled = numba.njit(
        nogil=True,
        fastmath=_FASTMATH,
        error_model="numpy",
        no_cpython_wrapper=not is_kernel,
        no_cfunc_wrapper=True,
        pipeline_class=KernelCompiler if is_kernel else RoutineCompiler,
        _nrt=False,
        **options,
    )(function)
    if is_kernel and (cache := kernel_cache(function)):
        compiled._cache = cache
    return cast(_Function, compiled)


class _CompileNotice(event.Listener):
    """Explains the wait when a kernel is really compiled rather than loaded. Each sentence is said once."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def on_start(self, started: Any) -> None:
        module = started.data["dispatcher"].py_func.__module__ or ""
        if module.startswith("fesolver."):
            self._say("Compiling a part of the solver for this machine. Each part is compiled once, when first needed.")
        if module.startswith("fesolver.mechanics.solvers."):  # the other parts take seconds
            self._say("The structural solver takes about a minute to compile.")

    def on_end(self, ended: Any) -> None:
        """Numba requires both halves of a listener."""

    def _say(self, sentence: str) -> None:
        if sentence not in self._said:
            self._said.add(sentence)
            logging.getLogger("fesolver").warning(sentence)


event.register("numba:compile", _CompileNotice())
