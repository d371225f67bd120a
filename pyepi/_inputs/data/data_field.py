"""The field that takes a whole data set."""

import json
from collections.abc import Sequence

from pyepi._data.dataset import Codes, DataSet
from pyepi._data.doubts import MISSING_LABEL
from pyepi._data.errors import InputError, StepError, UnreadableError
from pyepi._data.files.limits import MOST_BYTES_IN_BROWSER
from pyepi._data.kept import OpenData, open_data
from pyepi._data.reading import underlying
from pyepi._data.sources import UnknownSheetError, read_data
from pyepi._data.study import EXTENSION, Step
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.pairs import read_missing
from pyepi._inputs.data.preview import preview, text_for_link
from pyepi._inputs.fields import Choice
from pyepi._inputs.items import LONGEST_TEXT_IN_LINK, Field, Inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class Sheet(Field[str]):
    """The sheet of a workbook. It is part of `Data`, and is not listed in a form."""

    def read(self, raw: object, reading: Reading) -> str:
        return str(raw)

    def write(self, value: str, lang: Language | None) -> str:
        return value


class MissingCodes(Field[Codes]):
    """The values that stand for a missing one. It is part of `Data` too."""

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> Codes:
        return read_missing(raw, inputs[DATA])

    def write(self, value: Codes, lang: Language | None) -> str:
        pairs = ((name, code) for name, codes in value.items() for code in codes)
        return "; ".join(code if name is None else f"{name}={code}" for name, code in pairs)


class Steps(Field[Sequence[Step]]):
    """Preparing steps. A form has no box for them, which keeps their values out of links."""

    def read(self, raw: object, reading: Reading) -> Sequence[Step]:
        from pyepi._data.preparing import read_steps

        try:
            return read_steps(raw)
        except StepError as error:
            raise UnreadableError(error.with_number) from None

    def write(self, value: Sequence[Step], lang: Language | None) -> str:
        return json.dumps(value, ensure_ascii=False)


class Data(Field[DataSet]):
    """A table with a header row: text, a file's bytes, a mapping of columns or a data frame."""

    widget = "data"
    takes_bytes = True
    most_bytes_in_page = MOST_BYTES_IN_BROWSER
    longest_in_link = LONGEST_TEXT_IN_LINK

    def __init__(self, name: str, label: Text, *, hint: Text = None) -> None:
        super().__init__(name, label, hint=hint)
        self.sheet = Sheet("sheet", _("Sheet"), optional=True)
        self.missing = MissingCodes(
            "missing",
            MISSING_LABEL,
            hint=_("For all columns: 999. For some only: age=999; smoker=9."),
            optional=True,
        )
        self.date_order = Choice(
            "date_order",
            _("Order of dates"),
            {"dmy": _("Day first"), "mdy": _("Month first")},
            hint=_("Whether 05/03/2024 has the day or the month first."),
        )
        self.date_order.optional = True
        self.prepare = Steps(
            "prepare",
            _("Preparing steps"),
            hint=_(
                "A list in JSON, such as {example}. The steps are: {kinds}.",
                example='[{"step": "keep", "formula": "[age] >= 18"}]',
                kinds="missing, recode, name, order, classes, convert, duration, compute, keep, "
                "unique, label",
            ),
            optional=True,
        )
        self.children = (self.sheet, self.missing, self.date_order, self.prepare)

    def read(self, raw: object, reading: Reading) -> DataSet:
        return read_data(underlying(raw), reading.lang)

    def write(self, value: DataSet, lang: Language | None) -> str:
        return value.text

    def read_into(self, inputs: Inputs) -> None:
        faults = len(inputs.errors)
        for field in (self.sheet, self.date_order):
            field.read_into(inputs)
        inputs.fields |= {field.name: field for field in (self, self.missing, self.prepare)}
        if len(inputs.errors) > faults:
            return
        try:
            if self.name not in inputs.given:
                raise UnreadableError(_("Paste a table with a header row, or choose a file."))
            source = underlying(inputs.given[self.name])
            settings = inputs.get(self.sheet), inputs.get(self.date_order)
            self._prepare(open_data(source, inputs.lang, *settings), inputs)
        except UnknownSheetError as error:
            inputs.errors.append(self.sheet.refuse(error.message))
            inputs.choices[self.sheet.name] = error.sheets
        except StepError as error:
            inputs.errors.append(InputError(error.field, error.with_number))
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message))

    def _prepare(self, opened: OpenData, inputs: Inputs) -> None:
        """A study's own steps come first, then `missing`, then `prepare`."""
        data = opened.as_source()
        notes = inputs.notes[self.name] = list(opened.file.read.notes)
        self.missing.read_by(lambda raw, _reading: read_missing(raw, data), inputs)
        self.prepare.read_into(inputs)
        steps = inputs.get(self.prepare)
        if steps is not None or self.prepare.name not in inputs.given:
            analysed = opened.to_analyse(inputs.get(self.missing) or {}, steps or ())
            inputs.values[self.name] = analysed
            inputs.cautions += [note for note in analysed.notes if note not in notes]

    def echo(self, inputs: Inputs) -> dict[str, object]:
        data = inputs.get(self)
        is_asked = any(error.field == self.date_order.name for error in inputs.errors)
        order = {self.date_order.name: {"asked": True}} if is_asked else {}
        if data is None:
            return {self.name: None, self.sheet.name: inputs.choices.get(self.sheet.name), **order}
        # Text would lose the steps, and a study's language.
        is_plain = not data.preparation and data.extension != EXTENSION
        is_file = isinstance(inputs.given[self.name], bytes)
        text = text_for_link(data) if is_file and is_plain else None
        return {self.name: preview(data, inputs.lang) | {"text": text}, **order}


DATA = Data("data", _("Data"), hint=_("A row for each subject, under a row of column names."))
