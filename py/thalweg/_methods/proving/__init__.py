"""Methods that prove their answer."""

FILES = {"global": "branch_and_bound"}
