"""Route colors, the same in the window and in every export."""

# Okabe and Ito's palette, then colors from Paul Tol's: both are made for color-blind readers.
ROUTE_COLORS = (
    "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9",
    "#999933", "#AA4499", "#44AA99", "#8C6D4F", "#7766CC", "#CC6677",
)  # fmt: skip


def route_color(index: int) -> str:
    return ROUTE_COLORS[index % len(ROUTE_COLORS)]
