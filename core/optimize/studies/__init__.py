"""Work that is built from searches: improving a plan, trade-offs, and comparing algorithms."""
