"""An `InputError` that is also the error that the statistics raised, so that either is caught."""

from typing import Any

from pyepi._data.errors import InputError
from pyepi._language.conventions import SOURCE_LANGUAGE

Kinds = tuple[type[Exception], ...]

_made: dict[Kinds, type[InputError]] = {(): InputError}


def _restored(kinds: Kinds, args: tuple[object, ...], state: dict[str, Any]) -> InputError:
    kind = _kind_of(kinds)
    error = kind(*args) if issubclass(kind, OSError) else kind.__new__(kind, *args)  # type: ignore[arg-type]
    vars(error).update(state)
    return error


def _arguments(error: BaseException) -> tuple[object, ...]:
    has_file = isinstance(error, OSError) and error.filename is not None
    return (*error.args, error.filename) if has_file else error.args  # type: ignore[attr-defined]


def _kind_of(kinds: Kinds) -> type[InputError]:
    """A file that cannot be opened is still told in Python's own words."""
    others = tuple(kind for kind in kinds if not issubclass(InputError, kind))
    if others not in _made:
        is_of_file = issubclass(others[0], OSError)
        bases: Kinds = (*others, InputError) if is_of_file else (InputError, *others)
        members = {
            "_kinds": others,
            "__module__": bases[0].__module__,
            "__reduce__": lambda error: (_restored, (others, _arguments(error), vars(error))),
        }
        _made[others] = type(bases[0].__name__, bases, members)
    return _made[others]


def refusal(field: str, message: str, cause: Exception, also: Kinds = ()) -> InputError:
    """It keeps what `cause` holds, such as the `reason` of a model that cannot be fitted."""
    state = {"field": field, "_message": message, "_cell": None, "_lang": SOURCE_LANGUAGE}
    own = getattr(cause, "_kinds", ()) if isinstance(cause, InputError) else (type(cause),)
    kinds = tuple(dict.fromkeys([*own, *(kind for kind in also if not isinstance(cause, kind))]))
    if _kind_of(kinds) is InputError:
        return cause if isinstance(cause, InputError) else InputError(field, message)
    return _restored(kinds, _arguments(cause), state | vars(cause))
