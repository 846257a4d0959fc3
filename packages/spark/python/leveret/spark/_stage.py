"""What all the stages share: parameters that Node checks, and saving."""

from __future__ import annotations

import os
from typing import Any, ClassVar, TypeVar

from pyspark.ml.param import Params
from pyspark.ml.util import DefaultParamsReader, DefaultParamsWriter, MLReadable, MLReader, MLWritable, MLWriter

from ._driver import LeveretError
from ._files import read_bytes, write_bytes

S = TypeVar("S", bound="Stage")

FORMAT = 1


class Stage(Params, MLReadable[Any], MLWritable):
    #: The name of the stage in TypeScript.
    _name: ClassVar[str]
    _defaults: ClassVar[dict[str, Any]]
    #: A fitted model, as Leveret saves it.
    _model: bytes | None = None

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(**self._defaults)

    def setParams(self: S, **params: Any) -> S:
        """Sets parameters by name. None leaves one as it is."""
        return self._set(**{name: value for name, value in params.items() if value is not None})

    def _given(self) -> dict[str, Any]:
        """The parameters that are set. A model given as `initialModel` becomes its bytes."""
        given = {param.name: value for param, value in self._paramMap.items()}
        if "initialModel" in given:
            start = given["initialModel"]
            if isinstance(start, Stage):
                start = start._model
            if not isinstance(start, (bytes, bytearray)):
                raise LeveretError(f"{self._name}: initialModel must be a fitted VW model, or a model's bytes")
            given["initialModel"] = bytes(start)
        return given

    def _spec(self) -> dict[str, Any]:
        """A `StageSpec`, from which Node builds the stage."""
        return {"name": self._name, "params": self._given(), **({"model": self._model} if self._model else {})}

    def write(self) -> MLWriter:
        return StageWriter(self)

    @classmethod
    def read(cls) -> MLReader[Any]:
        return StageReader(cls)


class StageWriter(MLWriter):
    """Writes Spark's usual metadata, and beside it a file for the model and one for `initialModel`."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage = stage

    def saveImpl(self, path: str) -> None:
        params = self.stage._given()
        files = {"model": self.stage._model, "initialModel": params.pop("initialModel", None)}
        extra = {"leveretFormat": FORMAT, "leveretFiles": [name for name, data in files.items() if data]}
        DefaultParamsWriter.saveMetadata(self.stage, path, self.sc, extra, params)
        for name, data in files.items():
            if data:
                write_bytes(os.path.join(path, name), data)


class StageReader(MLReader[Any]):
    def __init__(self, cls: type[Stage]) -> None:
        super().__init__()
        self.cls = cls

    def load(self, path: str) -> Stage:
        metadata = DefaultParamsReader.loadMetadata(path, self.sc)
        if metadata["class"] != f"{self.cls.__module__}.{self.cls.__name__}":
            raise LeveretError(f"{path} holds a {metadata['class']}, not a {self.cls.__name__}")
        if metadata["leveretFormat"] > FORMAT:
            raise LeveretError(f"{path} has format {metadata['leveretFormat']}, which needs a later release of Leveret")
        files = {name: read_bytes(os.path.join(path, name)) for name in metadata["leveretFiles"]}
        stage = self.cls()._resetUid(metadata["uid"])
        stage._model = files.get("model")
        return stage.setParams(**metadata["paramMap"], initialModel=files.get("initialModel"))
