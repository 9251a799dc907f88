"""Runs the Python that the manual shows. A comment after print(...) is what that line must print."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def code_of(page):
    return "".join(re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))


PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if "import blockform" in code_of(page)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_prints_what_it_shows(page, tmp_path, capsys):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    exec(code_of(page), {})
    shown = re.findall(r"(?m)^print\(.*\) +# (.*)$", code_of(page))
    assert shown
    assert capsys.readouterr().out.splitlines() == shown


def test_the_pages_are_found():
    assert {"python.md", "example-spin-chain.md"} <= {page.name for page in PAGES}
