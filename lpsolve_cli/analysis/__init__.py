"""Questions about an answer, each settled exactly and written once for both engines."""
