"""A dossier's folder. It is replaced whole or not at all, and other people's files in it stay."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from itertools import count
from pathlib import Path

from filelock import FileLock

from calc.sheet import DossierError, InputError

_WORK = ".dossier"
_MANIFEST = ".dossier.json"


@dataclass(frozen=True)
class Manifest:
    """What a build wrote. `files` holds their hashes, and `fingerprint` covers all its causes."""

    origin: str
    subject: str
    fingerprint: str
    formats: list[str]
    verdicts: dict[str, str] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)


def _hash(path: Path) -> str:
    if path.is_symlink() or not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _contents(folder: Path) -> dict[str, Path]:
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}


def _unused(path: Path, word: str, *, keep_suffix: bool = False) -> Path:
    stem, suffix = (path.stem, path.suffix) if keep_suffix else (path.name, "")
    names = (path.with_name(f"{stem}.{word}-{n}{suffix}") for n in count(1))
    return next(name for name in names if not name.exists())


class Folder:
    def __init__(self, out: Path, name: str) -> None:
        self.path = out / name
        self._work = out / _WORK / name
        self._old = self._work / "old"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Wait for any other build of this folder, and mend what a killed one left."""
        try:
            self._work.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            mend = "Choose another folder with --out."
            raise InputError(
                f"{self.path.parent}: it cannot be written ({error.strerror}). {mend}"
            ) from None
        with FileLock(self._work / "lock"):
            self._tidy()
            if self.path.is_symlink() or self.path.is_file():
                raise InputError(f"{self.path}: it is not a folder. Move it, or use another --out.")
            try:
                yield
            finally:
                self._tidy()

    def _tidy(self) -> None:
        if self._old.exists() and not self.path.exists():
            self._old.rename(self.path)
        for leftover in self._work.iterdir():
            if leftover.is_dir():
                shutil.rmtree(leftover, ignore_errors=True)

    def manifest(self) -> Manifest | None:
        with suppress(OSError, ValueError, TypeError):
            return Manifest(**json.loads((self.path / _MANIFEST).read_bytes()))
        return None

    def is_whole(self, manifest: Manifest) -> bool:
        return all(_hash(self.path / name) == digest for name, digest in manifest.files.items())

    def stage(self) -> Path:
        """An empty folder to build in. It is new, since a killed build's workers may linger."""
        staged = Path(tempfile.mkdtemp(dir=self._work)).resolve() / "new"
        staged.mkdir()
        return staged

    def _carry_over(self, staged: Path, written: dict[str, str]) -> Iterator[str]:
        """Copy what no build wrote, or what was edited since. Yields a note for each renaming."""
        for name, path in _contents(self.path).items():
            copy = staged / name
            if path.is_dir() and not path.is_symlink():
                if not any(path.iterdir()):
                    copy.mkdir(parents=True, exist_ok=True)
            elif name != _MANIFEST and (not (digest := _hash(path)) or digest != written.get(name)):
                if copy.exists():
                    if digest == _hash(copy):
                        continue
                    copy = _unused(copy, "kept", keep_suffix=True)
                    yield f"{path} was not as a build left it, and is kept as {copy.name}."
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(path, copy, follow_symlinks=False)

    def commit(self, staged: Path, manifest: Manifest, *, set_aside: bool = False) -> list[str]:
        """Put `staged` in place. With `set_aside` the old dossier stays, under another name."""
        files = {name: _hash(path) for name, path in _contents(staged).items() if path.is_file()}
        (staged / _MANIFEST).write_text(json.dumps(asdict(replace(manifest, files=files))), "utf-8")
        old, notes = self._old, []
        try:
            if set_aside:
                old = _unused(self.path, "replaced")
                notes = [f"{self.path} held another order's dossier, which is now {old.name}."]
            elif self.path.exists():
                before = self.manifest()
                notes = list(self._carry_over(staged, before.files if before else {}))
            if self.path.exists():
                self.path.rename(old)
            staged.rename(self.path)
        except OSError as error:
            mend = "Close any of its files that are open, and build again."
            raise DossierError(f"{self.path}: it cannot be replaced ({error}). {mend}") from None
        return notes
