"""`chartsay table`: a chart's data as CSV, or the whole chart as XML."""

import argparse

from assistant.files import refuse_existing, write_whole
from assistant.sources import one_chart
from assistant.terminal import console
from recognition.readers.export import to_csv, to_xml


def run(options: argparse.Namespace) -> int:
    if options.output and not options.overwrite:
        refuse_existing(options.output, "Choose another name, or add --overwrite.")
    chart = one_chart(options, console.warn)
    for warning in chart.warnings:
        console.warn(warning)
    content = to_xml(chart) if options.to == "xml" else to_csv(chart)
    if options.output:
        write_whole(options.output, lambda draft: draft.write_bytes(content.encode("utf-8")))
    else:
        console.write_data(content)
    return 0
