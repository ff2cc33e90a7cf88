"""The references name all that is public, and nothing that is not there."""

import dataclasses
import inspect
import pkgutil
import re
from functools import cache

import pytest

import freecad_mash as mash
from freecad_mash.cli import commands
from freecad_mash.cli.main import main
from freecad_mash.document.chains import design, elastic_link, link, parameter_tolerance
from freecad_mash.document.drawings.exchange import Match
from freecad_mash.document.studies import items, joint_finder, press_fit, profiles, study
from freecad_mash.jobs.outcome import Outcome
from freecad_mash.jobs.selection import Kits
from freecad_mash.wording import Verdict
from tests.docs.pages import DOCS, WRITTEN, code_spans, read

API = DOCS / "api.md"
COMMANDS = [module.name for module in pkgutil.iter_modules(commands.__path__)]
CALLBACKS = re.compile(r"_|on[A-Z]|(dumps|loads|execute)$")


def family(kind):
    return {kind}.union(*map(family, kind.__subclasses__()))


@cache
def returned_classes():
    """What the public functions are declared to return, and what those objects give in turn."""
    found = {mash.Material, Kits, Match, Verdict, design.Proposal, joint_finder.Proposal}
    found |= {link.ChainLink, elastic_link.ElasticLink, parameter_tolerance.ParameterTolerance}
    found |= {press_fit.PressFit, profiles.Profile, study.ModelResult}
    for name in mash.__all__:
        if inspect.isfunction(call := getattr(mash, name)):
            declared = call.__globals__.get(call.__annotations__["return"])
            if getattr(declared, "__module__", "").startswith("freecad_mash"):
                found.add(declared)
    return found | family(items.Item) | family(Outcome)


def members(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    return {name for name in (*dir(kind), *(f.name for f in fields)) if not CALLBACKS.match(name)}


def test_every_public_name_is_listed():
    assert set(re.findall(r"`mash\.(\w+)", read(API))) == set(mash.__all__)


def test_every_public_member_is_listed():
    listed = set(re.findall(r"\w+", " ".join(code_spans(API))))
    missing = {kind.__name__: members(kind) - listed for kind in returned_classes()}
    assert not {kind: names for kind, names in missing.items() if names}


def test_no_listed_member_is_gone():
    objects = read(API).split("## Every object")[1]
    known = {"object"}.union(*map(members, returned_classes()))
    assert not set(re.findall(r"`(\w+)(?:\(.*?\))?`", objects)) - known


def test_the_listed_arguments_are_the_real_ones():
    for name, listed in re.findall(r"^\| `mash\.(\w+)\((.*?)\)`", read(API), re.M):
        real, listed = list(inspect.signature(getattr(mash, name)).parameters), listed.split(", ")
        if listed[-1] == "...":
            real[len(listed) - 1 :] = ["..."]
        assert listed == real, name


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_listed_with_its_options(command, capsys):
    try:
        main([command, "--help"])
    except SystemExit as stop:
        assert not stop.code
    real = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help", "--json"}
    rows = re.findall(rf"^\| `mash {command}\b.*", read(DOCS / "command-line.md"), re.M)
    assert rows and set(re.findall(r"`(--[a-z-]+)`", " ".join(rows))) == real


@pytest.mark.parametrize("page", WRITTEN, ids=lambda page: page.stem)
def test_calls_and_commands_in_the_text_exist(page):
    for span in code_spans(page):
        assert set(re.findall(r"^mash\.(\w+)", span)) <= set(mash.__all__), span
        assert set(re.findall(r"^mash ([a-z]+)", span)) <= set(COMMANDS), span
