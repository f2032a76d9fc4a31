"""Alt text in bulk: describe every chart in many files, as the papers propose for digital libraries."""

from assistant.batch.describing import describe_all
from assistant.batch.description import Description

__all__ = ["Description", "describe_all"]
