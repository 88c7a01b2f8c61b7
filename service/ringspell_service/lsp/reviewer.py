"""The slow work behind the server, which runs in threads: settings, markup, checking and personal words."""

import os
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pathspec import GitIgnoreSpec

from ringspell.corrector import Corrector
from ringspell.documents.prose import Prose, extract, markup_name, markup_of
from ringspell.errors import InputError
from ringspell.knowledge.project import Project
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import is_installed
from ringspell.settings import Settings, nearest_settings_file, pack_name
from ringspell_service.lsp.drafts import Draft
from ringspell_service.lsp.review import Review
from ringspell_service.projects.finding import Projects

MAX_CHARACTERS = 2_000_000

_LANGUAGE_IDS = {
    "shellscript": "bash",
    "javascriptreact": "jsx",
    "typescriptreact": "tsx",
    "plaintex": "latex",
}
"""Those that Pygments knows by another name."""


class Reviewer:
    def __init__(self, flags: Mapping[str, Any], tell: Callable[[str], None]) -> None:
        self._flags, self._tell = flags, tell
        self._lock, self._learning = threading.Lock(), threading.Lock()
        self._projects: dict[Settings, Projects] = {}
        self._shared: Corrector | None = None

    def review(self, draft: Draft, workspace: Path | None, encoding: str) -> Review:
        folder = workspace or (draft.path.parent if draft.path else Path.cwd())
        corrector = self._corrector(folder)
        if _is_excluded(draft.path, folder, corrector.settings):
            return Review("", Prose.of_plain(""), [], encoding)
        if len(draft.text) > MAX_CHARACTERS:
            fault = (
                f"is over {MAX_CHARACTERS:,} characters, too long to check as you type. Use ringspell check."
            )
            raise InputError.at(draft.name, None, fault)
        prose = extract(draft.text, _markup(draft))
        name = pack_name(corrector.language_of(prose.text) or "none")
        if name in BUILT_IN and not is_installed(corrector.settings.home, name):
            self._tell(f'building the "{name}" pack, once. Checking starts when it is ready.')
        checked = corrector.within(self._project_of(draft, workspace, corrector.settings)).review(
            draft.text, prose.markup
        )
        if checked.unchecked:
            self._tell(
                f"part of {draft.name} is not checked: its language has no pack or is not its paragraph's."
            )
        return Review(draft.text, prose, checked.findings, encoding)

    def forget_projects(self) -> None:
        """Have the next review look at the project's files again."""
        with self._learning:
            for projects in self._projects.values():
                projects.forget()

    def add_word(self, word: str, folder: Path) -> None:
        self._corrector(folder).add_words([word])

    def close(self) -> None:
        if self._shared:
            self._shared.close()

    def _project_of(self, draft: Draft, workspace: Path | None, settings: Settings) -> Project | None:
        """The project is its saved files. Outside any, a workspace stands for the paths given."""
        if draft.path is None:
            return None
        with self._learning:
            if settings not in self._projects:
                self._projects[settings] = Projects(settings, self._tell, following=True)
            return self._projects[settings].of(str(draft.path), [str(workspace or draft.path)])

    def _corrector(self, folder: Path) -> Corrector:
        """Read the folder's settings afresh. They can't name a store, so all folders share one."""
        # With no file named, the settings would come from the folder that the server was started in.
        config = self._flags.get("config") or nearest_settings_file(folder) or os.devnull
        settings = Settings.load(**{**self._flags, "config": config})
        with self._lock:
            self._shared = self._shared or Corrector.open(None, settings.model_copy(update={"lang": None}))
        return self._shared.using(**dict(settings))


def _markup(draft: Draft) -> str:
    """Editors call every file that they don't know plain text, so then the name decides."""
    markup = "text"
    with suppress(InputError):
        markup = markup_name(_LANGUAGE_IDS.get(draft.language_id, draft.language_id))
    return markup_of(draft.name) if markup == "text" else markup


def _is_excluded(path: Path | None, folder: Path, settings: Settings) -> bool:
    if path is None or not path.is_relative_to(folder):
        return False
    patterns = GitIgnoreSpec.from_lines([])
    for line in settings.exclude:
        with suppress(ValueError):  # As git does, pass over a line that is no pattern.
            patterns += GitIgnoreSpec.from_lines([line])
    return patterns.match_file(path.relative_to(folder))
