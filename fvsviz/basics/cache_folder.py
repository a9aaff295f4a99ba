"""Where fvsviz keeps what it can get or compute again."""

import os
from pathlib import Path


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("FVSVIZ_CACHE_DIR") or user_cache_path("fvsviz", appauthor=False)).expanduser()
