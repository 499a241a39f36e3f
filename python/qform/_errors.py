"""The exceptions. Each kind is also the built-in one that a caller would expect."""


class Error(Exception):
    """The base of all exceptions of qform."""


class InvalidError(Error, ValueError):
    """An argument has no meaning here, such as a discriminant that is 2 mod 4."""


class ParseError(InvalidError):
    """Text or bytes cannot be read."""


class MismatchError(InvalidError):
    """Things that must belong together do not, such as the classes of two groups."""


class InsecureError(InvalidError):
    """A protocol needs `toy=True` for a size that is not secure, or `trusted=True` for a group."""


class TooLargeError(Error, ValueError):
    """The work is beyond a limit, which the message names."""


class UnsupportedError(Error, ValueError):
    """The input is valid but not provided for, such as bytes from a later release."""


class WrongTypeError(Error, TypeError):
    """An argument has the wrong type."""


class FileError(Error, OSError):
    """A file cannot be read or written."""
