"""The notebooks as files: finding them, copying them for a student, and opening them."""

import hashlib
import json
import os
import sys
from pathlib import Path
from typing import Any

_RECORD = ".ipmlib-course.json"  # {"format": 1, "files": {name: SHA-256 of the copy as handed out}}
_WIDGET = "application/vnd.jupyter.widget-view+json"


def notebooks() -> list[Path]:
    """The course: inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    folder = (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def copy_course(folder: Path) -> dict[str, list[str]]:
    """Put the course in a folder. A file there is replaced only if it is an untouched older copy.

    Returns the names that were "copied", "updated", "kept" and "current".
    """
    report: dict[str, list[str]] = {"copied": [], "updated": [], "kept": [], "current": []}
    folder.mkdir(parents=True, exist_ok=True)
    if folder.samefile(notebooks()[0].parent):
        return report
    try:
        handed_out = dict(json.loads((folder / _RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        handed_out = {}  # with no record, whatever differs is the student's
    before = dict(handed_out)
    for source in notebooks():
        target, content = folder / source.name, source.read_bytes()
        if not os.path.lexists(target):
            outcome = "copied"
        elif target.is_symlink() or not target.is_file():
            outcome = "kept"
        elif (present := target.read_bytes()) == content:
            outcome = "current"
        else:
            outcome = "updated" if _digest(present) == handed_out.get(source.name) else "kept"
        if outcome in ("copied", "updated"):
            _write_whole(target, content)
        if outcome != "kept":
            handed_out[source.name] = _digest(content)
        report[outcome].append(source.name)
    if handed_out != before:
        _write_whole(folder / _RECORD, json.dumps({"format": 1, "files": handed_out}).encode())
    return report


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _write_whole(path: Path, content: bytes) -> None:
    """An interrupted write must not leave half a notebook, which would pass for the student's."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    partial.write_bytes(content)
    partial.replace(path)


def keep_stills(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's pre-save hook: save an explorer as its still picture.

    A saved widget would show "model not found" when the notebook is next opened.
    """
    if model.get("type") == "notebook":
        for cell in model["content"]["cells"]:
            for output in cell.get("outputs", []):
                data = output.get("data", {})
                if "image/png" in data and "".join(data.get("text/plain", "")).startswith(
                    "<Explorer"
                ):
                    data.pop(_WIDGET, None)


def open_lab(folder: Path, arguments: list[str]) -> None:
    """Run JupyterLab on a folder until it is shut down. The arguments go to JupyterLab."""
    from jupyterlab.labapp import LabApp

    own = [
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--ContentsManager.pre_save_hook={__name__}.keep_stills",
        f"--LabApp.default_url=/lab/tree/{notebooks()[0].name}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        own.append("--ServerApp.allow_root=True")
    prefer_own_kernel()
    LabApp.launch_instance(merged_options(own, arguments))


def merged_options(own: list[str], given: list[str]) -> list[str]:
    """The user's options, and those of ours that they do not set: Jupyter refuses repeats."""

    def setting(option: str) -> str:
        name = option.partition("=")[0].rpartition(".")[2].lstrip("-").replace("-", "_")
        return {"notebook_dir": "root_dir", "token": "auto_token"}.get(name, name)

    return [option for option in own if setting(option) not in map(setting, given)] + given


def prefer_own_kernel() -> None:
    """Make the "python3" kernel this Python, which has ipmlib, whatever else is installed."""
    os.environ["PATH"] = os.pathsep.join(
        [str(Path(sys.executable).parent), os.environ.get("PATH", "")]
    )
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
