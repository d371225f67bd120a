"""A lesson's pictures as HTML."""

from collections.abc import Mapping
from importlib import import_module

from pyepi._language.conventions import Language
from pyepi._publish.course import diagrams
from pyepi._publish.course.diagrams.sliders import Slider
from pyepi._publish.course.studies import Study
from pyepi._publish.templating import environment
from pyepi._report.plots.canvas import Plot


def find(target: str, studies: Mapping[str, Study], lang: Language) -> Plot | Slider:
    """`target` is "@study", "@study/2" for its second picture, or "diagram:module.name"."""
    if target.startswith("@"):
        study, _slash, number = target[1:].partition("/")
        return studies[study].pictures(lang)[int(number or 1) - 1]
    module, name = target.removeprefix("diagram:").split(".")
    found: Plot | Slider = getattr(import_module(f"{diagrams.__name__}.{module}"), name)()
    return found


def figure(target: str, caption: str, studies: Mapping[str, Study], lang: Language) -> str:
    """`caption` is HTML."""
    found = find(target, studies, lang)
    slider, picture = (
        (found, found.frames[found.start][1].picture)
        if isinstance(found, Slider)
        else (None, found)
    )
    template = environment(lang).get_template("course/picture.html")
    return template.render(picture=picture, slider=slider, caption=caption, name=target)
