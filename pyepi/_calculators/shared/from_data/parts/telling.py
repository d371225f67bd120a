"""A report on what was counted, as if it had been typed."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import partial
from textwrap import dedent
from typing import Any, NamedTuple

from pyepi._calculators.shared.data import snippet_data, with_incomplete_rows
from pyepi._calculators.shared.from_data.way import Tell
from pyepi._data.errors import InputError, excerpt
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Picked, columns_in_use
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block, Findings
from pyepi._report.snippets import Snippet

_ = Messages(__name__)

_NOT_COUNTED_WITH = (DATA.name, "confidence", "alpha")


class Code(NamedTuple):
    """Python that goes from `data` to what was counted, with a `{name}` for each of `literals`.

    `expressions` take the place of the typed values in the calculator's own snippet.
    """

    lines: str
    literals: Mapping[str, object]
    expressions: Mapping[str, str]


class Counted(NamedTuple):
    """`typed` has a value for each input that would have been typed, and `shown` ends the answer.

    `left_out` is for rows that are not simply left out whenever they lack a value. `working`
    starts the working, and `onward` gives what follows `shown`, from the results.
    """

    typed: Mapping[str, object]
    counts: Sequence[Any] | None
    rows_used: int
    shown: Sequence[Block]
    code: Code
    cautions: Sequence[Text] = ()
    left_out: Sequence[Text] | None = None
    working: Sequence[Block] = ()
    onward: Callable[[Inputs, Mapping[str, Any]], Iterable[Block]] | None = None


def rows_left_out(inputs: Inputs, rows_used: int) -> list[Text]:
    count = inputs[DATA].rows - rows_used
    caution = _.plural(
        "{n} row with a missing value was left out.",
        "{n} rows with a missing value were left out.",
        count,
    )
    return [with_incomplete_rows(caution, inputs)] if count else []


def refuse_a_column_used_twice(inputs: Inputs) -> None:
    first_use: dict[str, Text] = {}
    for field in inputs.fields.values():
        if isinstance(field, Picked) and field.name in inputs.values:
            for name in field.columns_used(inputs):
                if name in first_use:
                    raise field.refuse(
                        _(
                            "“{column}” is already chosen under “{label}”. Choose another column.",
                            column=excerpt(name),
                            label=first_use[name],
                        )
                    )
                first_use[name] = field.label


def _snippet(inputs: Inputs, code: Code, typed: Snippet) -> Snippet:
    own = dedent(typed.code).strip()
    for name, expression in code.expressions.items():
        own = own.replace(f"{{{name}}}", expression)
    own = re.sub(r"(?m)^(\w+) = \1\n", "", own)
    data = snippet_data(inputs, columns_in_use(inputs))
    lines = f"data = {{data}}\n{code.lines}\n\n{own}"
    return Snippet(lines, typed.shows, **{**typed.inputs, **code.literals, "data": data})


def telling(count: Callable[[Inputs], Counted]) -> Callable[[Inputs, Tell], Findings]:
    def tell(inputs: Inputs, tell_typed: Tell) -> Findings:
        refuse_a_column_used_twice(inputs)
        settings = [item for item in inputs.values.items() if item[0] not in _NOT_COUNTED_WITH]
        with refusing_bad_cells(inputs):
            counted = inputs[DATA].keeper.fit((count, *settings), partial(count, inputs))
        typed = copy(inputs)
        typed.values = {**inputs.values, **counted.typed}
        try:
            found = tell_typed(typed)
        except InputError as error:
            raise error if error.field in inputs.fields else DATA.refuse(error._message) from None
        values = {"rows_read": inputs[DATA].rows, "rows_used": counted.rows_used, **found.values}
        if counted.counts is not None:
            values["counts"] = counted.counts
        left_out = counted.left_out
        if left_out is None:
            left_out = rows_left_out(inputs, counted.rows_used)
        onward = counted.onward(inputs, values) if counted.onward else ()
        return found._replace(
            values=values,
            answer=[*found.answer, *counted.shown, *onward],
            cautions=[*left_out, *counted.cautions, *found.cautions],
            working=[*counted.working, *found.working],
            python=_snippet(inputs, counted.code, found.python),
        )

    return tell
