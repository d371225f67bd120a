"""The page where a student does a homework."""

HOMEWORK_PACKS = {"homework": ["pyepi._browser.homework"]}
