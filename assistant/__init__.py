"""The conversation about a chart, and the public interface of chartsay."""
