"""What frames the data: backdrops, gridlines, axes, legends, panels and titles."""
