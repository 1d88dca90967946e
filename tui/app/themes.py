"""The app's own colours. Home and away are blue and amber, which colour-blind eyes tell apart."""

from textual.theme import Theme

DARK = Theme(
    "matchday-dark",
    primary="#3d9be9",
    secondary="#2b6cab",
    accent="#f0a23b",
    warning="#d7a8f5",
    error="#f2596b",
    success="#4fc38a",
    foreground="#dde3ea",
    background="#11161c",
    surface="#171e26",
    panel="#222c38",
    variables={"block-cursor-background": "#2b6cab", "block-cursor-foreground": "#ffffff"},
)

LIGHT = Theme(
    "matchday-light",
    primary="#1668b3",
    secondary="#2b6cab",
    accent="#b86400",
    warning="#8b44bd",
    error="#cf2438",
    success="#1b8451",
    foreground="#1d2630",
    background="#fbfbf9",
    surface="#f1f2f0",
    panel="#dfe4e8",
    dark=False,
    variables={"block-cursor-background": "#2b6cab", "block-cursor-foreground": "#ffffff"},
)
