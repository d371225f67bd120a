"""A page of a Word document as a picture, through LibreOffice and Poppler."""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps

from pyepi._publish.toolchain import BuildError
from tools.browsers import required

_DOTS_PER_INCH = 120
# In pixels. The footer holds only the page's number.
_MARGIN, _FOOTER = 36, 110


def page_with(document: bytes, words: str) -> Image.Image:
    """The first page that has these words, with narrow margins so that a phone can show it."""
    if not shutil.which("pdftoppm"):
        raise BuildError("pdftoppm is missing. On Debian: sudo apt-get install poppler-utils")
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def run(*command: str) -> str:
            return subprocess.check_output(
                command, cwd=folder, stderr=subprocess.PIPE, encoding="utf-8"
            )

        (folder / "report.docx").write_bytes(document)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        run(required("libreoffice"), profile, "--headless", "--convert-to", "pdf", "report.docx")
        pages = run("pdftotext", "report.pdf", "-").split("\f")
        number = next(n for n, text in enumerate(pages, 1) if words in " ".join(text.split()))
        options = ("-png", "-singlefile", "-r", str(_DOTS_PER_INCH), "-f", str(number))
        run("pdftoppm", *options, "report.pdf", "page")
        with Image.open(folder / "page.png") as file:
            page = file.convert("RGB").crop((0, 0, file.width, file.height - _FOOTER))
    return ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), _MARGIN, "white")
