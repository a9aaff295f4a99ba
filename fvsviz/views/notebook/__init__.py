"""Pictures outside the app: in a notebook's cell, and for pyvis."""
