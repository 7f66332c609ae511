"""A project as the records that the kernels read."""
