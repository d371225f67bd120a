"""Having LibreOffice read a file."""

import subprocess

from tools.browsers import required

# LibreOffice has two writers of .docx, which name an indent differently, and may pick either.
_WRITERS = {"docx": "docx:MS Word 2007 XML"}


def converted(path, extension, *options):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [
        required("libreoffice"),
        profile,
        "--headless",
        *options,
        "--convert-to",
        _WRITERS.get(extension, extension),
        path.name,
    ]
    subprocess.run(command, cwd=path.parent, check=True, capture_output=True, timeout=180)
    return path.with_suffix(f".{extension}").read_bytes()
