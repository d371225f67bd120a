"""The quiz, the mistakes asked again and the mock exam. docs/revision.md states their rules."""
