"""The page where a teacher builds a homework and gives it out."""

TEACHING_PACKS = {
    "teaching": ["pyepi._browser.gradebook", "pyepi._browser.teachers"],
    "word-papers": ["pyepi._exercises.exports.word"],
}
