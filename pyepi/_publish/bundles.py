"""The site's scripts, style sheet and fonts."""

import base64
import io
import json
import re
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

from pyepi._exercises.exports.printing import PAPER_STYLES
from pyepi._publish.toolchain import NODE, PACKAGE, SITE, remembered, run, scratch, tools

PAGE_STYLES = {
    path.stem: path for path in (*sorted((SITE / "styles" / "pages").glob("*.css")), PAPER_STYLES)
}
_TARGET = "--target=chrome112,firefox114,safari16.4,ios16.4"
_EXPORTED = re.compile(r'^export \{ (\w+) \} from "\./(.+)";', re.MULTILINE)
# Safari before 17.4 drops a `content` that has a text for screen readers. esbuild adds no fallback.
_CONTENT_WITH_ALTERNATIVE = re.compile(r'(?<=[{;])(content:[^;{}]+?) ?/ ?"[^"]*"(?=[;}])')
# In thousandths of an em. The fonts' own 125 leaves "100 000" and "quoi ?" looking unspaced.
_NARROW_SPACE = 185
_FONTS = {
    "serif.woff2": (
        "@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2",
        "20-7e,a0-ff,152-153,2009-2026,202f,2070-207b,2212",
    ),
    "math.woff2": (
        "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
        "20-7e,a0,af,b1-b3,b7,b9,d7,e0-ff,302,304,391-3c9,2019,202f,203e,2070-2089,210e,2192,"
        "220f,2211,2212,221a,221e,2248,2260,2264,2265,22ef,2308-230b,1d434-1d467,1d6e2-1d71b",
    ),
}


def _esbuild(*arguments: str) -> bytes:
    program = tools() / "node_modules" / "esbuild" / "bin" / "esbuild"
    return run([NODE, program, "--bundle", "--minify", "--log-level=error", _TARGET, *arguments])


def script(name: str, build: Mapping[str, object] | None = None, *, module: bool = False) -> bytes:
    """`site/scripts/<name>` with all that it imports. It imports `build` from "pyepi:build"."""
    modules = tools() / "node_modules"
    pyodide = modules / "pyodide"
    with scratch() as folder:
        (folder / "build.json").write_text(json.dumps(build or {}), "utf-8")
        return _esbuild(
            str(SITE / "scripts" / name),
            f"--format={'esm' if module else 'iife'}",
            f"--alias:pyepi:build={folder / 'build.json'}",
            f"--alias:pyepi:pyodide={pyodide / 'pyodide.mjs'}",
            f"--alias:pyepi:pyodide-module={pyodide / 'pyodide.asm.mjs'}",
            f"--alias:idb-keyval={modules / 'idb-keyval' / 'dist' / 'index.js'}",
            f"--alias:minisearch={modules / 'minisearch' / 'dist' / 'es' / 'index.js'}",
            f"--alias:morphdom={modules / 'morphdom' / 'dist' / 'morphdom-esm.js'}",
            f"--alias:xz-decompress={modules / 'xz-decompress'}",
            "--external:node:*",
            "--external:ws",
            '--define:import.meta.url="pyepi://files/"',
        )


def page_bundles() -> dict[str, bytes]:
    """The scripts that `site/scripts/page-bundles.js` lists, each bundled alone, by name."""
    listed = _EXPORTED.findall((SITE / "scripts" / "page-bundles.js").read_text("utf-8"))
    return {name: script(path, module=True) for name, path in listed}


def _complete(font: TTFont) -> None:
    """Give a font the narrow space and the exponents that numbers are written with."""
    known = font.getBestCmap()
    added = {0x202F: known[0x2009]}
    font["hmtx"][known[0x2009]] = (_NARROW_SPACE, 0)
    if ord("⁰") not in known:
        # Source Serif's Latin file draws all ten raised digits, in order, but encodes only ¹²³.
        zero = font.getGlyphID(known[ord("¹")]) - 1
        added |= {ord(digit): font.getGlyphName(zero + n) for n, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
        added[ord("⁻")] = known[ord("¯")]
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap.update(added)


@cache
def fonts() -> dict[str, bytes]:
    def cut(content: bytes, characters: str) -> bytes:
        font, output = TTFont(io.BytesIO(content), recalcTimestamp=False), io.BytesIO()
        _complete(font)
        subsetter = subset.Subsetter(
            subset.Options(hinting=False, layout_features=["kern", "liga", "lnum", "tnum", "ssty"])
        )
        subsetter.populate(unicodes=subset.parse_unicodes(characters))
        subsetter.subset(font)
        font.save(output)
        return output.getvalue()

    def made(path: str, characters: str) -> bytes:
        content = (tools() / "node_modules" / path).read_bytes()
        key = ("font", content, characters, str(_NARROW_SPACE))
        return remembered(lambda: cut(content, characters), *key)

    return {name: made(*source) for name, source in _FONTS.items()}


def inlined(_name: str, font: bytes) -> str:
    return "data:font/woff2;base64," + base64.b64encode(font).decode()


def _css(sheet: Path) -> str:
    css = _esbuild(str(sheet), "--external:*.woff2").decode()
    return _CONTENT_WITH_ALTERNATIVE.sub(r"\1;\g<0>", css)


@cache
def page_style(name: str) -> bytes:
    """A sheet that only some pages fetch."""
    return _css(PAGE_STYLES[name]).encode()


def style_sheet(font_address: Callable[[str, bytes], str]) -> bytes:
    """The report's styles, then every file in site/styles in the order of their names."""
    sheets = [PACKAGE / "_report" / "report.css", *sorted((SITE / "styles").glob("*.css"))]
    with scratch() as folder:
        (folder / "all.css").write_bytes(b"\n".join(sheet.read_bytes() for sheet in sheets))
        css = _css(folder / "all.css")
    for name, font in fonts().items():
        css = css.replace(f"url({name})", f"url({font_address(name, font)})")
    return css.encode()
