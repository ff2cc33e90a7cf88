"""Every kind of result in one report, under hostile labels, and in a real browser."""

from base64 import b64decode
from pkgutil import iter_modules
from xml.etree import ElementTree

import FreeCAD
import pytest

import freecad_mash as mash
from freecad_mash.document.origins import results_of
from freecad_mash.reports import kinds
from tests.reports import browser, every_kind
from tests.reports.test_report import Page

pytestmark = pytest.mark.slow

HOSTILE = "<b>Вал</b>\"'&$\\x{$\x1b\u202e</td><script>alert(1)</script><img src=x>" + "Ш" * 50
OWN_TAGS = "html head meta title style body header footer nav article section figure figcaption"
OWN_TAGS += " h1 h2 h3 p b a div span dl dt dd ul ol li img table thead tr th td"
A4 = 673  # pixels between the margins


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("kinds") / "all.html"
    doc = every_kind.solved(lambda label: f"{HOSTILE} {label}")
    try:
        results = [*results_of(doc), every_kind.sweep(HOSTILE)]
        assert {r._record.kind for r in results} == {m.name for m in iter_modules(kinds.__path__)}
        mash.write_report(results, path, HOSTILE)
    finally:
        FreeCAD.closeDocument(doc.Name)
    return path


def test_labels_stay_text(report):
    page, source = Page(report), report.read_text("utf-8")
    assert page.tags <= set(OWN_TAGS.split())
    assert "\x1b" not in source and "\u202e" not in source and "<b>Вал" not in source
    assert source.count("<img") == source.count("<figure>")
    for chapter in source.split("<article>")[1:]:
        assert "&lt;b&gt;Вал&lt;/b&gt;" in chapter
    drawings = [each.partition('"')[0] for each in source.split("image/svg+xml;base64,")[1:]]
    trees = [ElementTree.fromstring(b64decode(each)) for each in drawings]
    assert not {e.tag.rpartition("}")[2] for tree in trees for e in tree.iter()} & {"script", "b"}
    assert sum("<b>Вал</b>" in "".join(tree.itertext()) for tree in trees) > 12


def test_each_chapter_has_its_model_assumptions_and_sources(report):
    *on_models, sweep = chapters = report.read_text("utf-8").split("<article>")[1:]
    assert all(">Model</h3>\n<figure>" in chapter for chapter in on_models) and "<figure>" in sweep
    assert all(">Assumptions" in each and "ethod sources</h3>" in each for each in chapters)
    whole = "".join(chapters)
    assert all(words in whole for words in ("Riks", "Lanczos", "Simo", "Polonsky", "Hertz&#x27;s"))


@pytest.mark.skipif(not browser.CHROMIUM, reason="needs Chromium")
def test_in_a_browser(report, tmp_path):
    with browser.tab(tmp_path) as tab:
        for media, width in (("screen", 1100), ("print", A4)):
            tab.call("Emulation.setEmulatedMedia", media=media)
            tab.open(report, width)
            assert tab.value("document.documentElement.scrollWidth") <= width
            edge = tab.value("document.body.getBoundingClientRect().right")
            wide = f"e => e.getBoundingClientRect().right > {edge + 1}"
            assert tab.value(f"[...document.all].slice(1).filter({wide}).map(e => e.tagName)") == []
            assert tab.value("[...document.images].every(image => image.naturalWidth > 0)")
            assert tab.value(
                "[...document.links].every(a => document.getElementById(a.hash.slice(1)))"
            )
            assert not tab.told("Log.entryAdded") + tab.told("Runtime.exceptionThrown")
            asked = {each["request"]["url"] for each in tab.told("Network.requestWillBeSent")}
            assert {url for url in asked if not url.startswith("data:")} == {report.as_uri()}
        printed = tab.call("Page.printToPDF", preferCSSPageSize=True)["data"]
    assert b"/MediaBox [0 0 59" in b64decode(printed)
