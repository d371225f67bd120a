"""An exercise with the numbers of a seed: drawn again until they make the same problem."""

from binascii import crc32
from collections import Counter
from collections.abc import Callable, Iterator

from pyepi._data.errors import InputError
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.generator import Dice
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying.bounds import read_wishes
from pyepi._exercises.varying.draws import Draws
from pyepi._exercises.varying.likeness import Flaw, Model
from pyepi._exercises.varying.stale_results import refuse_stale_results
from pyepi._exercises.varying.story_figures import refuse_stale_figures, shown_inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

# The percentage of each range that one attempt after another uses. The nearer a draw is to the
# teacher's numbers, the likelier it is to say the same.
_REACHES = (*[100] * 5, *[50] * 6, *[25] * 7, *[12] * 6, *[100, 50, 25, 12] * 4)
_TRIAL_SEEDS = 4


class Variation:
    """Raises `FormatError` unless two different draws are found, which are kept as spares.

    A seed whose own attempts all fail is given a spare, so it never fails or leaves the bounds.
    `source` is the exercise's entry in its file, and `on` gives the exercise on other inputs.
    """

    def __init__(
        self, source: Entry, lang: Language, written: Exercise, on: Callable[[Solution], Exercise]
    ) -> None:
        entry = source.under("vary")
        self._id, self._calculator, self._on = written.id, written.calculator, on
        if not written.calculator:
            raise entry.fault(_("Only the inputs of a calculator can vary, and there is none."))
        self._wishes = read_wishes(entry, written.solution(), lang)
        self._draws = Draws(written.solution(), self._wishes, shown_inputs(source, lang))
        self._model = Model(written)
        self._flaws = Counter[Flaw]()
        self._refusal: InputError | None = None
        if self._draws.are_all_alike:
            raise entry.fault(
                _(
                    "No number can vary. Only those that the student is shown do: show the data, "
                    "or put an input's name between braces in the story."
                )
            )
        self._spares = self._two_draws(entry)
        refuse_stale_figures(source, lang, [each.solution() for each in (written, *self._spares)])
        refuse_stale_results(source, lang, [written, *self._spares])

    def _two_draws(self, entry: Entry) -> tuple[Exercise, Exercise]:
        found = (each for trial in range(_TRIAL_SEEDS) for each in self._found(f"trial {trial}"))
        for first in found:
            for second in found:
                if second.inputs != first.inputs:
                    return first, second
                self._flaws[Flaw.UNCHANGED] += 1
        raise self._fault(entry)

    def _attempt(self, dice: Dice, reach: int) -> Exercise | Flaw:
        inputs = self._draws.inputs(dice, reach)
        if inputs is None:
            return Flaw.NUMBERS
        solution = Solution(self._calculator, inputs)
        try:
            if flaw := self._model.flaw_of_results(solution):
                return flaw
            exercise = self._on(solution)
        except FormatError:
            return Flaw.QUESTION
        except InputError as error:
            self._refusal = error
            return Flaw.REFUSED
        # An erratum is about the figures of the printed notes, which these are not.
        return self._model.flaw_of_questions(exercise) or exercise._replace(erratum=None)

    def _found(self, seed: object) -> Iterator[Exercise]:
        dice = Dice(crc32(f"{self._id} {seed}".encode()))
        for reach in _REACHES:
            outcome = self._attempt(dice, reach)
            if isinstance(outcome, Flaw):
                self._flaws[outcome] += 1
            else:
                yield outcome

    def _fault(self, entry: Entry) -> FormatError:
        flaw = max(self._flaws, key=self._flaws.__getitem__, default=Flaw.UNCHANGED)
        refusal = self._refusal
        causes: dict[Flaw, Text] = {
            Flaw.NUMBERS: _("The numbers do not keep their order, or their totals."),
            Flaw.REFUSED: _(
                "The calculator refuses them. {fault}", fault=refusal._message if refusal else None
            ),
            Flaw.CAUTION: _("They do not bring the same cautions as your own numbers."),
            Flaw.CONCLUSION: _("They lead to another conclusion than your own numbers do."),
            Flaw.QUESTION: _("One of the questions can no longer be asked."),
            Flaw.UNCHANGED: _("Every student would have the same numbers."),
        }
        bounded = [wish.entry for wish in self._wishes.values() if wish.limits]
        if flaw is Flaw.REFUSED and refusal and refusal.field in self._wishes:
            bounded = [self._wishes[refusal.field].entry]
        return (bounded[0] if len(bounded) == 1 else entry).fault(
            _(
                "No other numbers within the bounds suit this exercise. {cause} Change the bounds, "
                "or the inputs.",
                cause=causes[flaw],
            )
        )

    def exercise(self, seed: int) -> Exercise:
        return next(self._found(seed), None) or self._spares[seed % 2]
