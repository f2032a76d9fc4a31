"""What a chart is and what it means: files to `Chart`, and `Chart` to `Message`."""
