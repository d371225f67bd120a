"""The field that takes a whole data set."""

from functools import lru_cache

from pyepi._data.dataset import DataSet, UnknownSheetError, read_data
from pyepi._data.errors import UnreadableError
from pyepi._data.files.limits import IN_BROWSER, MOST_BYTES_IN_BROWSER
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.data.preview import LONGEST_TEXT_IN_LINK, preview, text_for_link
from pyepi._inputs.items import Field, Inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

MOST_NOTES = 4

# A page sends the same file again at each change to its form.
_read_remembering = lru_cache(maxsize=1)(read_data)


class Sheet(Field[str]):
    """The sheet of a workbook. It is part of `Data`, and is not listed in a form."""

    def read(self, raw: object, reading: Reading) -> str:
        return str(raw)

    def write(self, value: str, lang: Language | None) -> str:
        return value


class Data(Field[DataSet]):
    """A table with a header row: text, a file's bytes, a mapping of columns or a data frame."""

    widget = "data"
    takes_bytes = True
    most_bytes_in_page = MOST_BYTES_IN_BROWSER
    longest_in_link = LONGEST_TEXT_IN_LINK

    def __init__(self, name: str, label: Text, *, hint: Text = None) -> None:
        super().__init__(name, label, hint=hint)
        self.sheet = Sheet("sheet", _("Sheet"), optional=True)
        self.children = (self.sheet,)

    def read(self, raw: object, reading: Reading) -> DataSet:
        return read_data(raw, reading.lang)

    def write(self, value: DataSet, lang: Language | None) -> str:
        return value.text

    def read_into(self, inputs: Inputs) -> None:
        self.sheet.read_into(inputs)
        inputs.fields[self.name] = self
        try:
            if self.name not in inputs.given:
                raise UnreadableError(_("Paste a table with a header row, or choose a file."))
            source = inputs.given[self.name]
            read = (
                _read_remembering if IN_BROWSER and isinstance(source, str | bytes) else read_data
            )
            data = read(source, inputs.lang, inputs.get(self.sheet))
        except UnknownSheetError as error:
            inputs.errors.append(self.sheet.refuse(error.message))
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message))
        else:
            inputs.values[self.name] = data
            inputs.notes[self.name] = data.notes[:MOST_NOTES]

    def echo(self, inputs: Inputs) -> dict[str, object]:
        data = inputs.get(self)
        if data is None:
            return {self.name: None}
        text = text_for_link(data) if isinstance(inputs.given[self.name], bytes) else None
        return {self.name: preview(data, inputs.lang) | {"text": text}}


DATA = Data("data", _("Data"), hint=_("A row for each subject, under a row of column names."))
