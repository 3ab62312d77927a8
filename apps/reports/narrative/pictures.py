"""Users' images. Only pixels that were decoded and encoded again here reach a page or a file."""

from __future__ import annotations

import io
from functools import lru_cache

from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin

from ..document import Bitmap

LARGEST_FILE = 10 * 2**20
MOST_PIXELS = 40_000_000
MOST_SCANS = 200  # of a JPEG, each a pass over all its pixels. An ordinary one has 1 to 12
LONGEST_SIDE = 2000  # about 300 pixels to the inch across the page


class PictureError(ValueError):
    """Says what is wrong with an image, and what to do."""


@lru_cache(maxsize=16)
def bitmap(data: bytes) -> Bitmap:
    """Upright, no larger than a page can use, and without its metadata."""
    if len(data) > LARGEST_FILE:
        raise PictureError(f"It is over {LARGEST_FILE // 2**20} MB. Save a smaller copy.")
    try:
        _check_whole(_opened(data), data)
        return _encoded(_opened(data))
    except PictureError:
        raise
    except Exception as error:  # a damaged file raises errors of many kinds in the decoders
        raise PictureError("The image is damaged. Save it again as PNG or JPEG.") from error


def _opened(data: bytes) -> Image.Image:
    """Reads the header alone, so that an image that would expand is refused before it does."""
    image: Image.Image
    if data.startswith(b"\x89PNG\r\n\x1a\n"):
        image = PngImagePlugin.PngImageFile(io.BytesIO(data))
    elif data.startswith(b"\xff\xd8\xff"):
        image = JpegImagePlugin.JpegImageFile(io.BytesIO(data))
        if data.count(b"\xff\xda") > MOST_SCANS:
            raise PictureError("It is stored in too many passes. Save it again as PNG or JPEG.")
    else:
        raise PictureError("It is not a PNG or JPEG image. Save it as one of those.")
    if image.width * image.height > MOST_PIXELS or max(image.size) > 10 * LONGEST_SIDE:
        size = f"{image.width:,} × {image.height:,}"
        raise PictureError(f"At {size} pixels it is too large. {LONGEST_SIDE:,} across is enough.")
    return image


def _check_whole(image: Image.Image, data: bytes) -> None:
    """WeasyPrint sets Pillow to fill a truncated image with black, so decoding would not tell."""
    image.verify()
    if image.format == "JPEG" and b"\xff\xd9" not in data[data.find(b"\xff\xda") :]:
        raise EOFError


def _encoded(image: Image.Image) -> Bitmap:
    is_photo = image.format == "JPEG"
    image.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip
        image = image.convert("I").point(lambda level: level / 256)
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image if image.mode == "RGBA" else None)
    output = io.BytesIO()
    page.save(output, "JPEG" if is_photo else "PNG", quality=90)
    return Bitmap(output.getvalue(), "jpeg" if is_photo else "png", *page.size)
