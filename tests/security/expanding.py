"""Small files that would grow without end. Run as a program, it feeds one to its reader."""

import io
import resource
import struct
import sys
import zipfile
import zlib

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
HEAD = "format: 1\ntitle: T\nmethodology: am0036-v06.0\n"


def laughs(first):
    steps = (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]" for n in range(9))
    return "\n".join([f"{HEAD}a0: &a0 {first}", *steps]).encode()


def repeated(value, times):
    return f"{HEAD}a: &a {value}\nevidence: [{'*a,' * times}]".encode()


def workbook(replaced):
    """A real workbook, with some parts replaced by these pieces."""
    import xlsxwriter

    plain, packed = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        book.add_worksheet().write(0, 0, "key")
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(packed, "w", 8, compresslevel=1) as new:
        for name in old.namelist():
            with new.open(name, "w") as part:
                for piece in replaced.get(name, [old.read(name).decode()]):
                    part.write(piece.encode())
    return packed.getvalue()


def sheet(*rows, before=""):
    return {SHEET: [f"{before}<worksheet {MAIN}><sheetData>", *rows, "</sheetData></worksheet>"]}


def understated():
    """Its directory says that the sheet unpacks to a kilobyte."""
    data = bytearray(workbook(sheet(*[" " * 2**20] * 520)))
    struct.pack_into("<I", data, data.rindex(SHEET.encode()) - 22, 1000)
    return bytes(data)


def entities():
    steps = "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(10))
    row = '<row r="1"><c r="A1" t="inlineStr"><is><t>&a10;</t></is></c></row>'
    return workbook(sheet(row, before=f'<!DOCTYPE worksheet [<!ENTITY a0 "ha">{steps}]>'))


def shared_text():
    rows = (f'<row r="{n}"><c r="A{n}" t="s"><v>0</v></c></row>' for n in range(1, 20_000))
    return workbook(sheet(*rows) | {STRINGS: [f"<sst {MAIN}><si><t>{'x' * 2**20}</t></si></sst>"]})


def png(width, height, *more):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + zlib.crc32(kind + data).to_bytes(4)

    header = (b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    chunks = [header, *more, (b"IDAT", zlib.compress(bytes(10**6))), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*each) for each in chunks)


def jpeg(side):
    from PIL import Image

    Image.new("RGB", (8, 8)).save(file := io.BytesIO(), "JPEG")
    data = bytearray(file.getvalue())
    struct.pack_into(">HH", data, data.index(b"\xff\xc0") + 5, side, side)
    return bytes(data)


PROJECT_FILES = {
    "aliases of text": lambda: laughs("x"),
    "aliases of nothing": lambda: laughs("[]"),
    "aliases of a long text": lambda: repeated("x" * 2**20, 5000),
    "aliases of a long name": lambda: repeated(f"{{? {'x' * 2**20} : 1}}", 5000),
    "nested brackets": lambda: b"a: " + b"[" * 2**22,
    "nested dashes": lambda: b"- " * 2**21,
    "an alias of itself": lambda: b"a: &a [*a]",
    "aliases nested in each other": lambda: "\n".join(
        [
            f"{HEAD}a0: &a0 x",
            *(f"a{n + 1}: &a{n + 1} [*a{n}]" for n in range(1000)),
            "details: *a1000",
        ]
    ).encode(),
    "unknown names": lambda: (HEAD + "".join(f"name{n}: 1\n" for n in range(400_000))).encode(),
    "one name again and again": lambda: (HEAD + "name: 1\n" * 900_000).encode(),
    "digits that are no number": lambda: (
        f"{HEAD}crediting_period: {{start: 2021-01-01, end: 2021-12-31}}\n"
        f"parameters: {{HG_PJ_total: {{unit: GJ, value: {'9' * 10**6}x}}}}"
    ).encode(),
    "too large": lambda: b"#" * (150 * 2**20 + 1),
}
WORKBOOKS = {
    "unpacks far": lambda: workbook(sheet(*[" " * 2**20] * 520)),
    "understates its size": understated,
    "entities": entities,
    "nested elements": lambda: workbook(sheet("<a>" * 10**6, "</a>" * 10**6)),
    "the last cell": lambda: workbook(
        sheet(
            *(
                f'<row r="{n}"><c r="{c}{n}"><v>1</v></c></row>'
                for c, n in [("A", 1), ("XFD", 2**20)]
            )
        )
    ),
    "one long text in every cell": shared_text,
}
IMAGES = {
    "a vast PNG": lambda: png(60_000, 60_000),
    "a thin PNG": lambda: png(1, 30_000_000),
    "a PNG's packed text": lambda: png(8, 8, (b"zTXt", b"k\0\0" + zlib.compress(bytes(2**27), 1))),
    "a vast JPEG": lambda: jpeg(65_000),
    "an SVG": lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>',
}


def project_file():
    from apps.methodologies.engine import InputError
    from apps.methodologies.project_file import parse

    return lambda data: parse(data).calculate(), InputError


def default_table():
    import django

    django.setup()
    from apps.defaults.files import read_sheet, upload_as_text
    from apps.defaults.validation import BadTableError

    return lambda data: read_sheet(upload_as_text(data, "gwp-ch4")), BadTableError


def claimed_figures():
    import django

    django.setup()
    from apps.methodologies.checking import read_claim
    from apps.methodologies.engine import InputError
    from apps.reviews.claims.files import sheets_of
    from tests.support import example

    result = example("am0036-new-boiler").calculate()
    return lambda data: read_claim(result, sheets_of(data)), InputError


def readings():
    from apps.monitoring.reader import read

    class NotReadError(Exception):
        pass

    def take(data):
        if faults := read(data, "log.xlsx").faults:
            raise NotReadError(faults[0])

    return take, NotReadError


def picture():
    from apps.reports.narrative.pictures import PictureError, bitmap

    return bitmap, PictureError


READERS = {
    project_file: PROJECT_FILES,
    default_table: WORKBOOKS,
    claimed_figures: WORKBOOKS,
    readings: WORKBOOKS,
    picture: IMAGES,
}
MOST_SECONDS, MOST_MEGABYTES = 20, 700  # of the processor, so a busy machine changes nothing


def peak_megabytes():
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20
    # On Linux that figure starts from the parent's, and a test worker can be large.
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) // 2**10


def main(reader, *names):
    resource.setrlimit(resource.RLIMIT_DATA, (3 * 2**30, 3 * 2**30))  # to spare the machine
    take, refusal = globals()[reader]()
    for name, make in READERS[globals()[reader]].items():
        if names and name not in names:
            continue
        data = make()
        used = sum(resource.getrusage(resource.RUSAGE_SELF)[:2])
        resource.setrlimit(resource.RLIMIT_CPU, (int(used) + MOST_SECONDS, resource.RLIM_INFINITY))
        print(name, end=": ", flush=True)
        try:
            take(data)
        except refusal as error:
            said = str(error)
        else:
            sys.exit("It was accepted.")
        usage = resource.getrusage(resource.RUSAGE_SELF)
        megabytes = peak_megabytes()
        print(f"{sum(usage[:2]) - used:.1f} s, {megabytes} MB so far. {said[:100]!r}")
        assert megabytes < MOST_MEGABYTES


if __name__ == "__main__":
    main(*sys.argv[1:])
