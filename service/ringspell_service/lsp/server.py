"""The messages that the language server answers."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from importlib.metadata import version
from typing import TYPE_CHECKING, Any, BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from ringspell.errors import RingspellError
from ringspell_service.lsp.documents import Documents
from ringspell_service.lsp.drafts import Draft

if TYPE_CHECKING:
    from ringspell_service.lsp.review import Review

ADD_WORD = "ringspell.addWord"
MAX_FINDINGS_FIXED = 20
"""In one answer. Each fix is tried on the whole document, and a selection may hold thousands."""

_QUICK_FIX = types.CodeActionKind.QuickFix


def serve(flags: Mapping[str, Any]) -> int:
    """Serve until the editor leaves. As the protocol asks, the status is 1 if it left without `shutdown`."""
    server = LanguageServer("ringspell", version("ringspell"), types.TextDocumentSyncKind.Full)
    documents = Documents(server, flags)
    _follow_documents(server, documents)
    _offer_actions(server, documents)
    status = 1

    @server.feature(types.SHUTDOWN)
    def shut_down(_: None) -> None:
        nonlocal status
        status = 0

    server.start_io(*_private_streams())
    if not documents.stop():
        # A thread can't be interrupted, and a pack is switched in only when whole, so nothing is lost.
        os._exit(status)
    return status


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Take standard input and output, so that no library or child process can disturb the protocol."""
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nowhere, 0)
    os.close(nowhere)
    os.dup2(2, 1)
    return streams


def _follow_documents(server: LanguageServer, documents: Documents) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        documents.open(Draft(item.uri, item.language_id, item.version, item.text))

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        documents.change(params)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        documents.close(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    async def saved(_: types.DidSaveTextDocumentParams) -> None:
        await documents.saved()

    for event in (types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, types.WORKSPACE_DID_CHANGE_CONFIGURATION):
        server.feature(event)(lambda _: documents.review_all())


def _offer_actions(server: LanguageServer, documents: Documents) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([_QUICK_FIX]))
    async def actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        uri, only = params.text_document.uri, params.context.only
        if (only and _QUICK_FIX not in only) or not (current := await documents.current(uri)):
            return []
        versioned = _takes_versions(server.client_capabilities)
        offered = await documents.in_thread(lambda _: list(_actions(*current, params.range, versioned)))
        return offered if await documents.current(uri) == current else []

    @server.command(ADD_WORD)
    async def add_word(*arguments: Any) -> None:
        if len(arguments) not in {1, 2} or not all(isinstance(each, str) for each in arguments):
            raise JsonRpcInvalidParams(f"{ADD_WORD} takes a word, and optionally its document's URI.")
        try:
            await documents.add_word(arguments[0], arguments[1] if arguments[1:] else "")
        except RingspellError as error:
            raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed.value) from None


def _actions(draft: Draft, review: Review, where: types.Range, versioned: bool) -> Iterator[types.CodeAction]:
    for finding in review.findings_in(where)[:MAX_FINDINGS_FIXED]:
        word, diagnostics = review.word(finding), [review.diagnostics[finding]]
        for suggestion, edit in review.edits(finding).items():
            yield types.CodeAction(
                f'Change to "{suggestion}"',
                _QUICK_FIX,
                diagnostics,
                is_preferred=suggestion == finding.suggestions[0].text,
                edit=_workspace_edit(draft, edit, versioned),
            )
        if finding.kind in {"nonword", "split"}:
            title = f'Add "{word}" to your words'
            command = types.Command(title=title, command=ADD_WORD, arguments=[word, draft.uri])
            yield types.CodeAction(title, _QUICK_FIX, diagnostics, command=command)


def _takes_versions(capabilities: types.ClientCapabilities) -> bool:
    edits = capabilities.workspace.workspace_edit if capabilities.workspace else None
    return bool(edits and edits.document_changes)


def _workspace_edit(draft: Draft, edit: types.TextEdit, versioned: bool) -> types.WorkspaceEdit:
    """An editor that takes the version refuses the edit if the text has changed since."""
    if not versioned:
        return types.WorkspaceEdit(changes={draft.uri: [edit]})
    document = types.OptionalVersionedTextDocumentIdentifier(uri=draft.uri, version=draft.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, [edit])])
