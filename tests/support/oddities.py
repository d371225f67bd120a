"""What no form expects to be given."""

import math

# If this were taken for markup, it would open an element and add an attribute.
MARKUP = "<u>\"' on=<u>&{\\"
NAMES = ["é", "x" * 100, "名前 🐄", "=1+1", "a, b", "]]>-->", '"""', "%s {0", "1", "a[b]", "\u202e"]
JUNK_TEXT = [
    *("", " ", "\n", "\0", "\ud800", "?", "-", ",", ";", ";;\n;", ":", "=", "%", "*", "a:b:c"),
    *("1,286", "10.000", "1 2", "1/2", "1e", "1e999", "-1", "-0", "½", "٣", "²", "9" * 400),
    *("1,2,3", "1;;2", "1\t2\n3", "30", "150%", "x=1", "x" * 500, MARKUP, "</svg><u>"),
]
JUNK = [
    *(None, True, -1, 0, 0.5, 1e-320, 1e308, 10**400, math.nan, math.inf, -math.inf, 1j),
    *("nan", "inf", b"\xff", [], [[]], [None], [[1, 2], [3]], [math.nan], {}, {"a": 1}, {1: None}),
]
# XML cannot hold these.
UNWRITABLE = "\0\x01\x1b\ud800\uffff"
