"""Putting the site together, and writing it to a folder."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from pyepi._exercises.scorm import PLAYER
from pyepi._framework.chapters import CHAPTER_OF, SIMULATIONS
from pyepi._language.conventions import language, language_codes
from pyepi._publish import bundles, offline, packages, single_file
from pyepi._publish.assets import Assets
from pyepi._publish.authoring_page import AUTHORING_PACKS, authoring_page
from pyepi._publish.calculator_pages import calculator_pages
from pyepi._publish.course.links import missing_paths, without_links
from pyepi._publish.course.own import WHOLE_COURSE, Course
from pyepi._publish.course.pages import course_pages
from pyepi._publish.data_page import DATA_PACKS, data_page
from pyepi._publish.embedding import embed_script
from pyepi._publish.exercise_pages import exercise_packs, exercise_pages, fetched_later
from pyepi._publish.folder import replace_site
from pyepi._publish.gradebook_page import gradebook_page
from pyepi._publish.home.page import HOME_PACKS, home_page
from pyepi._publish.homework_page import HOMEWORK_PACKS, homework_pages, player
from pyepi._publish.packs import (
    HOMEWORK_BASE,
    add_python,
    calculator_packs,
    deferred_pack,
    with_words,
)
from pyepi._publish.page import Page
from pyepi._publish.python_pages import python_pages
from pyepi._publish.report_page import report_packs, report_page
from pyepi._publish.revision_pages import revision_pack, revision_pages
from pyepi._publish.search.index import search_index
from pyepi._publish.teachers_page import TEACHING_PACKS, teachers_page
from pyepi._publish.toolchain import digest, pyodide_file
from pyepi._publish.tutorials.pages import tutorial_pages, tutorial_pictures
from pyepi._publish.validation import validation_page


class Settings(NamedTuple):
    """`only` limits a build to some calculators; `lock_file` replaces Pyodide's own."""

    with_scipy: bool = False
    package_source: str | None = None
    lock_file: Path | None = None
    only: Sequence[str] = ()
    course: Course = WHOLE_COURSE


def _pages(
    names: Sequence[str], scripts: Mapping[str, str], source: str, course: Course
) -> Iterator[Page]:
    for lang in map(language, language_codes()):
        yield home_page(lang, names, scripts["home"], course)
        yield from calculator_pages(lang, names)
        yield validation_page(lang, [name for name in names if name not in SIMULATIONS])
        yield from course_pages(lang, course, scripts["lesson"])
        yield from exercise_pages(lang, scripts["exercises"])
        yield from revision_pages(lang, scripts["revision"], course)
        yield teachers_page(lang, scripts["teachers"])
        yield data_page(lang, names, scripts["workbench"])
        yield report_page(lang, scripts["report"])
        yield gradebook_page(lang, scripts["gradebook"])
        yield from homework_pages(lang, scripts["homework"], course)
        yield authoring_page(lang, scripts["authoring"])
        yield from tutorial_pages(lang, course)
        yield from python_pages(lang, source)


def _in_course(page: Page, course: Course) -> Page:
    own = [] if course is WHOLE_COURSE else ["own-course"]
    return page._replace(course=course, styles=[*page.styles, *own])


def page_bodies(
    settings: Settings, scripts: Mapping[str, str], source: str
) -> list[tuple[Page, str]]:
    """Every page but the site's root. `scripts` has the address of each page's own bundle."""
    course, missing = settings.course, missing_paths(settings.course)
    pages = (_in_course(page, course) for page in _pages(_shown(settings), scripts, source, course))
    return [(page, Markup(without_links(page.body(), page.path or "", missing))) for page in pages]


def _documents(bodies: Sequence[tuple[Page, str]], shared: Mapping[str, str]) -> dict[str, bytes]:
    files = {f"{page.address}index.html": page.document(body, shared) for page, body in bodies}
    course = bodies[0][0].course
    chooser = _in_course(
        Page(course.lang, None, "chooser.html", course.name, course.name, {}), course
    )
    return {**files, "index.html": chooser.document(chooser.body(), shared)}


def _names(settings: Settings) -> list[str]:
    return list(settings.only or CHAPTER_OF | SIMULATIONS)


def _shown(settings: Settings) -> list[str]:
    """The calculators that get a page. The Python of the others is still sent, for homework."""
    return [name for name in _names(settings) if name not in settings.course.left_out]


def runtime(
    settings: Settings, only: Collection[str] = ()
) -> tuple[Assets, list[str], dict[str, Any]]:
    """The files that run Python, the names of the pages' packs, and what scripts know of them.

    With `only`, the packs that it does not name are left out.
    """
    source = (settings.package_source or packages.default_source()).rstrip("/") + "/"
    lock = json.loads(
        settings.lock_file.read_bytes() if settings.lock_file else pyodide_file("pyodide-lock.json")
    )
    assets, packs = Assets(), calculator_packs(_names(settings)) | exercise_packs() | DATA_PACKS
    packs |= deferred_pack(_names(settings)) | HOME_PACKS | revision_pack()
    if settings.with_scipy:
        packages.copy_scientific_wheels(assets, lock, source)
    apart = report_packs(_names(settings)) | HOMEWORK_PACKS | TEACHING_PACKS | AUTHORING_PACKS
    short_lock = add_python(assets, packs, apart, lock, only)
    assets.add_gzip("worker.js", bundles.script("python/worker.js", module=True))
    build = {"manifest": assets.manifest, "lock": short_lock, "packageSource": source}
    return assets, [*packs, HOMEWORK_BASE], build


def site_files(settings: Settings) -> dict[str, bytes]:
    assets, packs, build = runtime(settings)
    assets.add_gzip(PLAYER, player(build))
    for name, content in fetched_later(settings.course):
        assets.add_gzip(name, json.dumps(content, ensure_ascii=False).encode())
    for name, picture in tutorial_pictures(settings.course):
        assets.add(name, picture)
    style = bundles.style_sheet(lambda name, font: Path(assets.add(name, font)).name)
    lecture = {
        "script": assets.add("lecture.js", bundles.script("lecture/index.js", module=True)),
        "style": assets.add("lecture.css", bundles.page_style("lecture")),
    }
    shared = {
        "style": assets.add("site.css", style),
        **{
            f"{name}.css": assets.add(f"{name}.css", bundles.page_style(name))
            for name in bundles.PAGE_STYLES
        },
    }
    scripts = {
        name: assets.add(f"{name}.js", code) for name, code in bundles.page_bundles().items()
    }
    bodies = page_bodies(settings, scripts, build["packageSource"])
    # These two bundles hold the address of the search's index, which is made from the pages.
    assets.add_gzip("search.json", search_index(bodies))
    search = assets.add("search.js", bundles.script("search/index.js", module=True))
    for name, source in (("site.js", "site.js"), ("editor.js", "editor/index.js")):
        script = bundles.script(source, {**build, "lecture": lecture, "search": search})
        shared[name] = assets.add(name, script)
    version = digest(*_documents(bodies, {**shared, "version": ""}).values())[:12]
    files = {
        **assets.files,
        **_documents(bodies, {**shared, "version": version}),
        **offline.installation_files(settings.course),
    }
    on_demand = {assets.manifest[name]["url"] for name in assets.on_demand}
    # Offline, the pack "all" stands in for these.
    own = {entry["url"] for name, entry in assets.manifest.items() if name in with_words(packs)}
    saved = {url: content for url, content in files.items() if url not in own}
    return {
        **files,
        "service-worker.js": offline.service_worker(version, saved, on_demand),
        "embed.js": embed_script(_shown(settings)),
        single_file.NAME: single_file.single_file(
            bodies, assets, packs, build, settings.course, files["icon-192.png"]
        ),
        ".nojekyll": b"",
    }


def write_site(folder: Path, settings: Settings | None = None) -> None:
    replace_site(folder, lambda: site_files(settings or Settings()))
