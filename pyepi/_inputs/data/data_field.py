"""The field that takes a whole data set."""

from pyepi._data.dataset import Codes, DataSet
from pyepi._data.doubts import MISSING_LABEL
from pyepi._data.errors import UnreadableError
from pyepi._data.files.limits import MOST_BYTES_IN_BROWSER
from pyepi._data.kept import open_data
from pyepi._data.reading import underlying
from pyepi._data.sources import UnknownSheetError, read_data
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.pairs import read_missing
from pyepi._inputs.data.preview import preview, text_for_link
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
        self.children = (self.sheet, self.missing)

    def read(self, raw: object, reading: Reading) -> DataSet:
        return read_data(underlying(raw), reading.lang)

    def write(self, value: DataSet, lang: Language | None) -> str:
        return value.text

    def read_into(self, inputs: Inputs) -> None:
        self.sheet.read_into(inputs)
        inputs.fields[self.name] = self
        inputs.fields[self.missing.name] = self.missing
        try:
            if self.name not in inputs.given:
                raise UnreadableError(_("Paste a table with a header row, or choose a file."))
            source = underlying(inputs.given[self.name])
            opened = open_data(source, inputs.lang, inputs.get(self.sheet))
            data = opened.prepared()
        except UnknownSheetError as error:
            inputs.errors.append(self.sheet.refuse(error.message))
            inputs.choices[self.sheet.name] = error.sheets
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message))
        else:
            inputs.notes[self.name] = list(data.notes)
            self.missing.read_by(lambda raw, _reading: read_missing(raw, data), inputs)
            inputs.values[self.name] = opened.to_analyse(inputs.get(self.missing) or {})

    def echo(self, inputs: Inputs) -> dict[str, object]:
        data = inputs.get(self)
        if data is None:
            return {self.name: None, self.sheet.name: inputs.choices.get(self.sheet.name)}
        text = text_for_link(data) if isinstance(inputs.given[self.name], bytes) else None
        return {self.name: preview(data, inputs.lang) | {"text": text}}


DATA = Data("data", _("Data"), hint=_("A row for each subject, under a row of column names."))
