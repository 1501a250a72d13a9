"""The manual is true. After a change of output, run docs/refresh.py and read the diff."""

import doctest
import re

import pytest

from lpsolve_cli import parse

from .support import ROOT, needs
from .support.manual import BLOCK, PAGES, matches, with_true_output
from .test_contract import offered_flags

TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}


def blocks(kind):
    found = [(page, block) for page, text in TEXTS.items() for block in BLOCK.finditer(text)]
    return [pytest.param(block["body"], id=page.name) for page, block in found if block["kind"] == kind]


@needs("sh")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in TEXTS[page]], ids=lambda p: p.name
)
def test_commands_print_what_is_shown(page, tmp_path):
    assert with_true_output(TEXTS[page], tmp_path) == TEXTS[page]


def test_only_dots_skip_lines():
    assert matches("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not matches("a\nd\n", "a\nb\nd\n")
    assert not matches("a\n...\nd\n", "a\nd\ne\n")


@pytest.mark.parametrize("text", blocks("lp"))
def test_models_read(text):
    assert parse(text).variables


@pytest.mark.parametrize("text", blocks("pycon"))
def test_python_examples(text, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0)
    )
    assert tried and not failed


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page, text in TEXTS.items():
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", BLOCK.sub("", text)):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    assert all(f"(docs/{page.name})" in TEXTS[PAGES[0]] for page in PAGES[1:])


def test_every_option_is_documented():
    flags = {flag for offered in offered_flags().values() for flag in offered if flag.startswith("--")}
    assert flags <= set(re.findall(r"--[a-z-]+", TEXTS[ROOT / "docs" / "command.md"]))
