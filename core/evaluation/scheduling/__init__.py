"""Choosing when a truck leaves, waits, breaks and rests.

Edits by hand run this as it is, and the searches run the same source compiled. So apart from `inputs.py` and
`routes.py` it allocates nothing and calls only itself. It proposes times; `trucks/` judges them.
"""
