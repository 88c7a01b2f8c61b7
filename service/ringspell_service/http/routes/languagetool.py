"""LanguageTool's HTTP API."""

from fastapi import APIRouter

router = APIRouter(prefix="/v2", tags=["LanguageTool"])
