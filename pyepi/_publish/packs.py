"""The Python that a browser is sent: Pyodide, and a pack of modules for each calculator."""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from pyepi._browser import ahead
from pyepi._exercises import course
from pyepi._framework.chapters import load, module_of
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._inputs.layout import Deferred
from pyepi._language import catalogues
from pyepi._language.conventions import LOCALE, language_codes
from pyepi._publish.assets import Assets, pack
from pyepi._publish.bytecode import compiled
from pyepi._publish.modules import closure, import_order, standard_imports
from pyepi._publish.standard_library import START, beyond_core, standard_library
from pyepi._publish.toolchain import PACKAGE, pyodide_file, remembered, wheels

_CORE = ("pyepi._browser.entry", "pyepi._browser.calculating", "pyepi._browser.sharing")
_SELDOM_USED = (
    "pyepi._data.files.workbooks",
    "pyepi._data.files.archives",
    "pyepi._data.writing.workbook",
)
# Reading an exercise can import these, but only a teacher's own does.
_FOR_HOMEWORK = (
    "files.data_sets",
    "files.toml_text",
    "files.shown_data",
    "questions.displayed",
    "varying",
)
# A student's phone can do without "all": the base has what the pack "homework" takes from it.
_HOMEWORK, HOMEWORK_BASE = "homework", "homework-base"
_OWN_WHEEL_NEEDS = {"openpyxl": ["et-xmlfile"]}


def _name(path: Path) -> str:
    return path.relative_to(PACKAGE.parent).as_posix()


def _catalogue(path: Path) -> bytes:
    return remembered(lambda: catalogues.compiled(path), "mo", path.read_bytes())


def _course(*, concepts: bool) -> dict[str, bytes]:
    return {
        _name(path.with_suffix(".json")): json.dumps(
            course.source(path.stem), ensure_ascii=False, separators=(",", ":")
        ).encode()
        for path in sorted(Path(course.FOLDER).glob("*.toml"))
        if path.stem.endswith(course.CONCEPTS) == concepts
    }


def _usual_closure(roots: Iterable[str]) -> dict[str, Path]:
    """The modules that `roots` import, except those that only a homework needs."""
    found = closure(roots := list(roots))
    prefixes = tuple(f"pyepi._exercises.{name}" for name in _FOR_HOMEWORK)
    return closure(roots, {module for module in found if module.startswith(prefixes)})


def _installed(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {f"site-packages/{name}": content for name, content in files.items()}


def _words_pack(name: str, code: str) -> str:
    return f"{name}.{code}"


def with_words(packs: Collection[str]) -> set[str]:
    return {*packs, *(_words_pack(name, code) for name in packs for code in language_codes())}


class _Package:
    """The package's modules, compiled."""

    def __init__(self, modules: Mapping[str, Path], *, docstrings: bool = False) -> None:
        self.modules = modules
        sources = {_name(path): path.read_bytes() for path in modules.values()}
        self.code = compiled(sources, docstrings=docstrings)

    def files(self, modules: Iterable[str], others: Iterable[Path] = ()) -> dict[str, bytes]:
        files = {_name(path): path.read_bytes() for path in others}
        for module in modules:
            name = _name(self.modules[module]) + "c"
            files[name] = self.code[name]
            if module == course.__name__:
                files |= _course(concepts=False) | dict.fromkeys(_course(concepts=True), b"")
        return _installed(files)


def _words(modules: Iterable[str], code: str) -> dict[str, bytes]:
    paths = (Path(catalogues.catalogue_path(catalogues.domain_of(each), code)) for each in modules)
    return _installed({_name(p.with_suffix(".mo")): _catalogue(p) for p in paths if p.exists()})


def _packed(name: str, files: Mapping[str, bytes], modules: Collection[str]) -> dict[str, bytes]:
    """A pack, and one for each language with the translations of `modules`.

    The first has an empty file in place of each catalogue, which tells the worker what to fetch.
    """
    words = {code: found for code in language_codes() if (found := _words(modules, code))}
    awaited = {path: b"" for found in words.values() for path in found}
    translations = {_words_pack(name, code): pack(found) for code, found in words.items()}
    return {name: pack({**files, **awaited}), **translations}


def _documented(shipped: Mapping[str, Path], settings: Iterable[Path]) -> dict[str, bytes]:
    """For the Python page: the whole package, with its docstrings and every language."""
    everything = {**shipped, **closure(["pyepi._api", "pyepi._browser.editor"])}
    package = _Package(everything, docstrings=True)
    files = package.files(everything, [*settings, PACKAGE / "_report" / "report.css"])
    for code in language_codes():
        files |= _words(everything, code)
    return files


def _own_wheels(assets: Assets) -> dict[str, Any]:
    """Adds the wheels, and gives their entries for Pyodide's lock file."""
    entries = {}
    for wheel in wheels():
        module, version, *_tags = wheel.name.split("-")
        assets.add_wheel(wheel.name, wheel.read_bytes())
        entries[module.replace("_", "-")] = {
            "name": module.replace("_", "-"),
            "version": version,
            "file_name": wheel.name,
            "install_dir": "site",
            "package_type": "package",
            "sha256": hashlib.sha256(wheel.read_bytes()).hexdigest(),
            "imports": [module],
            "depends": _OWN_WHEEL_NEEDS.get(module, []),
        }
    return entries


def _lock(assets: Assets, lock: Mapping[str, Any]) -> dict[str, Any]:
    """Adds our wheels and Pyodide's whole lock file. Returns a short one, of what the site has."""
    own = _own_wheels(assets)
    whole_lock = {**lock, "packages": lock["packages"] | own}
    assets.add_gzip("lock.json", json.dumps(whole_lock).encode(), on_demand=True)
    copied = {n: p for n, p in lock["packages"].items() if p["file_name"] in assets.manifest}
    return {"info": lock["info"], "packages": copied | own}


def _layers(
    packs: Mapping[str, Iterable[str]], base: Mapping[str, Path]
) -> dict[str, dict[str, Path]]:
    """For each pack, the modules that are in neither `base` nor an earlier pack."""
    layers, taken = {}, set(base)
    later = {root for roots in packs.values() for root in roots}
    for name, roots in packs.items():
        later -= set(roots)
        layers[name] = {m: path for m, path in closure(roots, later).items() if m not in taken}
        taken |= layers[name].keys()
    return layers


def add_python(
    assets: Assets,
    packs: Mapping[str, Iterable[str]],
    apart: Mapping[str, Iterable[str]],
    lock: Mapping[str, Any],
    only: Collection[str] = (),
) -> dict[str, Any]:
    """`packs` gives the root modules of each pack. Returns the short lock file that pages carry.

    The packs `apart` go on top of the pack "all", which does not hold them. With `only`, the
    packs that it does not name are left out, and so are the wheels.
    """
    core = closure(_CORE)
    each = {name: _usual_closure(roots).keys() - core.keys() for name, roots in packs.items()}
    every_root = [root for roots in packs.values() for root in roots]
    in_use = _usual_closure([*_CORE, ahead.__name__, *every_root])
    layers = _layers(apart, in_use)
    each[HOMEWORK_BASE] = closure(apart[_HOMEWORK]).keys() & in_use.keys() - core.keys()
    shipped = in_use | {name: path for layer in layers.values() for name, path in layer.items()}
    package, settings = _Package(shipped), sorted(Path(LOCALE).glob("*/language.json"))
    usual = standard_imports(p for name, p in in_use.items() if not name.startswith(_SELDOM_USED))
    library = standard_library(usual, standard_imports(shipped.values()))
    start = compiled({START.name: START.read_bytes()})
    contents = {
        "python.wasm": pyodide_file("pyodide.asm.wasm"),
        **_packed("core", library.core | start | package.files(core, settings), core),
        "extras": pack(library.extras),
        course.CONCEPTS_PACK: pack(_installed(_course(concepts=True))),
    }
    for name, modules in each.items():
        if not only or name in only:
            contents |= _packed(name, package.files(modules), modules)
    rest = in_use.keys() - core.keys()
    order = _installed({_name(ahead.IMPORT_ORDER): "\n".join(import_order(every_root)).encode()})
    contents |= _packed("all", package.files(rest) | order, rest)
    for name, layer in layers.items():
        if not only or name in only:
            files = package.files(layer)
            if name == _HOMEWORK:
                files |= beyond_core(usual, standard_imports(layer.values()))
            contents |= _packed(name, files, layer)
    if not only:
        contents["whole"] = pack(library.whole | _documented(shipped, settings))
    assets.add_xz(contents, on_demand=["whole"])
    for name in layers.keys() & contents.keys():
        assets.manifest[name]["isApart"] = True
    return {"info": lock["info"], "packages": {}} if only else _lock(assets, lock)


def calculator_packs(names: Iterable[str]) -> dict[str, list[str]]:
    def roots(name: str) -> list[str]:
        has_grid = any(isinstance(item, Crosstab | Grid) for item in load(name).form.walk())
        return [module_of(name), *(["pyepi._browser.pasting"] if has_grid else [])]

    return {name: roots(name) for name in names}


def deferred_pack(names: Iterable[str]) -> dict[str, list[str]]:
    """The worker asks for this pack by its name, when Python lacks one of the package's modules."""
    items = (item for name in names for item in load(name).form.walk())
    return {"deferred": [item.module_name for item in items if isinstance(item, Deferred)]}
