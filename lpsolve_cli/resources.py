"""Where the grammars and the samples are, in a wheel and in a checkout."""

from pathlib import Path


def folder(name: str) -> Path:
    """A wheel carries `name` inside the package; a checkout keeps it beside the package."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
