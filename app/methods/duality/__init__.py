"""The duality exercises: write the dual, test a point or a basis, complementary slackness, and find a range.

They are arithmetic with no decision in it. Each takes all its steps at the start, and the drills in
`app.practice.duality` ask for the numbers of each step before it is shown. The dual itself is `app.model.dual`.
Start at `exercise.py`.
"""
