"""Having LibreOffice read a file."""

import subprocess

from tools.browsers import required


def converted(path, extension, *options):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [
        required("libreoffice"),
        profile,
        "--headless",
        *options,
        "--convert-to",
        extension,
        path.name,
    ]
    subprocess.run(command, cwd=path.parent, check=True, capture_output=True, timeout=180)
    return path.with_suffix(f".{extension}").read_bytes()
