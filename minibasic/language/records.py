"""Named tuples that are quick to define.

typing.NamedTuple writes and compiles a constructor for each class, and the fifty classes that a
short trace needs would make up a fifth of its time. To a type checker a Record is a NamedTuple.
"""

from collections import namedtuple
from typing import TYPE_CHECKING

__all__ = ["Record"]

if TYPE_CHECKING:
    from typing import NamedTuple as Record
else:
    _MOST_FIELDS = 20
    # Its accessors work on any tuple, and are faster than a property.
    _Widest = namedtuple("_Widest", [f"field{index}" for index in range(_MOST_FIELDS)])

    class _RecordType(type):
        def __new__(mcs, name, bases, namespace):
            cls = super().__new__(mcs, name, bases, {**namespace, "__slots__": ()})
            cls._fields = cls.__match_args__ = tuple(cls.__annotations__)
            cls._defaults = tuple(namespace[it] for it in cls._fields if it in namespace)
            for index, field in enumerate(cls._fields):
                setattr(cls, field, getattr(_Widest, f"field{index}"))
            return cls

    class Record(tuple, metaclass=_RecordType):
        def __new__(cls, *values, **named):
            if (missing := len(cls._fields) - len(values)) or named:
                takes_defaults = not named and 0 < missing <= len(cls._defaults)
                if takes_defaults:
                    values += cls._defaults[-missing:]
                else:
                    values = cls._completed(values, named)
            return tuple.__new__(cls, values)

        @classmethod
        def _completed(cls, values, named):
            rest = cls._fields[len(values) :]
            given = dict(zip(reversed(rest), reversed(cls._defaults), strict=False)) | named
            if len(values) > len(cls._fields) or given.keys() != set(rest):
                raise TypeError(f"{cls.__name__} has the fields {', '.join(cls._fields)}")
            return (*values, *[given[field] for field in rest])

        def _replace(self, **changes):
            values = [*map(changes.pop, self._fields, self)]
            return type(self)(*values, **changes)

        def __getnewargs__(self):
            return tuple(self)

        def __repr__(self):
            pairs = zip(self._fields, self, strict=True)
            return f"{type(self).__name__}({', '.join(f'{it}={value!r}' for it, value in pairs)})"
