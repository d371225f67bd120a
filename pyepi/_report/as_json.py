"""Results as JSON, in which infinity is "inf" or "-inf"."""

import json
import math
from collections.abc import Mapping
from typing import cast


def _finite(value: object) -> object:
    if isinstance(value, float):
        return ("inf" if value > 0 else "-inf") if math.isinf(value) else value
    if isinstance(value, str | int):
        return value
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _finite(item) for key, item in value.items()}
    return value


def to_json(value: object, indent: int | None = None) -> str:
    if type(value) in (int, float) and math.isfinite(cast(float, value)):
        return repr(value)
    return json.dumps(_finite(value), ensure_ascii=False, allow_nan=False, indent=indent)
