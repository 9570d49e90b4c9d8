"""What the report takes besides results: the user's choices, and the company's Word template."""

from core.project.analysis import Input
from core.project.report_settings import ReportSettings
from core.readers.word_template import TemplateFile, read_template

WORD_TEMPLATE = Input(
    "word_template",
    "Word template",
    read_template,
    section=TemplateFile,
    need="a Word template",
    file_filter="Word templates and documents (*.dotx *.docx)",
    recognises=lambda path: path.suffix.lower() in (".dotx", ".docx"),
)

SECTIONS = (ReportSettings, TemplateFile)
STEPS = (WORD_TEMPLATE,)
