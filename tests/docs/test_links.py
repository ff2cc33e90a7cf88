"""No dead link, no page or picture that cannot be reached, and small pictures."""

import re

import pytest

from tests.docs.pages import DOCS, GENERATED, ROOT, WRITTEN, code_spans, prose


def links(page):
    """The file and the anchor of each link within the project."""
    text = re.sub(r"`[^`]*`", "", prose(page))
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings}


@pytest.mark.parametrize("page", WRITTEN + GENERATED, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in links(page):
        assert path.exists(), path
        assert not anchor or anchor in anchors(path), (path.name, anchor)


@pytest.mark.parametrize("page", WRITTEN, ids=lambda page: page.stem)
def test_named_source_files_exist(page):
    pattern = r"(?<![\w/.])(?:resources|tests|scripts|freecad_mash)/[\w/.*]*"
    for span in code_spans(page):
        for path in re.findall(pattern, span):
            assert list(ROOT.glob(path.rstrip("/"))), path


def test_the_readme_links_every_page():
    readme, *others = WRITTEN
    assert not {*others, DOCS / "methods/README.md"} - {path for path, _ in links(readme)}


def test_every_picture_is_shown_and_small():
    shown = {path for page in WRITTEN for path, _ in links(page)}
    for picture in DOCS.glob("images/*"):
        assert picture in shown and picture.stat().st_size < 120_000, picture.name
