"""Adds Leveret's JavaScript bundle, which `npm run build` makes, to the package."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

BUNDLE = Path(__file__).resolve().parent.parent.parent.parent / "dist" / "leveret-task.mjs"


class BuildWithBundle(build_py):
    def run(self) -> None:
        if not BUNDLE.exists():
            raise SystemExit(f"{BUNDLE} is missing; at the root of the repository, run: npm run setup && npm run build")
        super().run()
        folder = Path(self.build_lib, "leveret", "spark")
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUNDLE, folder)


setup(cmdclass={"build_py": BuildWithBundle})
