"""What a document says of each calculator: a module of its name, with an `ACCOUNT`."""

from importlib import import_module

from pyepi._documents.account import Account


def module_of(calculator: str) -> str:
    return f"{__name__}.{calculator.replace('-', '_')}"


def account_of(calculator: str) -> Account:
    account: Account = import_module(module_of(calculator)).ACCOUNT
    return account
