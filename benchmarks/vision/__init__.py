"""Charts drawn from known values, and how well and how cheaply they are read back."""
