"""Numba's compiler, without the steps that a kernel does not need.

Those are up to a fifth of the wait for it to compile, and most of the time that it takes to load.
"""

from collections.abc import Iterable
from typing import Any

from llvmlite import binding, ir
from numba.core import codegen, compiler


class _Code(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """Not one by one, as they are all optimised together afterwards."""
        module.data_layout = self._codegen._data_layout

    def _only_names(self, names: Iterable[str]) -> Any:
        """A module with an empty variable for each name."""
        module = self._codegen._create_empty_module(self.name)
        for name in names:
            variable = ir.GlobalVariable(module, ir.IntType(64), name)
            variable.linkage, variable.initializer = "common", ir.IntType(64)(0)
        return binding.parse_assembly(str(module))


class _KernelCode(_Code):
    """Machine code alone. Numba also keeps a form for compiled callers, but in loading it needs only the names."""

    def serialize_using_object_code(self) -> Any:
        symbols = [*self._final_module.functions, *self._final_module.global_variables]
        names = self._only_names(symbol.name for symbol in symbols if symbol.name and not symbol.is_declaration)
        return self.name, "object", (self._get_compiled_object(), names.as_bitcode())

    def _get_module_for_linking(self) -> Any:
        raise TypeError("Compiled code cannot call a kernel. Make that function a routine.")


class _RoutineCode(_Code):
    """No machine code, as each kernel gets its own copy of a routine."""

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        # Numba stores the address of a function's environment in a variable, so that alone must exist.
        names = (variable.name for variable in self._final_module.global_variables if "NumbaEnv" in variable.name)
        self._codegen._add_module(self._only_names(names))
        self._finalized = True


class KernelCompiler(compiler.Compiler):
    def __init__(self, typing: Any, target: Any, _: Any, *rest: Any) -> None:
        code = _KernelCode(target.codegen(), "kernel")
        code.enable_object_caching()
        super().__init__(typing, target, code, *rest)


class RoutineCompiler(compiler.Compiler):
    def __init__(self, typing: Any, target: Any, _: Any, *rest: Any) -> None:
        super().__init__(typing, target, _RoutineCode(target.codegen(), "routine"), *rest)
