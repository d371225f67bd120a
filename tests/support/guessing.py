"""Ways of answering a choice without knowing its subject, and whether one beats chance.

By chance, a question's right options would be any of its options, as many as they are.
"""

import re
from collections import Counter
from math import comb
from statistics import mean
from typing import NamedTuple

LEAST_CHANCE = 0.005

WORDS = {
    "absolute words": r"always|never|only|alone|all|every|any|none|nothing|must|cannot|certain\w*"
    r"|necessarily|exactly|prove\w*|whatever|toujours|jamais|seule?s?|seulement|uniquement"
    r"|tou(?:t|te|s|tes)|aucune?|rien|doit|doivent|faut|forcément|nécessairement|exactement"
    r"|prouv\w*|quel(?:le)? que|ne \w+ que",
    "cautious words": r"may|might|can|could|often|usually|sometimes|about|probably|tends?|likely"
    r"|suggests?|peut|peuvent|pourrai\w+|souvent|parfois|environ|probablement|tend|tendent"
    r"|en général|évoque",
    "a reason given": r"since|because|puisque|puisqu(?=’)|parce|car",
    "a claim of proof": r"shows?|shown|montr\w+|démontr\w+",
    "a negation": r"no|not|cannot|neither|nor|ne|n(?=’)|pas|ni",
}


class Choice(NamedTuple):
    """A question in one language. `right` and `right_before` are places, from 0."""

    prompt: str
    options: list[str]
    ids: list[str]
    right: frozenset[int]
    right_before: frozenset[int]
    is_multiple: bool


def _highest(scores):
    return {place for place, score in enumerate(scores) if score == max(scores)}


def _above_mean(scores):
    return {place for place, score in enumerate(scores) if score > mean(scores)}


def _long_words(text):
    return set(re.findall(r"\w{5,}", text.lower()))


def _with_words(pattern):
    found = re.compile(rf"\b(?:{pattern})\b", re.IGNORECASE).search
    return lambda choice: {place for place, text in enumerate(choice.options) if found(text)}


CUES = {
    **{f"place {place + 1}": lambda _, place=place: {place} for place in range(5)},
    "the last place": lambda c: {len(c.options) - 1},
    "the places that were right before": lambda c: c.right_before,
    "the places after those": lambda c: {(p + 1) % len(c.options) for p in c.right_before},
    "the longest": lambda c: _highest([len(text) for text in c.options]),
    "the shortest": lambda c: _highest([-len(text) for text in c.options]),
    "the longer ones": lambda c: _above_mean([len(text) for text in c.options]),
    "the most like the prompt": lambda c: _highest(
        [len(_long_words(text) & _long_words(c.prompt)) for text in c.options]
    ),
    "the first id": lambda c: {c.ids.index(min(c.ids))},
    **{name: _with_words(pattern) for name, pattern in WORDS.items()},
}


def _law_of_sum(laws):
    total = {0: 1.0}
    for law in laws:
        step = Counter()
        for so_far, chance in total.items():
            for hits, share in enumerate(law):
                step[so_far + hits] += chance * share
        total = step
    return total


def _hypergeometric(options, right, picked):
    ways = (comb(right, hits) * comb(options - right, picked - hits) for hits in range(picked + 1))
    return [each / comb(options, picked) for each in ways]


def tails(cue, choices):
    """The right options that a cue picks, and the chances of so few and of so many."""
    picks = [(choice, cue(choice) & set(range(len(choice.options)))) for choice in choices]
    hits = sum(len(picked & choice.right) for choice, picked in picks)
    law = _law_of_sum(_hypergeometric(len(c.options), len(c.right), len(p)) for c, p in picks)
    so_few = sum(chance for count, chance in law.items() if count <= hits)
    return hits, so_few, 1 - so_few + law[hits]


def _best_pattern(choices):
    """The ticks that earn most marks, and a bound on the chance that any pattern earns as many."""
    ((pattern, marks),) = Counter(choice.right for choice in choices).most_common(1)
    patterns = 2 ** max(len(choice.options) for choice in choices) - 1
    chances = (1 / (2 ** len(choice.options) - 1) for choice in choices)
    law = _law_of_sum([1 - chance, chance] for chance in chances)
    return pattern, marks, patterns * sum(p for count, p in law.items() if count >= marks)


def giveaways(choices):
    """A sentence for each cue that finds the right options, or the wrong ones, too well."""
    several = [choice for choice in choices if choice.is_multiple]
    single = [choice for choice in choices if not choice.is_multiple]
    found = []
    for kind, group in {"one answer": single, "several answers": several, "all": choices}.items():
        for name, cue in CUES.items():
            hits, so_few, so_many = tails(cue, group)
            if min(so_few, so_many) < LEAST_CHANCE:
                too = "few" if so_few < so_many else "many"
                found.append(f"{name} ({kind}): {hits} right options, which is too {too}")
    if several:
        pattern, marks, chance = _best_pattern(several)
        if chance < LEAST_CHANCE:
            found.append(f"ticking {sorted(place + 1 for place in pattern)} earns {marks} marks")
    return found
