"""The arithmetic of one pivot: its ratios, its multipliers and the next board."""
