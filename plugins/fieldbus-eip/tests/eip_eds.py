"""Reads EDS files, as far as a scanner needs them."""
import re
from dataclasses import dataclass

TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"|\$[^\n]*|\[([^\]]*)\]|([=,;])|([^\s=,;"$]+)')


def _value(word):
    try:
        return int(word, 16 if word.startswith("0x") else 10)
    except ValueError:
        return word


def parse(text):
    """{section: {keyword: [field, ...]}}; an empty field is None."""
    sections, keyword, fields = {}, None, [None]
    for token in TOKEN.finditer(text):
        string, heading, mark, word = token.groups()
        if heading is not None:
            section = sections.setdefault(heading, {})
        elif string is not None:
            fields[-1] = (fields[-1] or "") + re.sub(r"\\(.)", r"\1", string)
        elif word is not None:
            assert fields[-1] is None, f"a comma is missing before {word}"
            fields[-1] = _value(word)
        elif mark == "=":
            assert keyword is None and len(fields) == 1, f"a semicolon is missing in {keyword}"
            keyword, fields = fields[0], [None]
        elif mark == ",":
            fields.append(None)
        elif mark == ";":
            assert keyword not in section
            section[keyword] = fields
            keyword, fields = None, [None]
    assert keyword is None
    return sections


@dataclass
class Offer:
    """A connection, with the defaults that an engineering tool would fill in."""
    masks: tuple
    path: bytes
    rpi: int
    output_size: int
    input_size: int
    configuration: bytes


class Eds:
    def __init__(self, text):
        self.sections = parse(text)
        self.device = {name: fields[0] for name, fields in self.sections["Device"].items()}

    def parameter(self, name):
        fields = self.sections["Params"][name]
        assert len(fields) == 21
        return fields

    def _default(self, field):
        return self.parameter(field)[11] if isinstance(field, str) else field

    def members(self, assembly):
        """(bits, name, default) for each."""
        _, _, size, _, _, _, *pairs = self.sections["Assembly"][assembly]
        assert sum(pairs[::2]) == 8 * size
        return [(bits, self.parameter(name)[6].strip(), self._default(name))
                for bits, name in zip(pairs[::2], pairs[1::2])]

    def offers(self):
        found = {}
        for keyword, fields in self.sections["Connection Manager"].items():
            if not keyword.startswith("Connection"):
                continue
            *masks, _, output_size, _, rpi, input_size, _, _, _, _, layout, name, _, path = fields
            assert len(masks) == 2
            configuration = b"".join(value.to_bytes(bits // 8, "little")
                                     for bits, _, value in (self.members(layout) if layout else []))
            found[name.lower()] = Offer(tuple(masks), bytes.fromhex(path), self._default(rpi),
                                        self._default(output_size), self._default(input_size),
                                        configuration)
        return found
