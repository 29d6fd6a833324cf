import cycle
