"""Drawing a scene: what to draw, two canvases that draw it, and the labels on top."""
