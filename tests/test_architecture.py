"""The rules of the layout that import-linter cannot state. docs/extending.md gives the reasons."""

import ast
import inspect
from collections import Counter, defaultdict
from pathlib import Path

import fesolver
from fesolver import codes, plot

SOURCE = Path(fesolver.__file__).parent
MODULES = {path.relative_to(SOURCE): ast.parse(path.read_text(encoding="utf-8")) for path in SOURCE.rglob("*.py")}


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def nodes(tree, kind):
    return [node for node in ast.walk(tree) if isinstance(node, kind)]


def test_a_private_name_is_imported_only_within_its_own_package():
    leaks = []
    for path, tree in MODULES.items():
        package = list(path.parent.parts)
        for statement in nodes(tree, ast.ImportFrom):
            if not statement.level:
                continue
            source = package[: len(package) - statement.level + 1] + (statement.module or "").split(".")
            for alias in statement.names:
                parts = [part for part in [*source, alias.name] if part]
                first_private = next((index for index, part in enumerate(parts) if is_private(part)), None)
                if first_private is None:
                    continue
                owner = parts[:first_private]
                if owner and not SOURCE.joinpath(*owner).is_dir():
                    owner = owner[:-1]  # a module's private name belongs to that module's package
                if package[: len(owner)] != owner:
                    leaks.append(f"{path}: {'.'.join(parts)}")
    assert leaks == []


def test_a_private_attribute_is_used_only_in_the_package_that_defines_it():
    defined = defaultdict(set)
    for path, tree in MODULES.items():
        names = {node.name for node in nodes(tree, ast.FunctionDef)}
        names |= {node.id for node in nodes(tree, ast.Name) if isinstance(node.ctx, ast.Store)}
        names |= {node.attr for node in nodes(tree, ast.Attribute) if isinstance(node.ctx, ast.Store)}
        defined[path.parts[0]] |= names
    of_libraries = {"_asdict", "_replace", "_fields", "_make", "_get_source"}  # named tuples, and openpyxl
    of_libraries |= {"_data_layout", "_create_empty_module", "_add_module"}  # Numba
    leaks = [
        f"{path}:{node.lineno}: {node.attr}"
        for path, tree in MODULES.items()
        for node in nodes(tree, ast.Attribute)
        if is_private(node.attr)
        and node.attr not in defined[path.parts[0]] | of_libraries
        and not (isinstance(node.value, ast.Name) and node.value.id in ("self", "cls", "os"))
    ]
    assert leaks == []


def test_no_folder_has_more_than_about_fifteen_modules():
    counts = Counter(path.parent for path in MODULES if path.name != "__init__.py")
    assert {str(folder): count for folder, count in counts.items() if count > 16} == {}


def test_a_class_name_means_one_thing():
    places = defaultdict(list)
    for path, tree in MODULES.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and not is_private(node.name):
                places[node.name].append(str(path))
    assert {name: paths for name, paths in places.items() if len(paths) > 1} == {}


def test_a_module_name_means_one_thing():
    counts = Counter(path.name for path in MODULES if path.name != "__init__.py")
    assert [name for name, count in counts.items() if count > 1] == []


def test_every_public_name_has_a_docstring():
    public = [getattr(module, name) for module in (fesolver, plot, codes.rc, codes.steel) for name in module.__all__]
    documented = [value for value in public if inspect.isclass(value) or inspect.isfunction(value)]
    assert len(documented) > 100
    assert [value.__name__ for value in documented if not value.__doc__] == []
