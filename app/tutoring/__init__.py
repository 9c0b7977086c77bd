"""A student's session: starting one, moving in it, and what the tutor says back.

A session is a log of events, kept by `app.store`, over a method that `app.solving` sets up. The pages and the API in
`app.web` call it, and `app.classroom` marks its log. Start at `moves.py`, which is one click, and then `prompts.py`,
where a method's question and a drill are asked and answered alike.
"""
