"""The SCORM package, made without building the rest of the site."""

from pyepi._exercises.homework import Homework
from pyepi._exercises.scorm import PLAYER, carried_assets, package
from pyepi._language.conventions import Language
from pyepi._publish.assets import gzipped
from pyepi._publish.build import Settings, runtime
from pyepi._publish.homework_page import player


def scorm_package(homework: Homework, lang: Language) -> bytes:
    """Raises `BuildError` if the tools that build the site cannot be had."""
    assets, _packs, build = runtime(Settings(), only=carried_assets())
    carried = {name: assets.files[entry["url"]] for name, entry in assets.manifest.items()}
    return package(homework, lang, {**carried, PLAYER: gzipped(player(build))})
