"""The plan library. Each module has the operators for one kind of chart, and the tasks that start them."""
