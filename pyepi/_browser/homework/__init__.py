"""The calls of a student's homework.

Each sends the homework's `source` as JSON text, the `student` or a `seed`, and the `work` so far,
so a Python that has restarted needs nothing more. A fault in the homework gives an `error`.
"""

import json
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from pyepi._browser.homework import sheet
from pyepi._browser.homework.standing import for_platform, standing
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files import links
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._exercises.hand_ins import LONGEST_NAME, HandIn, write_hand_in
from pyepi._exercises.homework import Homework, digest_of_numbers, seed_of, student_key
from pyepi._exercises.sitting import Sitting, Work, work_from
from pyepi._exercises.suspending import resumed
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

Request: TypeAlias = Mapping[str, Any]
Reply: TypeAlias = dict[str, Any]
Call: TypeAlias = Callable[[Request, Mapping[str, bytes]], Reply]
_LONGEST_IN_FILE_NAME = 50


@lru_cache(maxsize=1)
def _homework(source: str) -> Homework:
    return homework_from(json.loads(source))


@lru_cache(maxsize=1)
def _sitting(source: str, seed: int, code: str) -> Sitting:
    return Sitting(_homework(source), seed, language(code))


def _guarded(entry: Call) -> Call:
    """A page that `isLight` has fetched few packs, and is told which one it `lacks`."""

    def guarded(request: Request, files: Mapping[str, bytes]) -> Reply:
        try:
            return entry(request, files)
        except FormatError as error:
            return {"error": plain(error.with_place, language(request["lang"]))}
        except ModuleNotFoundError as error:
            if not (request.get("isLight") and str(error.name).startswith("pyepi.")):
                raise
            return {"lacks": getattr(error, "__notes__", ["all"])[0]}

    return guarded


def _at_work(call: Callable[[Request, Sitting, Work], tuple[Work, Reply]]) -> Call:
    """Adds to a reply where the student then stands.

    With `suspended`, the work is what a platform kept. With `onPlatform`, it is to keep it.
    """

    def entry(request: Request, _files: Mapping[str, bytes]) -> Reply:
        seed = int(request.get("seed") or seed_of(request["student"]))
        sitting = _sitting(request["source"], seed, request["lang"])
        work, is_whole = work_from(request.get("work")), True
        if "suspended" in request:
            work, is_whole = resumed(sitting, request["suspended"])
        work, reply = call(request, sitting, work)
        if request.get("onPlatform"):
            reply["platform"] = {**for_platform(sitting, work), "isWhole": is_whole}
        return {**standing(sitting, work), **reply}

    return _guarded(entry)


@_guarded
def opened(request: Request, files: Mapping[str, bytes]) -> Reply:
    """The homework of a file, a `link` or a `source`."""
    if files:
        source = json.dumps(read_homework(files["homework"]).source)
    else:
        source = request.get("source") or json.dumps(links.unpacked(request["link"]))
    homework, lang = _homework(source), language(request["lang"])
    return {
        "source": source,
        "id": homework.fingerprint,
        "title": plain(homework.title, lang),
        "html": sheet.head(homework, lang),
        "isVaried": homework.is_varied,
    }


def named(request: Request, _files: Mapping[str, bytes]) -> Reply:
    """A student's name, and the `key` that its other spellings share."""
    name, lang = " ".join(request["name"].split()), language(request["lang"])
    if not student_key(name):
        return {"error": plain(_("Type your first name and your surname."), lang)}
    if len(name) > LONGEST_NAME:
        return {"error": plain(_("Use at most {n} characters.", n=LONGEST_NAME), lang)}
    return {"name": name, "key": student_key(name)}


@_at_work
def begin(request: Request, sitting: Sitting, work: Work) -> tuple[Work, Reply]:
    html = sheet.trial(sitting) if request.get("isTrial") else sheet.sheet(sitting, "h2")
    return work, {"html": html}


@_at_work
def check(request: Request, sitting: Sitting, work: Work) -> tuple[Work, Reply]:
    """Marks `text`. An answer that would be final `isSure`, or else is only read."""
    task, name = sitting.tasks[request["exercise"]], request["question"]
    if name not in sitting.open_questions(task, work):
        return work, {}
    alone = sitting.read(task, name, request["text"], work)
    if alone.status == "unreadable":
        return work, {
            "said": {"status": alone.status, "message": plain(alone.message, sitting.lang)}
        }
    if not (sitting.homework.retries or request.get("isSure")):
        warning = _("You have only one try: this answer will be final.")
        return work, {"said": {"status": "unsure", "message": plain(warning, sitting.lang)}}
    work = sitting.with_answer(task, name, alone.neutral, work)
    kept = sitting.marked(task, work).verdicts[name]
    # Only the verdict on what was typed can say how a doubtful comma was read.
    is_as_typed = alone.neutral != request["text"] and (kept.status, kept.method) == (
        alone.status,
        alone.method,
    )
    message = plain((alone if is_as_typed else kept).message, sitting.lang)
    return work, {"isTaken": True, "said": {"status": kept.status, "message": message}}


@_at_work
def solution(request: Request, sitting: Sitting, work: Work) -> tuple[Work, Reply]:
    """Finishes an exercise: its solution is never given while it can be answered."""
    task = sitting.tasks[request["exercise"]]
    if not sitting.homework.solutions:
        return work, {"html": ""}
    marked = sitting.marked(task, work)
    html = ExerciseWriter(sitting.lang).worked(marked.exercise, marked.solution)
    return work._replace(finished=sorted({*work.finished, task.id})), {"html": html}


def _in_file_name(text: str) -> str:
    return " ".join(re.sub(r"[^\w-]", " ", text).split())[:_LONGEST_IN_FILE_NAME].strip()


@_at_work
def hand_in(request: Request, sitting: Sitting, work: Work) -> tuple[Work, Reply]:
    homework, student = sitting.homework, request["student"]
    title = plain(homework.title, sitting.lang)
    content = write_hand_in(
        HandIn(
            homework.fingerprint,
            title,
            student,
            sitting.lang.code,
            request["saved"],
            work.tries,
            homework.edition,
            digest_of_numbers(sitting.marked(task, work).exercise for task in homework.tasks),
        )
    )
    name = " - ".join(filter(None, map(_in_file_name, (title, student))))
    is_whole = all(own.keys() <= work.tries.get(n, {}).keys() for n, own in work.settled.items())
    lacking = _("It lacks the answers that the platform had no room for. Tell your teacher.")
    return work, {
        "name": f"{name}.json",
        "content": content.decode(),
        "lacking": "" if is_whole else plain(lacking, sitting.lang),
    }
