BIN := .venv/bin

.PHONY: demo setup test verify bench docs translations lint test-freecad1

demo: setup  ## build, solve and report a gearbox shaft unit in out/
	$(BIN)/mash run resources/examples/gearbox.py out

setup:  ## install what is missing and build .venv
	@scripts/setup

test: setup  ## the quick tests
	$(BIN)/pytest -n 2

verify: setup  ## the slow tests
	$(BIN)/pytest -n 2 -m slow

bench: setup  ## speed and memory beside other programs; `make bench GROUPS=linear` picks some
	$(BIN)/python -m pip install --quiet -e '.[bench]'
	$(BIN)/python -m tests.benchmarks $(GROUPS)

docs: setup  ## the reference pages of the method library
	$(BIN)/python -m freecad_mash.reports.method_pages docs/methods

translations: setup  ## update and compile resources/translations; `LANGUAGES=de` starts a new one
	@scripts/setup --linguist
	$(BIN)/python -m scripts.translations $(LANGUAGES)

lint: setup  ## style, types and import layers
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

test-freecad1:  ## the quick tests on FreeCAD 1.0, in a Debian 13 chroot
	scripts/freecad1 make test
