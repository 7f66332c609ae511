"""The main window, its panels' places, its commands and its menus."""
