"""What a report says of the steps that prepared its data."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Findings, Fold, Sentence

if TYPE_CHECKING:
    from pyepi._data.dataset import Applied, DataSet

_ = Messages(__name__)


def _told(number: int, applied: "Applied") -> Sentence:
    parts: list[Text] = [f"{number}.", applied.sentence]
    if taken_out := applied.rows_before - applied.rows_after:
        parts.append(
            _.plural(
                "This takes out {n} row, and leaves {left}.",
                "This takes out {n} rows, and leaves {left}.",
                taken_out,
                left=applied.rows_after,
            )
        )
    elif applied.column is None and applied.step["step"] != "missing":
        parts.append(_("This takes out no row."))
    return Sentence(joined([*parts, *applied.remarks], " "))


def _cautions(data: "DataSet") -> Iterator[Text]:
    if taken_out := data.rows_read - data.rows:
        yield _.plural(
            "Preparing took out {n} row of the {read} in the file. The analysis starts from the "
            "{left} left.",
            "Preparing took out {n} rows of the {read} in the file. The analysis starts from the "
            "{left} left.",
            taken_out,
            read=data.rows_read,
            left=data.rows,
        )
    for number, applied in enumerate(data.preparation, 1):
        # In a formula, a value that does not occur may be a slip that changes the results.
        if "formula" in applied.step and applied.remarks:
            remarks = joined(applied.remarks, " ")
            yield _("Preparing, step {number}: {remarks}", number=number, remarks=remarks)


def with_preparation(found: Findings, data: "DataSet") -> Findings:
    steps = [_told(number, applied) for number, applied in enumerate(data.preparation, 1)]
    return found._replace(
        values={**found.values, "rows_read": data.rows_read},
        cautions=[*_cautions(data), *found.cautions],
        folds=[Fold(_("How the data were prepared"), steps), *found.folds],
    )
