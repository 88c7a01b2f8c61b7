"""`ringspell lsp` over standard input and output, with pygls' client."""

import asyncio
import json
import os
from collections import defaultdict
from contextlib import asynccontextmanager

import pytest
from filelock import FileLock
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.client import LanguageClient

from tests.conftest import command

pytestmark = pytest.mark.anyio

NEVER = 300
"""Seconds after which a test gives up rather than hang."""


@pytest.fixture
def anyio_backend():
    return "asyncio"


class Editor(LanguageClient):
    def __init__(self, folder):
        super().__init__("test", "1")
        # lsprotocol reads any action that has a command as a bare command.
        self.protocol._converter.register_structure_hook(
            types.Command | types.CodeAction,
            lambda action, _: self.protocol._converter.structure(action, types.CodeAction),
        )
        self.folder, self.status = folder, None
        self.published, self.messages = defaultdict(asyncio.Queue), asyncio.Queue()
        self.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda p: self.published[p.uri].put_nowait(p))
        self.feature(types.WINDOW_SHOW_MESSAGE)(lambda p: self.messages.put_nowait(p.message))

    async def server_exit(self, server):
        self.status = server.returncode

    def open(self, name, text, language="plaintext"):
        uri = name if ":" in name else (self.folder / name).as_uri()
        item = types.TextDocumentItem(uri, language, 1, text)
        self.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    def type(self, uri, version, text):
        document = types.VersionedTextDocumentIdentifier(uri=uri, version=version)
        changes = [types.TextDocumentContentChangeWholeDocument(text)]
        self.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    async def underlined(self, uri):
        return [str(each.range) for each in (await self.published[uri].get()).diagnostics]

    async def actions(self, uri, line, column):
        cursor = types.Range(types.Position(line, column), types.Position(line, column))
        params = types.CodeActionParams(
            types.TextDocumentIdentifier(uri), cursor, types.CodeActionContext([])
        )
        return await self.text_document_code_action_async(params)

    async def execute(self, name, arguments):
        await self.workspace_execute_command_async(types.ExecuteCommandParams(name, arguments))


@asynccontextmanager
async def editing(home, folder, capabilities=None):
    editor = Editor(folder)
    await editor.start_io(*command("lsp"), env=os.environ | {"RINGSPELL_HOME": str(home)})
    async with asyncio.timeout(NEVER):
        await editor.initialize_async(
            types.InitializeParams(capabilities or types.ClientCapabilities(), root_uri=folder.as_uri())
        )
        editor.initialized(types.InitializedParams())
        try:
            yield editor
        finally:
            await editor.shutdown_async(None)
            editor.exit(None)
            await editor.stop()
    assert editor.status == 0


async def test_diagnostics_follow_the_text(english_home, tmp_path):
    async with editing(english_home, tmp_path) as editor:
        uri = editor.open("a.txt", "Fine.\x0c\r\n😀 A medcine.")
        (diagnostic,) = (await editor.published[uri].get()).diagnostics
        assert (str(diagnostic.range), diagnostic.code) == ("1:5-1:12", "nonword")
        assert diagnostic.message == '"medcine" is not a known word. Did you mean "medicine"?'

        for version in range(2, 30):
            editor.type(uri, version, " " * version + "a medcine")
        while (published := await editor.published[uri].get()).version < 29:
            assert published.diagnostics[0].range.start.character == published.version + 2
        assert str(published.diagnostics[0].range) == "0:31-0:38"

        editor.type(uri, 30, "a medicine")
        assert not await editor.actions(uri, 0, 33)
        assert await editor.underlined(uri) == []

        editor.type(uri, 31, "a medcine")
        editor.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri)))
        assert await editor.underlined(uri) == []


async def test_markup_comes_from_the_language_or_else_the_name(english_home, tmp_path):
    text = "`recieve` a medcine"
    async with editing(english_home, tmp_path) as editor:
        for name, language in [("untitled:1", "markdown"), ("a b.md", "plaintext"), ("c.md", "unheard-of")]:
            assert await editor.underlined(editor.open(name, text, language)) == ["0:12-0:19"]
        script = editor.open("run", "recieve --all # a medcine\n", "shellscript")
        assert await editor.underlined(script) == ["0:18-0:25"]


async def test_a_quick_fix_keeps_the_markup_inside_a_word(english_home, tmp_path):
    async with editing(english_home, tmp_path) as editor:
        uri = editor.open("a.html", "<p>😀 The doctor prescribed a me<b>dc</b>ine.</p>", "html")
        await editor.underlined(uri)
        first, *_, last = await editor.actions(uri, 0, 31)
        (edit,) = first.edit.changes[uri]
        assert (first.title, first.is_preferred) == ('Change to "medicine"', True)
        assert (str(edit.range), edit.new_text) == ("0:30-0:44", "me<b>dic</b>ine")
        assert last.command.arguments[0] == "medcine"
        assert not await editor.actions(uri, 0, 8)


async def test_the_editors_capabilities_are_used(english_home, tmp_path):
    capabilities = types.ClientCapabilities(
        general=types.GeneralClientCapabilities(position_encodings=["utf-8"]),
        workspace=types.WorkspaceClientCapabilities(
            workspace_edit=types.WorkspaceEditClientCapabilities(document_changes=True)
        ),
    )
    async with editing(english_home, tmp_path, capabilities) as editor:
        uri = editor.open("a.txt", "😀 a medcine")
        assert await editor.underlined(uri) == ["0:7-0:14"]
        (change,) = (await editor.actions(uri, 0, 14))[0].edit.document_changes
        assert (change.text_document.version, change.edits[0].new_text) == (1, "medicine")


async def test_an_added_word_is_cleared_everywhere_and_kept(home, tmp_path, run):
    async with editing(home, tmp_path) as editor:
        one, other = editor.open("a.txt", "the zorblat"), editor.open("b.md", "a medcine and a zorblat")
        assert [len(await editor.underlined(uri)) for uri in (one, other)] == [1, 2]
        add = (await editor.actions(one, 0, 5))[-1].command
        await editor.execute(add.command, add.arguments)
        assert [await editor.underlined(uri) for uri in (one, other)] == [[], ["0:2-0:9"]]
        with pytest.raises(JsonRpcException, match="is not a word"):
            await editor.execute(add.command, ["123"])
    assert run("words", "list").stdout.split() == ["zorblat"]


async def test_settings_come_from_the_workspace_and_follow_its_file(english_home, tmp_path):
    file = tmp_path / "ringspell.toml"
    file.write_text('lang = "en-US"\nwords = ["medcine"]\nexclude = ["vendor/"]')
    saved = types.DidSaveTextDocumentParams(types.TextDocumentIdentifier(file.as_uri()))
    async with editing(english_home, tmp_path) as editor:
        uri = editor.open("docs/a.txt", "the colour of medcine")
        assert await editor.underlined(uri) == ["0:4-0:10"]
        assert await editor.underlined(editor.open("vendor/a.txt", "the colour")) == []

        file.write_text("lang = ")
        editor.text_document_did_save(saved)
        assert await editor.underlined(uri) == []
        assert "not valid TOML" in await editor.messages.get()

        file.write_text('lang = "en-GB"')
        editor.text_document_did_save(saved)
        assert await editor.underlined(uri) == ["0:14-0:21"]


async def test_waiting_for_a_pack_holds_up_neither_other_documents_nor_the_exit(home, tmp_path):
    (home / "building").mkdir()
    with FileLock(home / "building" / "uk.lock"):
        async with editing(home, tmp_path) as editor:
            waiting = editor.open("uk.txt", "Він їде до свого універистету.")
            assert 'building the "uk" pack' in await editor.messages.get()
            assert await editor.underlined(editor.open("en.txt", "a medcine")) == ["0:2-0:9"]
            assert editor.published[waiting].empty()


async def test_a_file_gets_the_findings_that_it_has_in_a_check_of_its_project(english_home, tmp_path, run):
    text = "Two zorblets share a flimcount.\n\nThe zorblit needs a contructor.\n"
    (tmp_path / "ringspell.toml").touch()
    (tmp_path / "guide.md").write_text("Each zorblet has a constructor and a flimcount.\n" * 6)
    (tmp_path / "typos.md").write_text(text)
    async with editing(english_home, tmp_path) as editor:
        published = await editor.published[editor.open("typos.md", text)].get()
    shown = [(each.range.start.character + 1, each.message.split('"')[3]) for each in published.diagnostics]
    rows = map(json.loads, run("check", "--format", "json", ".").stdout.splitlines())
    assert shown == [(row["column"], row["suggestions"][0]["text"]) for row in rows]
    assert shown == [(5, "zorblet"), (21, "constructor")]
