"""MARC 21 in its exchange format (ISO 2709), read as MARCXML.

Records and fields are found by their terminators, since the stated lengths are wrong in any
file that was recoded or edited as text. pymarc, which trusts the lengths, only decodes MARC-8.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import BinaryIO

from messages import Message
from providers.marc_text import Decoder, choose_decoder
from providers.page import RawRecord

LONGEST_RECORD = 4 * 2**20  # The format stops at 99,999 bytes, but library systems do not.

_BLOCK = 2**16
_END_OF_RECORD = b"\x1d"
_END_OF_FIELD = b"\x1e"
_SUBFIELD = b"\x1f"
_PADDING = b" \t\r\n\x00\x1a\xef\xbb\xbf"
_LEADER = rb"\d[ -~]{4}[ -~\x00]{19}"
_ENTRY = rb"[0-9A-Za-z ]{3}\d{9}"
_START = re.compile(rb"(%b)((?:%b)+)\x1e" % (_LEADER, _ENTRY))
_FILE_START = re.compile(rb"%b(?:%b)+(?:\x1e|[0-9A-Za-z ]{0,11}\Z)" % (_LEADER, _ENTRY))
# Stricter, because it is looked for among other bytes.
_LATER_START = re.compile(rb"\d{5}[a-z][a-z][ -~]{3}22\d{5}[ -~]{7}(?:%b){1,999}\x1e" % _ENTRY)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NAMESPACE = "http://www.loc.gov/MARC21/slim"


class _BrokenRecordError(Exception):
    pass


def is_iso2709(head: bytes) -> bool:
    """Whether a file that begins with these bytes (36 or more) holds ISO 2709 records."""
    head = head.lstrip(_PADDING)
    if start := _FILE_START.match(head):
        return start[0].endswith(_END_OF_FIELD) or head[10:12] == b"22"
    # The first record may be the broken one.
    return _END_OF_RECORD in head and bool(_LATER_START.search(head)) and head[:2] != b"PK"


def read_iso2709(stream: BinaryIO, name: str) -> Iterator[RawRecord]:
    """Each record as MARCXML. One that cannot be read has a `problem`, and the rest follow."""
    records = (record for piece in _pieces(stream) for record in _separate(piece))
    for number, record in enumerate(records, 1):
        where = Message("{name}, record {number}", name=name, number=number)
        try:
            payload, repairs = _as_marcxml(record)
        except _BrokenRecordError as error:
            problem = Message("broken ISO 2709 record: {cause}; export it again", cause=error)
            yield RawRecord(payload=record[:_BLOCK], problem=problem, where=where)
        else:
            yield RawRecord(payload=payload, repairs=repairs, where=where)


def _pieces(stream: BinaryIO) -> Iterator[bytes]:
    """What lies between record terminators; of an overlong piece, only the beginning."""
    pending = b""
    while block := stream.read(_BLOCK):
        first, *others = block.split(_END_OF_RECORD)
        if len(pending) <= LONGEST_RECORD:
            pending = (pending + first).lstrip(_PADDING)
        for other in others:
            yield pending
            pending = other.lstrip(_PADDING)
    yield pending


def _separate(piece: bytes) -> list[bytes]:
    """A piece is one record, unless a terminator was lost or a record was cut short."""
    start = _START.match(piece)
    if len(piece) > LONGEST_RECORD or (start and _adds_up(piece, start[2])):
        return [piece]
    cuts = [0, *(later.start() for later in _LATER_START.finditer(piece, 1)), len(piece)]
    return [piece[cut:end] for cut, end in pairwise(cuts) if cut < end]


def _adds_up(record: bytes, directory: bytes) -> bool:
    return record.count(_END_OF_FIELD) == len(directory) // 12 + 1 and (
        record[:5] == b"%05d" % (len(record) + 1)
    )


def _as_marcxml(record: bytes) -> tuple[bytes, tuple[str, ...]]:
    if len(record) > LONGEST_RECORD:
        raise _BrokenRecordError(
            Message("it is longer than {limit} MB", limit=LONGEST_RECORD // 2**20)
        )
    start = _START.match(record)
    if not start:
        raise _BrokenRecordError(Message("it does not begin with a leader and a directory"))
    leader = start[1].decode("ascii").replace("\x00", " ")
    fields = _fields(start[2], record[start.end() :])
    decode, recoded = choose_decoder(record, says_unicode=leader[9] == "a")
    try:
        content = "".join([_field(tag, value, decode) for tag, value in fields])
    except UnicodeDecodeError as error:
        raise _BrokenRecordError(Message("a MARC-8 escape sequence is cut short")) from error
    repairs = [recoded] if recoded else []
    if not _adds_up(record, start[2]):
        repairs.append("its stated length was wrong")
    content, dropped = _NOT_XML.subn("", content)
    if dropped:
        repairs.append("control characters were removed")
    # Length and base address say nothing of XML, and would make equal records differ.
    leader = _escaped(f"00000{leader[5:9]}a2200000{leader[17:]}")
    xml = f'<record xmlns="{_NAMESPACE}"><leader>{leader}</leader>{content}</record>'
    return xml.encode(), tuple(repairs)


def _fields(directory: bytes, data: bytes) -> list[tuple[str, bytes]]:
    """Tags and values in the directory's order, which need not be the order of the data."""
    entries = [directory[at : at + 12] for at in range(0, len(directory), 12)]
    *values, rest = data.split(_END_OF_FIELD)
    if len(values) == len(entries) - 1 and len(rest) == int(entries[-1][3:7]) - 1:
        values.append(rest)  # Some systems end the last field with the record terminator alone.
    if len(values) == len(entries):
        places = list(range(len(entries)))
        if len(data) <= 99_999:  # Beyond that, offsets have overflowed.
            places.sort(key=lambda place: entries[place][7:])
        by_place = dict(zip(places, values, strict=True))
        return [(entry[:3].decode(), by_place[place]) for place, entry in enumerate(entries)]
    return [(entry[:3].decode(), _stated_value(entry, data)) for entry in entries]


def _stated_value(entry: bytes, data: bytes) -> bytes:
    offset = int(entry[7:])
    value = data[offset : offset + int(entry[3:7])]
    if not value.endswith(_END_OF_FIELD) or (offset and data[offset - 1 : offset] != _END_OF_FIELD):
        raise _BrokenRecordError(
            Message("field {tag} is cut short or misplaced", tag=entry[:3].decode())
        )
    return value[:-1]


def _field(tag: str, value: bytes, decode: Decoder) -> str:
    indicators, *subfields = value.split(_SUBFIELD)
    if not subfields and (tag < "010" or not tag.isdigit()):
        return f'<controlfield tag="{tag}">{_escaped(decode(value))}</controlfield>'
    if not subfields:
        indicators, subfields = value[:2], [b"a" + value[2:]]
    first, second = indicators[:2].ljust(2)
    content = "".join(
        [
            f'<subfield code="{_CODES[part[0]]}">{_escaped(decode(part[1:]))}</subfield>'
            for part in subfields
            if part
        ]
    )
    return (
        f'<datafield tag="{tag}" ind1="{_CODES[first]}" ind2="{_CODES[second]}">'
        f"{content}</datafield>"
    )


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


# An indicator or a subfield code, by its byte, as an attribute value.
_CODES = [
    _escaped(chr(byte)).replace('"', "&quot;") if 0x20 < byte < 0x7F else " " for byte in range(256)
]
