"""The arithmetic that a student does, and the diagnosis of what went wrong in it.

A drill asks for numbers that a method has already worked out, and knows the slips that give other numbers. Each
topic has its drills under its own path, and `checking` judges a whole solution done on paper. `app.tutoring` decides
when a drill is asked. Start at `drill.py`, then `sheet.py`.
"""
