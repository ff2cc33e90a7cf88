"""Remakes the pictures in docs/images, all or those of the named scenes:

make demo && .venv/bin/python -m tests.gui.screenshots [SCENE]...
"""

import argparse
import tempfile
from contextlib import closing
from pathlib import Path

from PIL import Image

from tests.gui.session import ROOT, Session

TUTORIALS = ("press_fit", "stress", "chain")


def main(scenes, gearbox):
    with tempfile.TemporaryDirectory() as home, closing(Session(Path(home))) as session:
        for scene in scenes:
            extra = [str(gearbox.resolve())] if scene == "gearbox" else []
            session.call("pictures", scene, home, *extra)
            for path in Path(home).glob("*.png"):
                picture = (
                    Image.open(path)
                    .convert("RGB")
                    .quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3)
                )
                picture.save(ROOT / "docs/images" / path.name, optimize=True)
                path.unlink()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", default=[*TUTORIALS, "calculation", "gearbox"])
    parser.add_argument("--gearbox", type=Path, default=ROOT / "out/gearbox.FCStd")
    main(**vars(parser.parse_args()))
