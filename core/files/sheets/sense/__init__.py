"""Whether what was read makes sense. A sheet that does gets no word from here."""
