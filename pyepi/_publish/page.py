"""A page of the site, in one language."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from pyepi._framework.chapters import SIMULATIONS
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Text, plain
from pyepi._publish.course.own import WHOLE_COURSE, Course
from pyepi._publish.templating import environment
from pyepi._publish.toolchain import SITE

EARLY_SCRIPT = (SITE / "scripts" / "early.js").read_text("utf-8")


def script_hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def security_policy(*, scripts: str = "", styles: str = "", connect: str = "") -> str:
    """Nothing from another origin and no inline code, but for what is added here."""
    directives = (
        "default-src 'self'",
        f"script-src 'self' 'wasm-unsafe-eval' {scripts}",
        f"style-src 'self' {styles}",
        f"connect-src 'self' {connect}",
        "img-src 'self' data: blob:",
        "font-src 'self' data:",
        "worker-src 'self' blob: data:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'none'",
    )
    return "; ".join(directive.strip() for directive in directives)


def path_of(name: str) -> str:
    """Where the page of a calculator or simulation is, under a language's folder."""
    return f"simulations/{name}/" if name in SIMULATIONS else f"{name}/"


class Page(NamedTuple):
    """`path` is under the language's folder, such as "two-by-two/"; None is the site's root.

    `script` names its bundle, which is the site's unless it has one of its own.
    `styles` name the sheets of site/styles/pages that it adds to the site's.
    """

    lang: Language
    path: str | None
    template: str
    title: Text
    description: Text
    context: Mapping[str, Any]
    in_single_file: bool = True
    policy: str = security_policy(scripts=script_hash(EARLY_SCRIPT))
    script: str = "site.js"
    styles: Sequence[str] = ()
    course: Course = WHOLE_COURSE

    @property
    def full_title(self) -> str:
        """For the browser's tab."""
        titles = (plain(title, self.lang) for title in (self.title, self.course.name))
        return " · ".join(dict.fromkeys(titles))

    @property
    def address(self) -> str:
        return "" if self.path is None else f"{self.lang.code}/{self.path}"

    @property
    def root(self) -> str:
        return "../" * self.address.count("/")

    def body(self) -> Markup:
        """Templates link from `home`, the language's folder, or from `root`, the site's."""
        template = environment(self.lang).get_template(self.template)
        return Markup(
            template.render(
                **self.context,
                page=self,
                root=self.root,
                home=self.root.removeprefix("../") or "./",
                languages=[language(code) for code in language_codes()],
            )
        )

    def document(self, body: str, shared: Mapping[str, str]) -> bytes:
        template = environment(self.lang).get_template("document.html")
        sheets = [shared[f"{name}.css"] for name in self.styles]
        text = template.render(
            **shared,
            script=shared[self.script],
            sheets=sheets,
            page=self,
            root=self.root,
            body=body,
            early=Markup(EARLY_SCRIPT),
        )
        return text.encode()
