"""The examples in the README and under docs/.

A fenced block marked `console` holds commands, each after `$ `, with their output at 80 columns; a
line `...` stands for any lines. One marked `lp` is a model, saved for later commands if a file name
follows the mark. One marked `pycon` is a doctest.
"""

import os
import re
import shutil
import subprocess
import sys

from . import PLAIN, ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(?P<kind>\w+) ?(?P<file>\S*)\n(?P<body>.*?)^```$", re.MULTILINE | re.DOTALL)


def matches(shown, output):
    lines = [r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()]
    return re.fullmatch("".join(lines), output) is not None


def _output(command, folder):
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    done = subprocess.run(
        ["sh", "-c", f"exec 2>&1\n{command}"],
        cwd=folder,
        env=os.environ | PLAIN | {"PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    return "".join(line.rstrip() + "\n" for line in done.stdout.splitlines())


def with_true_output(text, folder):
    """Run a page's commands in an empty folder, and return it with any output that differs put right."""
    shutil.copytree(SAMPLES, folder / "samples")

    def rerun(call):
        output = _output(call["command"], folder)
        return call[0] if matches(call["shown"], output) else f"$ {call['command']}\n{output}"

    def visit(block):
        if block["file"]:
            (folder / block["file"]).write_text(block["body"], encoding="utf-8")
        if block["kind"] != "console":
            return block[0]
        calls = r"^\$ (?P<command>.*)\n(?P<shown>(?:(?!\$ ).*\n)*)"
        return "```console\n" + re.sub(calls, rerun, block["body"], flags=re.MULTILINE) + "```"

    return BLOCK.sub(visit, text)
