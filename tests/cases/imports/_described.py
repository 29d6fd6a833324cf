size = "from the source"
