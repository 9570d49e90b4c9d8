import sys

from resources import MANUAL
from tests.manual.study_keys import study_keys_page
from tests.manual.validation import validation_page

wanted = sys.argv[1:] or ["keys", "validation", "images"]
for name, file, make in (
    ("keys", "study-keys.md", study_keys_page),
    ("validation", "validation.md", validation_page),
):
    if name in wanted:
        (MANUAL / file).write_text(make(), encoding="utf-8", newline="\n")
if "images" in wanted:
    from tests.manual.images import make_images

    make_images(MANUAL / "images")
