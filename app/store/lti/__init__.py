"""The tables of LTI: `platforms`, the `ties` of their courses and people, and the queue of `marks`."""
