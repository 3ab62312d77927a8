"""The investment analysis (TOOL27)."""
