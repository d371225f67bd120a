"""Going through a calculator's report, block by block and number by number."""

from collections.abc import Iterable, Iterator

from pyepi._exercises.solution import ResultKey
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Findings, Fold, Sentence


def _unfolded(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from _unfolded(block.blocks) if isinstance(block, Fold) else [block]


def blocks_of(findings: Findings) -> Iterator[Block]:
    """In the order in which they are shown, with those inside folds."""
    cautions = map(Sentence, findings.cautions)
    return _unfolded(
        [*findings.answer, *cautions, *findings.pictures, *findings.working, *findings.folds]
    )


def entries_of(number: Number, key: str = "") -> list[tuple[ResultKey, float]]:
    """A number, or the two of an interval. Those that are not results go under `key`."""
    source, value = number.source, number.value
    result = ResultKey(source.key, source.path) if source else ResultKey(key)
    if not isinstance(value, tuple):
        return [] if value is None else [(result, value)]
    return [
        (result._replace(path=(*result.path, side)), limit)
        for side, limit in enumerate(value)
        if limit is not None
    ]
