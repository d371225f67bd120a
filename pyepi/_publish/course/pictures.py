"""A lesson's pictures as HTML."""

from collections.abc import Mapping
from importlib import import_module

from pyepi._language.conventions import Language
from pyepi._publish.course import diagrams
from pyepi._publish.course.diagrams.sliders import FrameSlider
from pyepi._publish.course.studies import LessonStudy
from pyepi._publish.templating import environment
from pyepi._report.plots.canvas import Plot


def find(target: str, studies: Mapping[str, LessonStudy], lang: Language) -> Plot | FrameSlider:
    """`target` is "@study", "@study/2" for its second picture, or "diagram:module.name"."""
    if target.startswith("@"):
        study, _slash, number = target[1:].partition("/")
        return studies[study].pictures(lang)[int(number or 1) - 1]
    module, name = target.removeprefix("diagram:").split(".")
    found: Plot | FrameSlider = getattr(import_module(f"{diagrams.__name__}.{module}"), name)()
    return found


def figure(target: str, caption: str, studies: Mapping[str, LessonStudy], lang: Language) -> str:
    """`caption` is HTML."""
    found = find(target, studies, lang)
    slider, picture = (
        (found, found.frames[found.start][1].picture)
        if isinstance(found, FrameSlider)
        else (None, found)
    )
    template = environment(lang).get_template("course/picture.html")
    return template.render(picture=picture, slider=slider, caption=caption, name=target)
