from unused import _shared
