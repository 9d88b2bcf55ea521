"""Zip files, Word's and Excel's among them, whose bytes do not depend on the time of day."""

import io
from collections.abc import Mapping
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    return content.getvalue()


def undated(content: io.BytesIO) -> bytes:
    with ZipFile(content) as archive:
        return zipped({name: archive.read(name) for name in archive.namelist()})
