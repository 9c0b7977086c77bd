"""Keeps the server answering under load, before any route sees a request.

`dispatcher.py` is the place to start. It holds each caller to `rate_limits.py`, and runs the request in this process
on a `budget.py` of processor time. A request that goes over is dropped and made again, from `buffering.py`'s copy, by
a process of `pool.py`. So no route has to know whether its problem is small or large.
"""
