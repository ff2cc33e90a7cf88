"""The HTML report, parsed as a browser would, with its pictures decoded."""

import copy
from base64 import b64decode
from html.parser import HTMLParser
from io import BytesIO
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from matplotlib.image import imread

from freecad_mash import InputError
from freecad_mash.jobs.chain import ChainResult, solve_chain
from freecad_mash.jobs.outcome import write_report
from freecad_mash.jobs.record import Record
from freecad_mash.jobs.studies.result import StudyResult
from freecad_mash.reports import report
from freecad_mash.reports.kinds.study import pictures

NASTY = 'Вал <img src=x> & "$\\bad{$'
VIRIDIS = matplotlib.colormaps["viridis"](np.linspace(0, 1, 64))[:, :3]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.images, self.rows, self.text = set(), {}, [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        found = dict(attributes)
        assert found.get("href", "#").startswith("#") and found.get("src", "data:").startswith(
            "data:"
        )
        if tag == "img":
            self.images[found["alt"]] = b64decode(found["src"].partition(",")[2])
        elif tag == "tr":
            self.rows.append([])
        elif tag == "td":
            self.rows[-1].append("")

    def handle_data(self, data):
        self.text += data
        if self.lasttag in ("td", "b") and data != "\n":
            self.rows[-1][-1] += data

    def image(self, words):
        return next(content for caption, content in self.images.items() if words in caption)


def written(folder, *records):
    results = [{"kind": record.kind, "data": record.data} for record in records]
    path = folder / "report.html"
    report.run({"results": results, "path": str(path), "title": "Unit"}, lambda stage: None)
    return Page(path)


def chain(links=(("Bore", 50, 0.2, 0, 1), ("Ring", 49.8, 0, -0.1, -1)), limits=(0.1, 0.45)):
    links = [
        dict(zip(("name", "nominal", "upper", "lower", "ratio"), k, strict=True)) for k in links
    ]
    job = {"name": "Play", "links": links, "limits": limits, "closing": "a gap", "point": [0, 0, 0]}
    return solve_chain(job, ["Check the shim."])


def levels(png):
    """Where on the legend, from 0 to 1, each sampled pixel of the model lies, shading aside."""
    pixels = imread(BytesIO(png))[::5, 130:1090:5, :3].reshape(-1, 3)
    pixels = pixels[np.ptp(pixels, axis=1) > 0.15]
    likeness = (pixels / np.linalg.norm(pixels, axis=1, keepdims=True)) @ (
        VIRIDIS / np.linalg.norm(VIRIDIS, axis=1, keepdims=True)
    ).T
    return likeness.argmax(axis=1)[likeness.max(axis=1) > 0.9995] / 63


@pytest.fixture
def markers(monkeypatch):
    """The text of the marker in each picture that gets drawn."""
    texts, draw = [], pictures.field_image

    def spy(surface, view, legend, marker, height):
        texts.append(marker and marker.text)
        return draw(surface, view, legend, marker, height)

    monkeypatch.setattr(pictures, "field_image", spy)
    return texts


def test_several_results_share_one_file_with_verdicts_first(pulled_bar, tmp_path):
    path = tmp_path / "new" / "отчёт.HTML"
    write_report([StudyResult(Record("study", pulled_bar)), ChainResult(chain())], path, "Unit")
    page = Page(path)
    assert [row[0] for row in page.rows[:3]] == ["PASS", "FAIL", "WARNING"]
    order = ["1 check failed, 1 check passed, 1 warning", "Check the shim", "Parts and", "Links"]
    assert sorted(order, key=page.text.index) == order
    assert ["Pull", "Bar: Face2", "force (20000, 0, 0) N in total"] in page.rows
    assert ["Seat", "Bar: Face1", "displacement x = 0 mm, y free, z free"] in page.rows
    assert ["Seat", "reaction", "-20000", "0", "0", "0", "-100", "200"] in page.rows
    assert ["Sum", "", *"000000"] in page.rows
    assert ["Bar", "steel", "210000", "0.3", "7850", "355", "12000", "0.0942"] in page.rows
    assert "mortar" not in page.text
    assert list(path.parent.iterdir()) == [path]


def test_a_fit_is_shown_cut_open_with_its_hot_spot(skew_press_fit, tmp_path, markers):
    page = written(tmp_path, Record("study", skew_press_fit))
    section = levels(page.images["Cut through Seat."])
    in_shaft = np.abs(section - 63 / 147) < 0.03
    assert in_shaft.mean() == pytest.approx(50 * 90 / (50 * 90 + 50 * 40), abs=0.1)
    assert section.max() > 0.95
    assert "max 147 MPa" in markers
    assert np.quantile(levels(page.image("Seat, on Hub")), 0.01) > 0.95
    assert ["Seat", "47501", "1188", "–"] in page.rows
    assert "mortar" in page.text and "Coulomb" in page.text


def test_a_uniform_field_has_one_colour_and_no_hot_spot(pulled_bar, tmp_path, markers):
    page = written(tmp_path, Record("study", pulled_bar))
    assert "uniform at 100 MPa" in page.text and markers[0] is None
    assert np.quantile(levels(page.image("outside")), 0.01) > 0.95


def with_peak(data, point, singular):
    data = copy.deepcopy(data)
    node = np.linalg.norm(data["mesh"]["nodes"] - point, axis=1).argmin()
    data["stress"][node, 0] = 900
    spot = {"point": data["mesh"]["nodes"][node].tolist(), "von_mises": 900, "regular": 100}
    data["parts"][0]["hot_spot"] = spot | {"singular": singular, "error": 0.05}
    return Record("study", data)


def test_a_buried_hot_spot_gets_its_own_cut(pulled_bar, tmp_path, markers):
    page = written(tmp_path, with_peak(pulled_bar, (30, 10, 5), None))
    assert "Cut through the peak." in page.images
    assert markers[:2] == [None, "max 900 MPa"]


def test_a_singular_peak_does_not_take_all_colours(pulled_bar, tmp_path, markers):
    page = written(tmp_path, with_peak(pulled_bar, (0, 20, 0), "a fixed edge"))
    assert "The colours end at 100 MPa" in page.text and markers[0] == "max 900 MPa"
    assert np.median(levels(page.image("outside"))) > 0.95


def test_a_loose_fit_has_words_instead_of_pictures_of_noise(press_fit, tmp_path):
    data = copy.deepcopy(press_fit)
    data["stress"] *= 1e-12
    data["displacement"] *= 0
    for part in data["parts"]:
        part["hot_spot"] |= {"von_mises": 1e-10, "regular": 1e-10}
    data["contacts"][0] |= {"contact_share": 0, "peak_pressure": 0, "mean_pressure": 0}
    page = written(tmp_path, Record("study", data))
    assert all(caption.startswith("The parts, with") for caption in page.images)
    assert page.rows[0][0] == "FAIL"
    assert "free of stress" in page.text and "Seat is open" in page.text


def test_labels_of_a_study_stay_text(press_fit, tmp_path):
    data = copy.deepcopy(press_fit)
    for named in (data, *data["parts"], *data["items"], *data["contacts"]):
        named["name"] = NASTY
    data["warnings"] = ["<script>alert(1)</script>"]
    page = written(tmp_path, Record("study", data))
    assert "script" not in page.tags and data["warnings"][0] in page.text
    assert page.rows[0][1] == NASTY and f"Cut through {NASTY}." in page.images


@settings(max_examples=4)
@given(st.text(min_size=1, max_size=200))
@example(NASTY)
@example("轴\x00\x1b\ud800")
def test_any_label_gives_well_formed_plots(tmp_path_factory, name):
    with matplotlib.rc_context({"text.usetex": True}):
        page = written(tmp_path_factory.mktemp("chain"), chain([(name, 1, 0.1, 0, 1)]))
    plots = ["".join(ElementTree.fromstring(svg).itertext()) for svg in page.images.values()]
    assert len(plots) == 3 and "1 +0.1/0" in plots[1]
    assert name != NASTY or (NASTY in plots[1] and NASTY in plots[2])


def test_a_chain_shows_links_margins_and_shares(tmp_path):
    page = written(tmp_path, chain())
    assert ["Ring", "-1", "49.8", "0", "-0.1", "0.1", "20.0", "33.3"] in page.rows
    assert ["Worst case", "0.2", "0.5", "0.1", "-0.05", "broken"] in page.rows
    assert ["RSS, ±3σ", "0.2382", "0.4618", "0.1382", "-0.0118", "broken"] in page.rows


@pytest.mark.parametrize("limits", [None, (None, 1), (-1, None)])
@pytest.mark.parametrize("link", [("Exact", 0, 0, 0, 1), ("Lever", 1, 0.1, -0.1, -0.5)])
def test_chains_with_open_limits_or_no_spread(tmp_path, link, limits):
    page = written(tmp_path, chain([link], limits))
    assert page.rows[0][0] == ("PASS" if limits else "NOTE")
    assert len(page.images) == (3 if link[2] else 2)


def test_refusals_leave_no_file(tmp_path):
    with pytest.raises(InputError, match=r"\.html"):
        ChainResult(chain()).report(tmp_path / "model.FCStd")
    with pytest.raises(InputError, match="nothing to report"):
        written(tmp_path)
    with pytest.raises(InputError, match="Update Mash"):
        written(tmp_path, chain(), Record("hologram", {"name": "New"}))
    assert not list(tmp_path.iterdir())
    (tmp_path / "report.html").mkdir()
    with pytest.raises(InputError, match="Cannot write"):
        written(tmp_path, chain())
