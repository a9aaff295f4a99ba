"""Text as people save it, turned into UTF-8 with one kind of line end."""

import codecs
import re
from contextlib import suppress

from fvsviz.errors import InputError
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.spreadsheet import is_guarded

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
OTHER_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
DECLARED = re.compile(rb"\s*<\?xml[^>]{0,80}?encoding\s*=\s*[\"']([\w.-]{1,30})")
CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])
NOT_TEXT = "This is not a text file, a workbook or an archive that can be read. Export the network as CSV or GraphML."


def to_utf8(data: bytes, encoding: str | None, report: ImportReport) -> bytes:
    guarded = is_guarded(data)
    data = _recode(data, encoding, report).removeprefix(codecs.BOM_UTF8)
    if data.endswith((b"\0", b"\x1a")):
        data = data.rstrip(b"\0\x1a")
    head = data[:4096]
    if b"\0" in data or len(head) - len(head.translate(None, CONTROLS)) > max(16, len(head) // 20):
        raise InputError(NOT_TEXT)
    if b"\r" in data:
        if guarded:  # there a carriage return within quotes belongs to a label
            data = re.sub(rb'("[^"]*+")|\r\n?', lambda match: match[1] or b"\n", data)
        else:
            data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data if data.endswith(b"\n") else data + b"\n"


def _recode(data: bytes, encoding: str | None, report: ImportReport) -> bytes:
    encoding = encoding or next((name for mark, name in MARKS if data.startswith(mark)), None) or _unmarked_wide(data)
    if encoding is None and (data.isascii() or _is_utf8(data)):
        report.encoding = "utf-8"
        return data
    encoding = encoding or _declared(data)
    if encoding is None:
        return _from_code_page(data.removeprefix(codecs.BOM_UTF8), report).encode()
    report.encoding = encoding
    try:
        return data.decode(encoding).encode()
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"Line {line} is not valid {encoding}. Choose another encoding (--encoding), or save the file as UTF-8."
        ) from None


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), 1 << 20):
            decoder.decode(data[start : start + (1 << 20)])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _unmarked_wide(data: bytes) -> str | None:
    """UTF-16 with no byte-order mark shows in the zero halves of its separators and line ends."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if len(data) % 2 or max(even, odd) <= max(4 * min(even, odd), min(len(data), 4096) // 40):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(data: bytes) -> str | None:
    match = DECLARED.match(data)
    if not match or match[1].lower().startswith(b"utf"):
        return None
    try:
        "a".encode(match[1].decode())
    except (LookupError, ValueError):
        return None
    return match[1].decode()


def _from_code_page(data: bytes, report: ImportReport) -> str:
    """No file says which code page it is in, so the guess is always put to the user."""
    first = next(match.start() for match in re.finditer(rb"(?m)^[\0-\t\v-\x7f]*+[\x80-\xff].*", data) if _bad(match))
    sample = data[first : first + 50_000]
    text = _other_alphabet(data, sample, report)
    if text is None:
        report.encoding = "cp1252"
        # Only the bytes that are not UTF-8, since files that were joined or edited mix the two.
        text = data.decode(errors="surrogateescape").translate(WESTERN)
    line = data.count(b"\n", 0, first) + 1
    example = text.split("\n", line)[line - 1][:10_000]
    begin = max(0, next((i for i, letter in enumerate(example) if not letter.isascii()), 0) - 20)
    report.doubt(
        f"The file is not UTF-8 and was read as {report.encoding}: line {line} has {example[begin : begin + 50]!r}. "
        "If that looks wrong, choose the encoding (--encoding)."
    )
    return text


def _bad(line: re.Match[bytes]) -> bool:
    return not _is_utf8(line[0])


def _other_alphabet(data: bytes, sample: bytes, report: ImportReport) -> str | None:
    """Western text has an accent here and there; other alphabets fill whole words."""
    runs = [run for run in re.findall(rb"[\x80-\xff]+", sample) if not _is_utf8(run)]
    if sum(len(run) for run in runs if len(run) >= 3) * 2 <= sum(map(len, runs)):
        return None
    from charset_normalizer import from_bytes

    words = [run.decode("cp1251", "replace") for run in runs]
    cyrillic = sum(word.isalpha() and word[1:] == word[1:].lower() for word in words) >= 0.9 * len(words)
    matches = from_bytes(sample[: sample.rfind(b"\n") + 1] or sample, cp_isolation=OTHER_ALPHABETS)
    names = [match.encoding for match in matches]
    if cyrillic:  # in a few short names, statistics take Cyrillic for Korean
        names = [name for name in names if name.startswith(("cp125", "cp874"))] + ["cp1251"]
    for name in names:
        with suppress(UnicodeDecodeError):
            text = data.decode(name)
            report.encoding = name
            return text
    return None
