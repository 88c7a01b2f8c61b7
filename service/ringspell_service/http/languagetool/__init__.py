"""LanguageTool's protocol, as its server 6.8 speaks it: parameters in, matches out."""
